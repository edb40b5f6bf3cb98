package waybill.app.outages;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import waybill.app.fixtures.Homes;
import waybill.app.fixtures.JmsClient;
import waybill.app.fixtures.OutageSuite;
import waybill.app.fixtures.OutsideBroker;
import waybill.app.fixtures.Waybill;

@Tag("slow")
class DatabaseOutageIT extends OutageSuite {
    private static final String LOCKED = "The database is locked by another program.";

    @Test
    void aLockAtRunTimeOnlyDelays() throws Exception {
        try (OutsideBroker broker = new OutsideBroker(folder.resolve("broker")).start();
                JmsClient sender = new JmsClient(broker.url())) {
            Waybill.Running bus =
                    waybill.start("run", "--set", "broker.url=" + broker.url()).awaitReady();
            try (Connection other = Homes.connect(waybill.home)) {
                execute(other, "begin immediate");
                dropOrders(0, 50);
                sender.sendTexts("orders.in", orders(50, 100));
                awaitTrouble(bus, LOCKED);
                // Long enough for the queue's messages to be taken and given back twice.
                Thread.sleep(6_000);
            }
            awaitDelivered(100);
            awaitNoTrouble();
            assertQueuedOnce(broker.url(), 100);
            assertThat(log(bus)).containsOnlyOnce(LOCKED).containsOnlyOnce("working again");

            try (Connection other = Homes.connect(waybill.home)) {
                execute(other, "begin immediate");
                dropOrders(100, 110);
                awaitTrouble(bus, LOCKED);
                assertStopsCleanly(bus);
            }
            assertThat(waybill.home.resolve("inbox/orders").toFile().list()).hasSize(10);
        }
    }

    @Test
    void aStartWaitsForALockThatKeepsEvenReadersOut() throws Exception {
        waybill.run("init");
        dropOrders(0, 20);
        Waybill.Running bus;
        try (Connection other = Homes.connect(waybill.home)) {
            execute(other, "pragma locking_mode = exclusive", "begin exclusive");
            assertDrainGivesUp(LOCKED);
            bus = waybill.start("run");
            awaitTrouble(bus, LOCKED);
        }
        bus.awaitReady();
        awaitDelivered(20);
        assertQueuedOnce(bus.address("tcp"), 20);
        assertThat(assertStopsCleanly(bus)).containsOnlyOnce(LOCKED);
    }

    @Test
    void aStartThatCannotMigrateWaitsAndCanBeStopped() throws Exception {
        Files.createDirectories(waybill.home.resolve("data"));
        try (Connection other = Homes.connect(waybill.home)) {
            execute(other, "pragma journal_mode = wal", "begin immediate");
            Waybill.Running bus = waybill.start("run");
            awaitTrouble(bus, LOCKED);
            assertStopsCleanly(bus);
        }
    }

    private static void execute(Connection connection, String... statements) throws SQLException {
        try (Statement sql = connection.createStatement()) {
            for (String statement : statements) {
                sql.execute(statement);
            }
        }
    }
}
