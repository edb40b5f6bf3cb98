package waybill.app.crashes;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import waybill.app.fixtures.Homes;
import waybill.app.fixtures.Waybill;
import waybill.delivery.Boundary;

/** Shows that {@link CrashIT} can fail: each test takes a protection away between the kill and the restart. */
@Tag("slow")
class UnprotectedCrashIT {
    @TempDir
    Path folder;

    private Waybill waybill;
    private Traffic traffic;

    @BeforeEach
    void open() {
        waybill = new Waybill(folder);
        traffic = new Traffic(waybill);
    }

    @AfterEach
    void close() {
        waybill.close();
    }

    @Test
    void withoutIdentitiesABatchThatWasNotAcknowledgedIsDoubled() throws Exception {
        traffic.dropOrders(20);
        traffic.dropBadOrder("<Invoice/>");
        killAt(Boundary.COMMITTED);

        waybill.sql("update waybill_trace set arrival = null");
        waybill.sql("delete from waybill_fingerprint");

        assertThat(faultsAfterRestart())
                .containsOnlyKeys(
                        "doubled in ImportantPOQ",
                        "doubled in AllOtherPOsQ",
                        "doubled in purchase_order",
                        "doubled in purchase_order_line",
                        "doubled in parked");
    }

    @Test
    void withoutItsIdAParcelThatWasSentIsDoubled() throws Exception {
        traffic.dropOrders(1);
        killAt(Boundary.SENT);

        waybill.sql("update waybill_outbox set parcel = 'another ' || parcel");

        assertThat(faultsAfterRestart()).containsOnlyKeys("doubled in ImportantPOQ");
    }

    @Test
    void aLoadThatLosesItsPlaceDoublesAndLosesRows() throws Exception {
        waybill.run("init");
        Homes.stageLedgers(waybill.home);
        traffic.dropLedger(4 * Traffic.ROWS_PER_CHUNK);
        killAt(Boundary.CHUNK_LOADED);

        waybill.sql("update waybill_chunk set content = (select content from waybill_chunk where phase = 0 order by id)"
                + " where phase = 0");

        assertThat(faultsAfterRestart()).containsOnlyKeys("doubled in ledger", "missing in ledger");
    }

    private void killAt(Boundary boundary) throws Exception {
        Kill kill = Kill.at(boundary, 1);
        MortalBus.startDoomed(waybill, kill).assertDiesOf(kill);
    }

    private Map<String, String> faultsAfterRestart() throws Exception {
        return Reckoning.faults(waybill, traffic, MortalBus.start(waybill).broker());
    }
}
