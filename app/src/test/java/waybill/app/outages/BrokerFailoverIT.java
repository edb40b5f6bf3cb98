package waybill.app.outages;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import waybill.app.crashes.Reckoning;
import waybill.app.crashes.Traffic;
import waybill.app.fixtures.OutageSuite;
import waybill.app.fixtures.OutsideBroker;
import waybill.app.fixtures.Waybill;

@Tag("slow")
class BrokerFailoverIT extends OutageSuite {
    private static final String DOWN = "is down, or cannot be reached.";

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            (PRIMARY,BACKUP)                                                       | true
            (PRIMARY,BACKUP)?ha=true&reconnectAttempts=-1&initialConnectAttempts=-1 | false
            PRIMARY?ha=true&reconnectAttempts=-1&failoverAttempts=-1               | true
            """)
    void thePrimaryDiesInACommitUnderLoad(String url, boolean commitTakesEffect) throws Exception {
        try (BrokerPair pair = new BrokerPair(folder.resolve("store"))) {
            waybill.environment.putAll(Map.of(
                    "WAYBILL_BROKER_URL",
                    url.replace("PRIMARY", pair.primary.url()).replace("BACKUP", pair.backup.url()),
                    "WAYBILL_BROKER_USER",
                    "admin",
                    "WAYBILL_BROKER_PASSWORD",
                    Waybill.PASSWORD));
            Waybill.Running bus = waybill.start("run").awaitReady();
            if (!url.contains("BACKUP")) {
                eventually(() -> assertThat(log(bus)).contains("has a backup at 127.0.0.1:" + pair.backup.port()));
            }
            Traffic traffic = new Traffic(waybill);
            traffic.queueOrders(1_200);
            traffic.queueLargeBatch();
            pair.muteAtNextCommit(commitTakesEffect);
            traffic.send(pair.primary.url());
            traffic.dropOrders(50);
            eventually(() -> assertThat(pair.isMute()).isTrue());
            eventually(() -> assertThat(pair.primary.depth(OTHERS) > 0).isEqualTo(commitTakesEffect));

            pair.cutOffPrimary();
            traffic.dropOrders(50);
            awaitTrouble(bus, DOWN);
            pair.primary.close();
            eventually(() -> assertThat(log(bus)).contains("Now using the broker at 127.0.0.1:" + pair.backup.port()));

            assertThat(Reckoning.faults(waybill, traffic, pair.backup.url())).isEmpty();
            eventually(() -> assertThat(pair.backup.depth("orders.in")).isZero());
            awaitNoTrouble();

            pair.backup.close();
            traffic.dropOrders(1);
            awaitRows("waybill_outbox", 1);
            long stopping = System.nanoTime();
            Waybill.Result stopped = bus.stop();
            assertThat(Duration.ofNanos(System.nanoTime() - stopping)).isLessThan(Duration.ofSeconds(15));
            assertThat(stopped.exit()).as(stopped.err()).isZero();
            assertThat(stopped.err())
                    .doesNotContain("cleanly", "\tat ", Waybill.PASSWORD)
                    .endsWith("Waybill has stopped.\n");
        }
    }

    @Test
    void aBrokerThatHasFrozenIsLeftForTheNext() throws Exception {
        try (OutsideBroker broker = new OutsideBroker(folder.resolve("broker")).start();
                BrokerWire wire = new BrokerWire(broker.port())) {
            String url = "(" + wire.url() + "," + broker.url() + ")?connectionTTL=2000&reconnectAttempts=-1";
            Waybill.Running bus =
                    waybill.start("run", "--set", "broker.url=" + url).awaitReady();
            dropOrders(0, 10);
            awaitDelivered(10);

            wire.fallSilent();
            dropOrders(10, 20);
            awaitDelivered(20);
            assertQueuedOnce(broker.url(), 20);
            assertThat(log(bus)).contains("Now using the broker at 127.0.0.1:" + broker.port());
        }
    }
}
