package waybill.routes;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import waybill.delivery.DryRun;
import waybill.delivery.Send;

class VocabulariesTest {
    private static final RouteSet ROUTES = TestRoutes.shipped();
    private static final Path PUBLIC = Path.of("../../shared/public-files/orders");
    private static final String UBL = """
            <Order xmlns="urn:oasis:names:specification:ubl:schema:xsd:Order-2"
                   xmlns:a="urn:oasis:names:specification:ubl:schema:xsd:CommonAggregateComponents-2"
                   xmlns:b="urn:oasis:names:specification:ubl:schema:xsd:CommonBasicComponents-2">
              <b:ID>7</b:ID><b:IssueDate>2026-01-02+01:00</b:IssueDate>%s</Order>""";
    private static final String CXML = """
            <!DOCTYPE cXML SYSTEM "cXML.dtd">
            <cXML><Header><Sender><Credential><SharedSecret>hush</SharedSecret></Credential></Sender></Header><Request><OrderRequest>
              <OrderRequestHeader orderID="7" orderDate="2026-01-02T23:30:00-08:00" type="%s"/>
              <ItemOut quantity="50"><ItemID><SupplierPartID>WXJ-1</SupplierPartID></ItemID><ItemDetail>
                <UnitPrice><Money currency="EUR">3.00</Money></UnitPrice><PriceBasisQuantity quantity="100" conversionFactor="1"/>
              </ItemDetail></ItemOut></OrderRequest></Request></cXML>""";

