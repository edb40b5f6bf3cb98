package waybill.app.crashes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import waybill.app.fixtures.Api;
import waybill.app.fixtures.OutageSuite;
import waybill.app.fixtures.OutsideBroker;
import waybill.app.fixtures.Postgres;
import waybill.app.fixtures.Waybill;
import waybill.delivery.Boundary;

/** Two real processes on one home, one PostgreSQL and one broker. */
@Tag("slow")
class NodesIT {
    private static final List<Boundary> FREEZES = List.of(
            Boundary.ROUTED, Boundary.WRITTEN, Boundary.COMMITTED, Boundary.SENDING, Boundary.SENT, Boundary.STAGED);

    @TempDir
    private Path folder;

    private OutsideBroker broker;
    private Waybill waybill;
    private Traffic traffic;

    @BeforeEach
    void open() throws Exception {
        waybill = new Waybill(folder);
        traffic = new Traffic(waybill);
        broker = new OutsideBroker(folder.resolve("broker")).start();
        waybill.environment.putAll(Map.of(
                "WAYBILL_DATABASE_URL",
                Postgres.create(waybill.home),
                "WAYBILL_BROKER_URL",
                broker.url() + "?connectionTTL=4000&clientFailureCheckPeriod=1000",
                "WAYBILL_NODE_TAKEOVER",
                "3s"));
    }

    @AfterEach
    void close() throws Exception {
        waybill.close();
        if (broker != null) {
            broker.close();
        }
    }

    @Test
    void freezesKillsAndRestartsLoseNothingAndDoubleNothing() throws Exception {
        MortalBus first = MortalBus.start(waybill);
        MortalBus second = MortalBus.start(waybill);
        first.api();
        Api console = second.api();
        OutageSuite.eventually(() -> {
            send();
            assertThat(console.get("nodes").findValues("handled")).hasSize(2).allMatch(handled -> handled.asLong() > 0);
        });

        for (Boundary boundary : FREEZES) {
            freeze(first, boundary);
            // With the first still frozen, the second finishes all that it had in hand.
            traffic.awaitHandled(broker.url());
            OutageSuite.eventually(() -> assertThat(console.get("nodes")).hasSize(1));
            first.thaw();
            send();
            OutageSuite.eventually(() -> assertThat(console.get("nodes")).hasSize(2));
        }

        sendMuch();
        Postgres.kill();
        try {
            send();
        } finally {
            Postgres.start();
        }
        sendMuch();
        broker.close();
        traffic.dropOrders(200);
        broker.start();
        sendMuch();
        Kill kill = Kill.at(Boundary.COMMITTED, 1);
        second.doom(kill);
        sendUntil(second, kill);
        second.assertDiesOf(kill);

        assertThat(Reckoning.faults(waybill, traffic, broker.url())).isEmpty();
        assertThat(waybill.run("audit").out()).contains("The audit agrees");
        assertThat(first.api().get("overview").at("/counts/parked").asInt())
                .isEqualTo(traffic.toPark().size());
        OutageSuite.eventually(
                () -> assertThat(waybill.sql("select * from waybill_claim where scope not like '%schedule%'"))
                        .isEmpty());
    }

    private void freeze(MortalBus bus, Boundary boundary) throws Exception {
        Kill freeze = Kill.freezeAt(boundary);
        bus.doom(freeze);
        sendUntil(bus, freeze);
        send();
    }

    private void sendUntil(MortalBus bus, Kill kill) {
        await().atMost(Waybill.PATIENCE).pollInterval(Duration.ofMillis(200)).until(() -> {
            if (kill.words().equals(Boundary.STAGED.name()) && !traffic.isWaiting("ledger")) {
                traffic.dropLedger(2 * Traffic.ROWS_PER_CHUNK);
            }
            send();
            return bus.log().contains(kill.lastWords());
        });
    }

    private void send() throws Exception {
        traffic.dropOrders(20);
        traffic.queueOrders(20);
        traffic.send(broker.url());
    }

    private void sendMuch() throws Exception {
        traffic.dropLedger(2 * Traffic.ROWS_PER_CHUNK);
        traffic.queueOrders(500);
        traffic.send(broker.url());
        traffic.dropOrders(1_000);
    }
}
