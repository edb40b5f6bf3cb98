package waybill.app.routing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import waybill.app.fixtures.Homes;
import waybill.app.fixtures.Waybill;

/** Input past each limit, and input just within them, in a heap of 256 MB. */
class LimitsIT {
    @Test
    void eachIsParkedWithItsSettingAndTheBusGoesOn(@TempDir Path folder) throws Exception {
        try (Waybill waybill = new Waybill(folder)) {
            waybill.drop("orders/deep.xml", "<a>".repeat(100_000));
            waybill.drop(
                    "orders/entities.xml",
                    "<!DOCTYPE a [<!ENTITY x 'ha'><!ENTITY y '" + "&x;".repeat(1_000) + "'>]><a>" + "&y;".repeat(1_000)
                            + "</a>");
            waybill.drop("orders/nodes.xml", "<a>" + "<b/>".repeat(4_000_000) + "</a>");
            waybill.drop("orders/part.xml", "<PurchaseOrders><a>" + "x".repeat(40_000_000) + "</a></PurchaseOrders>");
            waybill.drop(
                    "orders/comment.xml", "<PurchaseOrders><!--" + "x".repeat(120_000_000) + "--></PurchaseOrders>");
            waybill.drop("orders/whole.xml", "<a>" + "x".repeat(17_000_000) + "</a>");
            waybill.drop("ledger/line.csv", Homes.ledger(2) + "x".repeat(40_000_000));
            waybill.drop("ledger/columns.csv", Homes.ledger(2) + "1,".repeat(5_000));
            try (RandomAccessFile sparse =
                    new RandomAccessFile(waybill.drop("ledger/huge.csv", "").toFile(), "rw")) {
                sparse.setLength(5L << 30);
            }
            String item =
                    "<Item PartNumber='A'><ProductName>Valve</ProductName><Quantity>2</Quantity><USPrice>9.95</USPrice></Item>\n";
            waybill.drop(
                    "orders/within.xml", "<PurchaseOrder><Items>" + item.repeat(150_000) + "</Items></PurchaseOrder>");

            assertThat(waybill.run("run", "--drain").exit()).isEqualTo(3);

            Map<String, String> settings = new HashMap<>();
            for (JsonNode message : waybill.run("messages", "--json").json()) {
                settings.put(
                        message.get("name").asText(),
                        message.get("reason")
                                .asText(message.get("state").asText())
                                .replaceAll("(?s).*(limit\\.[a-z-]+).*", "$1"));
            }
            assertThat(settings)
                    .containsOnly(
                            entry("deep.xml", "limit.xml-depth"),
                            entry("entities.xml", "limit.xml-entities"),
                            entry("nodes.xml", "limit.document-size"),
                            entry("part.xml", "limit.document-size"),
                            entry("comment.xml", "limit.document-size"),
                            entry("whole.xml", "limit.document-size"),
                            entry("line.csv", "limit.line-length"),
                            entry("columns.csv", "limit.columns"),
                            entry("huge.csv", "limit.message-size"),
                            entry("within.xml", "delivered"));
        }
    }
}
