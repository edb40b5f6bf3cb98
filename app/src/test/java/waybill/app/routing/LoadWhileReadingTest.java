package waybill.app.routing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import waybill.app.bus.Bus;
import waybill.app.fixtures.Hold;
import waybill.app.fixtures.Homes;
import waybill.app.fixtures.InProcess;
import waybill.app.fixtures.Waybill;
import waybill.delivery.Boundary;

class LoadWhileReadingTest {
    private static final int ROWS = 20_000;

    @Test
    void aFileThatParksAtItsEndLeavesNoRowAndOneThatIsSoundIsWhole(@TempDir Path home) throws Exception {
        InProcess waybill = new InProcess(home);
        waybill.drop(
                "ledger/1-bad.csv",
                Homes.ledger(ROWS) + Homes.ledgerRow(0, "lots").repeat(11));
        waybill.drop("ledger/2-sound.csv", Homes.ledger(ROWS) + Homes.ledgerRow(0, "lots"));
        waybill.drain();

        assertThat(waybill.states())
                .containsExactly("1-bad.csv|parked", "2-sound.csv|delivered", "2-sound.csv:20001|parked");
        // The ids show that rows of the first file had been in the table.
        assertThat(waybill.sql("select count(*) from ledger where id > 10000")).containsExactly("" + ROWS);
        assertThat(waybill.sql("select count(*) from ledger")).containsExactly("" + ROWS);
        assertThat(waybill.run("audit").exit()).isZero();
    }

    @Test
    void neitherTheAuditNorAnExportSeesAFileThatIsHalfRead(@TempDir Path home) throws Exception {
        InProcess waybill = new InProcess(home);
        waybill.drop("ledger/small.csv", Homes.ledgerRow(-1, "$2.00"));
        try (Bus bus = waybill.start();
                Hold reading = new Hold(Boundary.STAGED)) {
            bus.drain();
            waybill.drop(
                    "ledger/bad.csv",
                    Homes.ledger(ROWS) + Homes.ledgerRow(0, "lots").repeat(11));
            reading.reached.join();
            assertThat(waybill.sql("select 1 from ledger limit 2")).hasSize(2);
            assertThat(waybill.run("audit").exit()).isZero();

            CompletableFuture<Waybill.Result> export =
                    CompletableFuture.supplyAsync(() -> waybill.run("trigger", "ledger-export"));
            await().atMost(Waybill.PATIENCE)
                    .until(() -> export.isDone() || Files.isDirectory(home.resolve("data/spool")));
            reading.close();

            assertThat(export.join().out()).contains("delivered");
            assertThat(waybill.run(
                                    "show",
                                    waybill.sql("select id from waybill_message where route = 'ledger-export'")
                                            .get(0))
                            .out())
                    .contains("found 1 rows");
        }
    }
}
