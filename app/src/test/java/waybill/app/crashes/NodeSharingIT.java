package waybill.app.crashes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import waybill.app.bus.Bus;
import waybill.app.fixtures.Api;
import waybill.app.fixtures.Homes;
import waybill.app.fixtures.InProcess;
import waybill.app.fixtures.OutageSuite;
import waybill.app.fixtures.OutsideBroker;
import waybill.app.fixtures.Postgres;
import waybill.app.fixtures.Waybill;
import waybill.delivery.work.Claim;
import waybill.delivery.work.OutageException;

/** What nodes share while nothing fails, and what stops one that was taken for dead. */
@Tag("slow")
class NodeSharingIT {
    @TempDir
    private Path folder;

    private OutsideBroker broker;
    private InProcess waybill;

    @BeforeEach
    void open() throws Exception {
        Postgres.create(folder.resolve("home"));
        broker = new OutsideBroker(folder.resolve("broker")).start();
        waybill = new InProcess(folder.resolve("home"));
        waybill.settings.put("broker.url", broker.url());
    }

    @AfterEach
    void close() throws Exception {
        if (broker != null) {
            broker.close();
        }
    }

    @Test
    void eachTickRunsOnceAndGoesOnWhenItsNodeLeaves() throws Exception {
        waybill.run("init");
        waybill.write("config/routes/tick.yaml", """
                - route:
                    id: tick
                    from:
                      uri: schedule:tick
                      parameters: {cron: "* * * * * *"}
                      steps:
                        - setBody: {simple: "${header.WaybillTime}"}
                        - to: folder:ticks
                """);
        Bus first = waybill.start();
        try (first;
                Bus second = waybill.start()) {
            long before = first.tally().total();
            OutageSuite.eventually(() -> assertThat(first.tally().total()).isGreaterThan(before + 1));
            assertThat(second.tally().total()).isZero();
            first.close();
            OutageSuite.eventually(() -> assertThat(second.tally().total()).isGreaterThan(1));
        }
        List<String> written = new ArrayList<>();
        for (File file : waybill.home.resolve("outbox/ticks").toFile().listFiles(File::isFile)) {
            written.add(Files.readString(file.toPath()));
        }
        assertThat(written).doesNotHaveDuplicates().hasSameSizeAs(waybill.states());
    }

    @Test
    void aRequestThatReachesBothNodesIsOneMessageAndAnOutageRefusesIt() throws Exception {
        try (Bus first = waybill.start();
                Bus second = waybill.start()) {
            List<Api> nodes = List.of(Api.admin(first), Api.admin(second));
            ExecutorService senders = Executors.newFixedThreadPool(nodes.size());
            for (int number = 0; number < 20; number++) {
                int order = number;
                List<Future<Api.Answer>> answers = senders.invokeAll(nodes.stream()
                        .<Callable<Api.Answer>>map(node -> () -> postUntilTaken(node, order))
                        .toList());
                assertThat(answers.get(0).get().text())
                        .contains("accepted")
                        .isEqualTo(answers.get(1).get().text());
            }
            senders.shutdown();
            Postgres.kill();
            try {
                Api.Answer refused = nodes.get(0).send("POST", "/receive/orders", Homes.order(20, "A"));
                assertThat(refused.status()).isEqualTo(503);
            } finally {
                Postgres.start();
            }
            assertThat(postUntilTaken(nodes.get(0), 20).status()).isEqualTo(200);
            assertThat(waybill.states()).hasSize(21);
        }
    }

    private static Api.Answer postUntilTaken(Api node, int order) {
        return await().atMost(Waybill.PATIENCE)
                .pollInterval(Duration.ofMillis(10))
                .until(
                        () -> node.send(
                                "POST", "/receive/orders", Homes.order(order, "A"), "Idempotency-Key", "k" + order),
                        answer -> answer.status() != 503);
    }

    @Test
    void anyConsoleActsOnTheWhole() throws Exception {
        try (Bus first = waybill.start();
                Bus second = waybill.start()) {
            Api.admin(first).post("routes/orders/stop", "");
            OutageSuite.eventually(
                    () -> assertThat(Api.admin(second).get("routes").toString())
                            .contains("\"id\":\"orders\",\"state\":\"stopped\""));
            waybill.drop("orders/bad.xml", "<PurchaseOrder>");
            Api.admin(second).post("routes/orders/start", "");

            for (Bus bus : List.of(first, second)) {
                OutageSuite.eventually(() -> {
                    JsonNode overview = Api.admin(bus).get("overview");
                    assertThat(overview.at("/counts/parked").asInt()).isOne();
                    assertThat(overview.get("nodes")).hasSize(2);
                    assertThat(overview.get("troubles")).isEmpty();
                });
            }
            assertThat(waybill.run("retry", "--all").out()).contains("parked");
            assertThat(waybill.run("status", "--json").json().get("nodes")).hasSize(2);
        }
        assertThat(waybill.sql("select * from waybill_node")).isEmpty();
    }

    @Test
    void nodesWithHomesOfTheirOwnEachTakeTheirFilesAndAreToldWhatTheyLack() throws Exception {
        InProcess other = new InProcess(folder.resolve("other"));
        other.settings.putAll(waybill.settings);
        try (Bus first = waybill.start();
                Bus second = other.start()) {
            waybill.drop("orders/same.xml", Homes.order(1, "WXJ-1"));
            other.drop("orders/same.xml", Homes.order(2, "WXJ-1"));
            OutageSuite.eventually(
                    () -> assertThat(waybill.states()).containsExactly("same.xml|delivered", "same.xml|delivered"));
            OutageSuite.eventually(() -> assertThat(List.of(first, second))
                    .allMatch(bus -> bus.status().toString().contains("Give all nodes one home")));

            other.settings.remove("broker.url");
            second.close();
            assertThat(other.run("run", "--drain").err()).contains("Another bus is using this database");
        }
    }

    @Test
    void aNodeThatWasTakenForDeadCannotMoveAFile() throws Exception {
        Path file = Files.writeString(folder.resolve("order.xml"), "new");
        try (Bus frozen = waybill.start();
                Bus other = waybill.start()) {
            Claim claim = frozen.database().node().claim("work");
            Claim rival = other.database().node().claim("work");
            assertThat(claim.hold(Set.of("a", "b"))).containsOnly("a", "b");
            assertThat(rival.hold(Set.of("b", "c"))).containsOnly("c");
            Path aboutToMove = claim.fenced(file);
            assertThat(aboutToMove).hasContent("new");

            waybill.sql("update waybill_node set dead = 1 where id = '"
                    + frozen.database().node().id() + "'");
            OutageSuite.eventually(() -> assertThat(rival.hold(Set.of("b"))).containsOnly("b"));

            assertThatThrownBy(() -> Files.move(aboutToMove, folder.resolve("archived")))
                    .isInstanceOf(NoSuchFileException.class);
            // The takeover has also ended its connections.
            await().atMost(Waybill.PATIENCE)
                    .untilAsserted(() -> assertThatThrownBy(claim::confirm).hasMessageContaining("taken over"));
            await().atMost(Waybill.PATIENCE)
                    .ignoreException(OutageException.class)
                    .untilAsserted(
                            () -> assertThat(claim.hold(Set.of("a", "b"))).containsOnly("a"));
        }
    }
}
