package waybill.app.crashes;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import waybill.app.bus.Bus;
import waybill.app.fixtures.BankFile;
import waybill.app.fixtures.InProcess;
import waybill.app.fixtures.OutageSuite;
import waybill.app.fixtures.OutsideBroker;
import waybill.app.fixtures.Postgres;
import waybill.app.fixtures.Waybill;
import waybill.delivery.Boundary;

/** Downloads that overlap load each entry once, across kills and among nodes. */
@Tag("slow")
class OverlappingStatementsIT {
    private static final String ENTRIES = "select count(*), count(distinct balance) from statement_entry";

    @TempDir
    private Path folder;

    @Test
    void acrossKills() throws Exception {
        // Each is large enough to be loaded in chunks.
        List<BankFile.Entry> history = BankFile.deposits(90_000);
        try (Waybill waybill = new Waybill(folder)) {
            waybill.drop("statements/1.sta", BankFile.MT940.write("main", history.subList(0, 50_250)));
            waybill.drop("statements/2.sta", BankFile.MT940.write("main", history.subList(40_100, 90_000)));
            for (Boundary boundary :
                    List.of(Boundary.STAGED, Boundary.COMMITTED, Boundary.CHUNK_LOADED, Boundary.CHUNK_LOADED)) {
                Kill kill = Kill.at(boundary, 1);
                MortalBus.startDoomed(waybill, kill).assertDiesOf(kill);
            }

            assertThat(waybill.run("run", "--drain").exit()).isZero();
            assertThat(waybill.sql("select state from waybill_message")).containsExactly("delivered", "delivered");
            assertThat(waybill.sql(ENTRIES)).containsExactly("90000|90000");
            assertThat(waybill.run("audit").exit()).isZero();
        }
    }

    @Test
    void amongTwoNodes() throws Exception {
        Postgres.create(folder.resolve("home"));
        List<BankFile.Entry> history = BankFile.deposits(6_000);
        try (OutsideBroker broker = new OutsideBroker(folder.resolve("broker")).start()) {
            // With homes of their own, each node is sure to take its share.
            InProcess one = new InProcess(folder.resolve("home"));
            InProcess other = new InProcess(folder.resolve("other"));
            one.settings.put("broker.url", broker.url());
            other.settings.putAll(one.settings);
            try (Bus first = one.start();
                    Bus second = other.start()) {
                for (int i = 0; i < 20; i++) {
                    String download = BankFile.MT940.write("main", history.subList(i * 250, i * 250 + 1_250));
                    (i % 2 == 0 ? one : other).drop("statements/" + i + ".sta", download);
                }
                OutageSuite.eventually(
                        () -> assertThat(one.states()).hasSize(20).allMatch(state -> state.endsWith("|delivered")));
                assertThat(List.of(first, second)).allMatch(bus -> bus.tally().total() > 0);
            }
            assertThat(one.sql(ENTRIES)).containsExactly("6000|6000");
        }
    }
}
