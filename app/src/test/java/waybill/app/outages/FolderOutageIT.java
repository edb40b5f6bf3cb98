package waybill.app.outages;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import waybill.app.fixtures.Homes;
import waybill.app.fixtures.JmsClient;
import waybill.app.fixtures.OutageSuite;
import waybill.app.fixtures.Waybill;

@Tag("slow")
class FolderOutageIT extends OutageSuite {
    @Test
    void theInboxAndThenTheArchiveGoAndComeBack() throws Exception {
        // With a time to settle, a file that stays in the inbox is not offered at every look.
        Waybill.Running bus =
                waybill.start("run", "--set", "inbox.settle=500ms").awaitReady();
        Path inbox = waybill.home.resolve("inbox/orders");
        Path archive = waybill.home.resolve("archive");
        Path away = waybill.home.resolve("away");

        dropOrders(0, 20);
        Files.move(inbox, away);
        awaitTrouble(bus, "is gone. Mount it or create it again.");
        waybill.drop("ledger/a.csv", Homes.ledger(10));
        awaitRows("ledger", 10);
        Files.move(away, inbox);
        awaitDelivered(20);
        eventually(() -> assertThat(archive.toFile().list()).hasSize(21));

        Files.move(archive, away);
        Files.createFile(archive);
        dropOrders(20, 40);
        try (JmsClient sender = new JmsClient(bus.address("tcp"))) {
            sender.sendTexts("orders.in", List.of(padded(Homes.order(40, "A"), 300_000)));
        }
        awaitTrouble(bus, "A handled file cannot be moved to the archive");
        awaitTrouble(bus, "A large message cannot be saved in the archive");
        assertThat(log(bus)).as("only the inbox is back").containsOnlyOnce("working again");
        Files.delete(archive);
        eventually(() -> assertThat(inbox).isEmptyDirectory());

        awaitDelivered(41);
        awaitNoTrouble();
        assertThat(archive.toFile().listFiles(File::isFile)).hasSize(21);
        assertThat(archive.resolve(".incoming")).isEmptyDirectory();
        assertQueuedOnce(bus.address("tcp"), 41);
        Files.delete(inbox);
        awaitTrouble(bus, "is gone");
        assertStopsCleanly(bus);
    }
}
