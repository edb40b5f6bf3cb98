package waybill.app.routing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import waybill.app.bus.Bus;
import waybill.app.fixtures.Homes;
import waybill.app.fixtures.InProcess;
import waybill.app.fixtures.JmsClient;
import waybill.app.fixtures.Waybill;

class ParkingTest {
    private static final String BROKEN = Homes.order(1, "WXJ-1").replace("</Items>", "");

    private InProcess waybill;

    @BeforeEach
    void open(@TempDir Path home) {
        waybill = new InProcess(home);
    }

    @Test
    void aCorrectedBodyIsDeliveredWithNoBusRunningAndTheOriginalStays() throws Exception {
        waybill.drop("orders/a.xml", BROKEN);
        waybill.drain();
        assertThat(waybill.run("retry", "--all").exit()).isEqualTo(1);

        Waybill.Result retried = waybill.run(
                "retry",
                "1",
                "--body",
                waybill.write("fixed.xml", Homes.order(1, "WXJ-1")).toString());

        assertThat(retried.out()).containsPattern("1 +a.xml +delivered +queue ImportantPOQ");
        assertThat(waybill.run(
                                "show",
                                "1",
                                "--save",
                                waybill.home.resolve("original").toString())
                        .out())
                .contains(
                        "retried by " + System.getProperty("user.name"),
                        "attempt 2 was parked in split at config/routes/orders.yaml:",
                        "after 3 attempts");
        assertThat(waybill.home.resolve("original")).hasContent(BROKEN);
        assertThat(waybill.run("retry", "1").err()).contains("Message 1 is delivered", "replay it");
        waybill.drop("orders/a.xml", Homes.order(1, "WXJ-1"));
        assertThat(waybill.drain().out()).isEqualTo("orders: 1 duplicate\n");
        try (Bus bus = waybill.start();
                JmsClient client = new JmsClient(bus.status().broker())) {
            assertThat(client.receiveTexts("ImportantPOQ", 1)).containsExactly(Homes.order(1, "WXJ-1"));
        }
    }

    @Test
    void aRetryRunsTodaysRoutesAndDeliversTheSameFileOnce() throws Exception {
        waybill.settings.put("limit.rejected-rows", "0");
        waybill.drop("ledger/a.csv", Homes.ledger(3) + Homes.ledgerRow(4, "abc"));
        waybill.drop("ledger/b.csv", Homes.ledger(3) + Homes.ledgerRow(4, "abc"));
        waybill.drain();
        waybill.settings.remove("limit.rejected-rows");
        try (Stream<Path> archived = Files.list(waybill.home.resolve("archive"))) {
            archived.forEach(file -> file.toFile().delete());
        }

        waybill.run("retry", "--all", "--route", "ledger");

        assertThat(waybill.states()).containsExactly("a.csv|delivered", "b.csv|duplicate", "a.csv:4|parked");
        assertThat(waybill.sql("select count(*) from ledger")).containsExactly("3");
    }

    @Test
    void aRejectedRowIsCorrectedUnderTheDecisionsOfItsFile() throws Exception {
        waybill.drop(
                "ledger/a.csv",
                "Member;Date;Check;Check Date;Type;Deposit;Payment;Memo\nA;25/02/09;1;;x;1.000,50;;\nB;03/02/09;2;;x;abc;;\n");
        waybill.drain();
        String row = waybill.idOf("a.csv:3");
        assertThat(waybill.run("retry", row).out()).contains("parked", "\"abc\"");

        assertThat(waybill.run(
                                "retry",
                                row,
                                "--body",
                                waybill.write("row", "B;03/02/09;2;;x;1.200;;\n")
                                        .toString())
                        .exit())
                .isZero();

        assertThat(waybill.sql("select mbr_nm, rcv_dt, dpst_amt from ledger"))
                .containsExactly("A|2009-02-25|1000.5", "B|2009-02-03|1200");
        assertThat(waybill.run("audit").exit()).isZero();
    }

    @Test
    void aPartIsRetriedInsideItsSplit() throws Exception {
        String route =
                "- route: {id: parts, from: {uri: 'inbox:parts', steps: [{setHeader: {name: batch, xpath: /all/@id}}, {split: {xpath: /all/one, steps: ["
                        + "{validate: {xpath: \"/one != 'RULE'\"}}, {to: 'folder:out?fileName=${header.batch}.xml'}]}}]}}";
        waybill.write("config/routes/parts.yaml", route.replace("RULE", "b"));
        waybill.drop("parts/a.xml", "<all id='x'><one>b</one></all>");
        waybill.drain();
        waybill.write("config/routes/parts.yaml", route.replace("RULE", "c"));

        assertThat(waybill.run("retry", "--all").exit()).isZero();

        assertThat(waybill.home.resolve("outbox/out/x.xml")).hasContent("<one>b</one>");
    }

