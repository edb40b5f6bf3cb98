package waybill.app.routing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import waybill.app.fixtures.Homes;
import waybill.app.fixtures.Waybill;

/** Inputs that are larger than the heap of 256 MB. */
@Tag("slow")
class LargeInputIT {
    @TempDir
    Path folder;

    @Test
    void aLedgerOfTwoMillionRowsLoads() throws Exception {
        try (Waybill waybill = new Waybill(folder)) {
            write(waybill, "ledger/large.csv", "", 2_000_000, row -> Homes.ledgerRow(row, "$1.25"), "");

            assertThat(waybill.run("run", "--drain").out()).isEqualTo("ledger: 1 delivered\n");

            assertThat(waybill.sql("select count(*), sum(dpst_amt), count(distinct chk_nbr) from ledger"))
                    .containsExactly("2000000|2500000.0|2000000");
        }
    }

    @Test
    void aBatchOfFiveHundredMegabytesIsSplit() throws Exception {
        String notes = "<DeliveryNotes>" + "Leave it at the gate. ".repeat(460) + "</DeliveryNotes>";
        try (Waybill waybill = new Waybill(folder)) {
            write(
                    waybill,
                    "orders/large.xml",
                    "<PurchaseOrders>",
                    51_000,
                    number -> Homes.order(number, "A").replace("<Items>", notes + "<Items>"),
                    "</PurchaseOrders>");
            assertThat(Files.size(waybill.home.resolve("inbox/orders/large.xml")))
                    .isGreaterThan(500L << 20);

            assertThat(waybill.run("run", "--drain").out()).isEqualTo("orders: 51001 delivered\n");

            assertThat(waybill.sql("select count(distinct order_number) from purchase_order"))
                    .containsExactly("51000");
            assertThat(waybill.run("audit").exit()).isZero();
        }
    }

    private static void write(
            Waybill waybill, String place, String head, int count, IntFunction<String> piece, String tail)
            throws IOException {
        Path file = waybill.home.resolve("inbox").resolve(place);
        Files.createDirectories(file.getParent());
        try (Writer out = Files.newBufferedWriter(file)) {
            out.write(head);
            for (int i = 0; i < count; i++) {
                out.write(piece.apply(i));
            }
            out.write(tail);
        }
    }
}
