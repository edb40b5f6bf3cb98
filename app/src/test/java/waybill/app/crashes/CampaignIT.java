package waybill.app.crashes;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.DriverManager;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import waybill.app.fixtures.Homes;
import waybill.app.fixtures.JmsClient;

/** A short {@link Campaign}. The properties {@code campaign.sqlite} and {@code campaign.nodes} ask for more faults. */
@Tag("slow")
class CampaignIT {
    private static final long SEED = Long.getLong("campaign.seed", new Random().nextLong());

    @Test
    void onSqlite() throws Exception {
        int oneRound = Faults.round(Site.Setup.SQLITE, new Random()).size();
        new Campaign(Site.Setup.SQLITE, Integer.getInteger("campaign.sqlite", oneRound), SEED).run();
    }

    @Test
    void onTwoNodes() throws Exception {
        new Campaign(Site.Setup.NODES, Integer.getInteger("campaign.nodes", 6), SEED).run();
    }

    @Test
    void theCheckerFindsWhatIsLostDoubledOrChanged(@TempDir Path folder) throws Exception {
        try (Site site = new Site(Site.Setup.SQLITE, folder)) {
            site.open();
            site.traffic.dropOrders(30);
            site.traffic.dropLedger(10);
            site.traffic.dropInterchange();
            site.traffic.dropStatement();
            String broker = site.settle();

            Partners partners = site.partners;
            partners.copies.set(0, partners.copies.get(0) + " ");
            partners.uploads.remove(0);
            partners.calls.add(
                    new Partners.Arrival("another key", partners.calls.get(0).text()));
            site.waybill.sql("update ledger set comments = 'Comments' where chk_nbr = '3'");
            site.waybill.sql("delete from statement_entry where id = 1");
            Homes.sql(
                    DriverManager.getConnection(partners.otherDatabase), "update purchase_order_line set quantity = 3");
            for (String name : List.of("outbox/ledger", "outbox/groups", "outbox/acknowledgements")) {
                Path file =
                        SyncedFiles.visibleIn(site.waybill.home.resolve(name)).get(0);
                Files.copy(file, file.resolveSibling("again.edi"));
            }
            try (JmsClient client = new JmsClient(broker)) {
                client.sendTexts("answered", List.of(Homes.order(4, "HSE-4")));
            }

            assertThat(Reckoning.faults(site.waybill, site.traffic, broker, partners))
                    .containsOnlyKeys(
                            "changed in the folder",
                            "missing in the remote folder",
                            "doubled in the calls",
                            "changed in ledger",
                            "missing in statement_entry",
                            "changed in erp.purchase_order_line",
                            "doubled in the exports",
                            "doubled in the groups",
                            "doubled in the acknowledgements",
                            "doubled in the control numbers",
                            "stray in answered");
        }
    }
}