    @Test
    void aDuplicateAndAReplayAreDeliveredOnlyOnPurpose() throws Exception {
        try (Bus bus = waybill.start()) {
            waybill.drop("orders/a.xml", Homes.order(1, "A"));
            bus.drain();
            waybill.drop("orders/a.xml", Homes.order(1, "A"));
            bus.drain();

            assertThat(waybill.run("retry", "2").err()).contains("--duplicate");
            assertThat(waybill.run("retry", "2", "--duplicate").exit()).isZero();
            JsonNode replay = waybill.run("replay", "1", "--json").json().get(0);

            assertThat(replay.get("parentId").asInt()).isEqualTo(1);
            assertThat(waybill.run("show", "1").out()).contains("replayed by", "as message " + replay.get("id"));
            try (JmsClient client = new JmsClient(bus.status().broker())) {
                assertThat(client.receiveTexts("AllOtherPOsQ", 3)).hasSize(3);
            }
            assertThat(waybill.run("audit").out()).contains("3 delivered", "The audit agrees");
        }
    }

    @Test
    void aDiscardSaysWhoAndWhy() throws Exception {
        waybill.drop("orders/a.xml", BROKEN);
        waybill.drain();

        assertThat(waybill.run("discard").exit()).isEqualTo(2);
        assertThat(waybill.run("discard", "1", "99").err()).contains("There is no message 99");
        assertThat(waybill.run("discard", "1", "--reason", "sent in error").exit())
                .isZero();

        assertThat(waybill.run("show", "1").out())
                .contains("discarded by " + System.getProperty("user.name") + ": sent in error");
        assertThat(waybill.run("messages", "--search", "in error", "--json").json())
                .hasSize(1);
    }

    @Test
    void aFileThatGrewIsParkedAndCannotDoubleItsRowsByAccident() throws Exception {
        try (Bus bus = waybill.start();
                Writer slow = Files.newBufferedWriter(waybill.drop("ledger/a.part", ""))) {
            slow.write(Homes.ledger(2));
            slow.flush();
            Files.move(waybill.home.resolve("inbox/ledger/a.part"), waybill.home.resolve("inbox/ledger/a.csv"));
            bus.drain();
            slow.write(Homes.ledgerRow(3, "$3.00"));
            slow.flush();

            await().atMost(Waybill.PATIENCE)
                    .untilAsserted(
                            () -> assertThat(waybill.states()).containsExactly("a.csv|delivered", "a.csv|parked"));
        }

        assertThat(waybill.run("retry", "--all").err()).contains("only what is new");
        assertThat(waybill.run(
                                "retry",
                                "2",
                                "--body",
                                waybill.write("rest", Homes.ledgerRow(3, "$3.00"))
                                        .toString())
                        .exit())
                .isZero();
        assertThat(waybill.sql("select count(*) from ledger")).containsExactly("3");
        assertThat(waybill.run("audit").exit()).isZero();
    }

    @Test
    void retentionKeepsWhatIsParkedWithItsParentAndStillKnowsDuplicates() throws Exception {
        waybill.drop("ledger/a.csv", Homes.ledger(2) + Homes.ledgerRow(3, "abc"));
        waybill.drain();
        waybill.drop("ledger/b.csv", Homes.ledgerRow(7, "$1.25"));
        waybill.drain();
        waybill.sql("update waybill_message set finished_at = 0");

        waybill.run("run", "--drain", "--set", "retention.period=30d", "--set", "retention.archive=true");

        assertThat(waybill.states()).containsExactly("a.csv|delivered", "a.csv:3|parked");
        assertThat(waybill.home.resolve("archive").toFile().list())
                .singleElement()
                .asString()
                .endsWith("a.csv");
        assertThat(waybill.run("audit").exit()).isZero();
        waybill.drop("ledger/b.csv", Homes.ledgerRow(7, "$1.25"));
        assertThat(waybill.drain().out()).isEqualTo("ledger: 1 duplicate\n");
    }
}
