package waybill.app.routing;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import waybill.app.fixtures.InProcess;

class CsvOrdersTest {
    @Test
    void theExampleBooksWholeOrdersOrNone(@TempDir Path home) throws Exception {
        InProcess waybill = new InProcess(home);
        assertThat(waybill.run("init", "--example", "csv-orders").err()).isEmpty();
        String sample = Files.readString(home.resolve("samples/csv-orders/orders.csv"));
        waybill.drop("csv-orders/good.csv", sample);
        waybill.drop("csv-orders/bad.csv", sample.replace("500", "600").replace("2.5,", ""));

        waybill.drain();

        assertThat(waybill.sql("select order_number, buyer, total from purchase_order order by 1"))
                .containsExactly("5001|NORTH-DEPOT|29.9", "5002|SOUTH-DEPOT|3");
        assertThat(waybill.run("show", waybill.idOf("bad.csv")).out()).contains("parked", "line 4", "none is taken");
    }
}