    @AfterAll
    static void close() {
        ROUTES.close();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "<PurchaseOrder xmlns='urn:x' PurchaseOrderNumber='7'><Items><Item PartNumber='WXJ-1'><Quantity>2</Quantity><USPrice>1.5</USPrice></Item></Items></PurchaseOrder>",
                "<p:PurchaseOrder xmlns:p='urn:x' p:PurchaseOrderNumber='7'><p:Items><p:Item p:PartNumber='WXJ-1'><p:Quantity>2</p:Quantity><p:USPrice>1.5</p:USPrice></p:Item></p:Items></p:PurchaseOrder>",
                "<PurchaseOrder xmlns:p='urn:x' PurchaseOrderNumber='7'><Items><Item p:PartNumber='WXJ-1'><Quantity>2</Quantity><USPrice>1.5</USPrice></Item></Items></PurchaseOrder>",
                "<PurchaseOrder xmlns:p='urn:x' PurchaseOrderNumber='7'><Items><Item PartNumber='WXJ-1'><Quantity>2</Quantity><p:USPrice>1.5</p:USPrice></Item></Items></PurchaseOrder>",
                "<PurchaseOrders xmlns='urn:x'><PurchaseOrder PurchaseOrderNumber='7'><Items><Item PartNumber='WXJ-1'><Quantity>2</Quantity><USPrice>1.5</USPrice></Item></Items></PurchaseOrder></PurchaseOrders>"
            })
    void namespacesChangeNothing(String order) {
        DryRun.Result file = TestRoutes.run(ROUTES, "orders", order);
        DryRun.Result result = file.parts().isEmpty() ? file : file.parts().get(0);

        assertThat(TestRoutes.sends(result))
                .containsExactly(
                        "queue:ImportantPOQ <PurchaseOrder PurchaseOrderNumber=\"7\"><Items><Item PartNumber=\"WXJ-1\"><Quantity>2</Quantity><USPrice>1.5</USPrice></Item></Items></PurchaseOrder>");
        assertThat(result.rows().get("purchase_order").get(0)).containsEntry("total", new BigDecimal("3"));
    }

    @Test
    void aUblPriceMayBeForSeveralUnitsAndALineMayLackTheSellersNumber() {
        DryRun.Result result = TestRoutes.run(
                ROUTES, "orders", UBL.formatted(ublLine("3", "10.00", "SEK", "3") + ublLine("2", "0.25", "SEK", "1")));

        assertThat(result.rows().get("purchase_order").get(0))
                .containsEntry("total", new BigDecimal("10.50"))
                .containsEntry("currency", "SEK")
                .containsEntry("order_date", LocalDate.of(2026, 1, 2));
        assertThat(result.rows().get("purchase_order_line"))
                .extracting("part_number", "unit_price")
                .containsExactly(tuple(null, new BigDecimal("3.33333333")), tuple(null, new BigDecimal("0.25")));
        assertThat(result.sends()).extracting(Send::target).containsExactly("queue:AllOtherPOsQ");
    }

    @Test
    void whatHasNoRightTotalIsParked() {
        assertThat(TestRoutes.run(
                                ROUTES,
                                "orders",
                                UBL.formatted(ublLine("1", "1", "SEK", "1") + ublLine("1", "1", "EUR", "1")))
                        .reason())
                .contains("SEK and EUR");
        assertThat(TestRoutes.run(ROUTES, "orders", UBL.formatted(ublLine("1", "1", "SEK", "0")))
                        .reason())
                .contains("for 0 units");
        assertThat(TestRoutes.run(ROUTES, "orders", UBL.formatted(ublLine("1", "1,5", "SEK", "1")))
                        .reason())
                .startsWith("at /PurchaseOrder/Items[1]/Item[1]/USPrice[1]");
    }

    @Test
    void cxmlKeepsItsSecretAndItsDay() {
        DryRun.Result result = TestRoutes.run(ROUTES, "orders", CXML.formatted("new"));

        assertThat(result.rows().get("purchase_order").get(0))
                .containsEntry("total", new BigDecimal("1.50"))
                .containsEntry("order_date", LocalDate.of(2026, 1, 2));
        assertThat(TestRoutes.sends(result) + " " + result.trace())
                .startsWith("[queue:ImportantPOQ")
                .doesNotContain("hush", "DOCTYPE");
        assertThat(TestRoutes.run(ROUTES, "orders", CXML.formatted("delete")).reason())
                .contains("no new order");
    }

    @Test
    void aNewVocabularyIsANewStylesheet(@TempDir Path home) throws IOException {
        String stylesheet =
                "<xsl:stylesheet version='3.0' xmlns:xsl='http://www.w3.org/1999/XSL/Transform' xpath-default-namespace='urn:acme'>"
                        + "<xsl:template match='/Req'><Order n='{@id}'/></xsl:template><xsl:template match='*'/></xsl:stylesheet>";
        TestRoutes.write(home, "xslt/in/acme.xsl", stylesheet);
        try (RouteSet routes = TestRoutes.withSteps(home, "- to: xslt:in/*.xsl\n- to: queue:x")) {
            assertThat(TestRoutes.sends(TestRoutes.run(routes, "test", "<Req xmlns='urn:acme' id='1'/>")))
                    .containsExactly("queue:x <Order n=\"1\"/>");
            assertThat(TestRoutes.sends(TestRoutes.run(routes, "test", "<Req id='1'/>")))
                    .containsExactly("queue:x <Req id='1'/>");
        }
        TestRoutes.write(home, "xslt/in/again.xsl", stylesheet);
        try (RouteSet routes = TestRoutes.withSteps(home, "- to: xslt:in/*.xsl\n- to: queue:x")) {
            assertThat(TestRoutes.run(routes, "test", "<Req xmlns='urn:acme'/>").reason())
                    .contains("both config/xslt/in/acme.xsl and config/xslt/in/again.xsl");
        }
    }

    @Test
    void thePublishedOrdersComeOutAsExpected() throws IOException {
        assumeTrue(Files.isDirectory(PUBLIC), "skipped: ../shared/public-files is not beside this checkout");
        List<String> expected = Files.readAllLines(PUBLIC.resolve("expected.tsv"));
        assertThat(expected).hasSizeGreaterThan(1);
        for (String line : expected.subList(1, expected.size())) {
            String file = line.split("\t")[0];
            // One of them is a test order, which would be parked. Latin-1 keeps every other byte as it is.
            byte[] order = Files.readString(PUBLIC.resolve(file), StandardCharsets.ISO_8859_1)
                    .replace("deploymentMode=\"test\"", "")
                    .getBytes(StandardCharsets.ISO_8859_1);
            DryRun.Result result = TestRoutes.run(ROUTES, "orders", file, order);
            assertThat(result.reason()).as(file).isNull();
            List<Map<String, Object>> orders = result.rows().get("purchase_order");
            List<Map<String, Object>> lines = result.rows().get("purchase_order_line");

            assertThat(Stream.of(
                                    file,
                                    orders.size(),
                                    orders.get(0).get("order_number"),
                                    orders.get(0).get("order_date"),
                                    lines.size(),
                                    lines.stream()
                                            .map(row -> (String) row.get("part_number"))
                                            .collect(joining("|")),
                                    orders.get(0).get("currency"))
                            .map(value -> Objects.toString(value, ""))
                            .collect(joining("\t")))
                    .isEqualTo(line);
        }
    }

    private static String ublLine(String quantity, String price, String currency, String base) {
        return "<a:OrderLine><a:LineItem><b:Quantity>" + quantity + "</b:Quantity><a:Price><b:PriceAmount currencyID='"
                + currency + "'>" + price + "</b:PriceAmount><b:BaseQuantity>" + base
                + "</b:BaseQuantity></a:Price><a:Item><a:BuyersItemIdentification><b:ID>WXJ-1</b:ID></a:BuyersItemIdentification></a:Item></a:LineItem></a:OrderLine>";
    }
}
