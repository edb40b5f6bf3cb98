package waybill.routes;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import waybill.delivery.DryRun;

/** What the shipped stylesheets make of UBL and cXML, before the shipped route decides what becomes of it. */
class PartnerOrdersTest {
    private static final String SOAP =
            "<s:Envelope xmlns:s='http://schemas.xmlsoap.org/soap/envelope/'><s:Header><x/></s:Header><s:Body>%s</s:Body></s:Envelope>";
    private static final String SBDH = "<h:StandardBusinessDocument xmlns:h='urn:sbdh'>"
            + "<h:StandardBusinessDocumentHeader/>%s</h:StandardBusinessDocument>";
    private static final String ONE_LINE = line("2", "C62", "", "9.95", "");

    private static RouteSet routes;

    @BeforeAll
    static void load(@TempDir Path home) throws IOException {
        Path config = Files.createDirectories(home.resolve("config"));
        for (String folder : new String[] {"xslt", "tables"}) {
            Files.createSymbolicLink(config.resolve(folder), TestRoutes.SHIPPED.resolve(folder));
        }
        TestRoutes.write(
                home,
                "routes/older.yaml",
                "- route: {id: older, from: {uri: 'inbox:older', steps: [to: 'xslt:orders/*.xsl', to: 'queue:x']}}");
        routes = TestRoutes.withSteps(home, """
                - setProperty: { name: routeHandlesChanges, constant: "true" }
                - split:
                    language: { language: batch, expression: PurchaseOrders +envelopes }
                    steps:
                      - to: xslt:orders/*.xsl
                      - to: queue:x
                      - to: table:orders
                """);
    }

    @AfterAll
    static void close() {
        routes.close();
    }

    @Test
    void oneOrderIsTheSameInUblAndCxml() {
        String ubl = ubl("Order", """
                <b:Note>Ring</b:Note><a:BuyerCustomerParty><a:Party><b:EndpointID schemeID="0007">55</b:EndpointID>
                  <a:PartyIdentification><b:ID>0088:0000000000017</b:ID></a:PartyIdentification></a:Party></a:BuyerCustomerParty>
                <a:OrderLine><a:LineItem><b:Quantity unitCode="H87">2</b:Quantity>
                  <a:Delivery><a:RequestedDeliveryPeriod><b:StartDate>2026-02-01</b:StartDate></a:RequestedDeliveryPeriod></a:Delivery>
                  <a:Price><b:PriceAmount currencyID="EUR">1250.00</b:PriceAmount></a:Price>
                  <a:Item><a:BuyersItemIdentification><b:ID>B</b:ID></a:BuyersItemIdentification>
                    <a:SellersItemIdentification><b:ID>S</b:ID></a:SellersItemIdentification>
                    <a:StandardItemIdentification><b:ID>G</b:ID></a:StandardItemIdentification></a:Item></a:LineItem></a:OrderLine>""");
        String cxml = """
                <cXML><Header><From><Credential domain="NetworkID"><Identity>AN1</Identity></Credential>
                  <Credential domain="GLN"><Identity> 0000000000017 </Identity><SharedSecret>hush</SharedSecret></Credential></From></Header>
                <Request><OrderRequest><OrderRequestHeader orderID="7" orderDate="2026-01-02T09:00:00Z">
                  <Total><Money currency="EUR">2,500.00</Money></Total><Comments>Ring</Comments></OrderRequestHeader>
                <ItemOut quantity="2" requestedDeliveryDate="2026-02-01T00:00:00Z"><ItemID><SupplierPartID>S</SupplierPartID>
                  <BuyerPartID>B</BuyerPartID><IdReference domain="EAN-13" identifier="G"/></ItemID><ItemDetail>
                  <UnitPrice><Money currency="EUR">1,250.00</Money></UnitPrice><UnitOfMeasure>ea</UnitOfMeasure></ItemDetail></ItemOut>
                </OrderRequest></Request></cXML>""";
        String canonical =
                "queue:x <PurchaseOrder PurchaseOrderNumber=\"7\" OrderDate=\"2026-01-02\" Currency=\"EUR\" Vocabulary=\"%s\">"
                        + "<Buyer Id=\"0000000000017\"/><Note>Ring</Note><Items><Item PartNumber=\"S\" BuyerPartNumber=\"B\" GlobalId=\"G\">"
                        + "<Quantity>2</Quantity><Unit>EA</Unit><USPrice>1250.00</USPrice><DeliveryDate>2026-02-01</DeliveryDate></Item></Items></PurchaseOrder>";

        assertThat(TestRoutes.sends(run(ubl))).containsExactly(canonical.formatted("UBL"));
        assertThat(TestRoutes.sends(run(cxml))).containsExactly(canonical.formatted("cXML"));
        assertThat(orderRow(run(ubl))).containsEntry("buyer", "0000000000017").containsEntry("purpose", "new");
        assertThat(run(cxml).rows().get("purchase_order_line").get(0))
                .containsEntry("unit", "EA")
                .containsEntry("buyer_part_number", "B")
                .containsEntry("global_id", "G");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Order             | OrderDocumentReference | 6#2026-01-01#AB#Revised     | Purpose="change" Changes="6"
            Order             | OrderDocumentReference | A#6#2026-01-01#AB#Cancelled | Purpose="cancellation" Changes="A#6"
            Order             | OrderDocumentReference | 6#revised                   | Purpose="change" Changes="6"
            Order             | OrderDocumentReference | 6#2026-01-01#AB#Accepted    | Purpose="change" Changes="6"
            Order             | OrderDocumentReference | 6#2026-01-01#AB#Connected   | Currency="EUR" Vocabulary
            Order             | OrderDocumentReference | 6                           | Currency="EUR" Vocabulary
            OrderChange       | OrderReference         | 6                           | Purpose="change" Changes="6"
            OrderCancellation | OrderReference         | 6                           | Purpose="cancellation" Changes="6"
            """)
    void ublSaysWhatItChanges(String root, String reference, String id, String attributes) {
        String order = ubl(root, "<a:%s><b:ID>%s</b:ID></a:%1$s>".formatted(reference, id) + ONE_LINE);

        assertThat(sent(order)).contains(attributes);
        assertThat(TestRoutes.run(routes, "older", order).sends()).hasSize(attributes.contains("Purpose") ? 0 : 1);
    }

    @Test
    void aCopyAndADeletedLineAreMarkedAndAChangeOfTwoOrdersIsParked() {
        String reference = "<a:OrderReference><b:ID>6</b:ID></a:OrderReference>";

        assertThat(sent(ubl("Order", "<b:CopyIndicator>true</b:CopyIndicator>" + ONE_LINE)))
                .contains("Purpose=\"copy\"");
        assertThat(sent(ubl(
                        "OrderChange", reference + line("2", "EA", "<b:LineStatusCode>2</b:LineStatusCode>", "1", ""))))
                .contains("Action=\"deleted\"");
        assertThat(sent(ubl("OrderCancellation", reference))).contains("<Items/>");
        assertThat(run(ubl("OrderCancellation", reference + reference.replace("6", "5")))
                        .reason())
                .contains("6 and 5");
    }

    @Test
    void cxmlSaysWhatItChangesAndWhetherItIsATest() {
        String order = cxml("9", "", item("1", "9", ""));
        String update = order.replace("orderID", "type='update' orderVersion='2' orderID");

        assertThat(sent(update)).contains("Purpose=\"change\" Changes=\"7\" Revision=\"2\"");
        assertThat(sent(update.replace("update", "delete"))).contains("Purpose=\"cancellation\"");
        assertThat(sent(cxml("9", "<DocumentReference payloadID='p'/>", item("1", "9", ""))))
                .contains("Purpose=\"change\" Changes=\"7\" Revision=\"p\"");
        assertThat(sent(order.replace("<Request>", "<Request deploymentMode='test'>")))
                .contains("Test=\"true\"");
        assertThat(TestRoutes.run(routes, "older", update).reason()).contains("asks to update order 7");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            10   | C62 | 99.50 | 9.95 |                                                   | 99.50
            1000 | C62 | 333.3 | 0.33 |                                                   | 330
            2    | TNE | 3000  | 1.50 | <b:BaseQuantity unitCode="KGM">1</b:BaseQuantity> | 3000
            2    | TNE |       | 1.50 | <b:BaseQuantity unitCode="KGM">1</b:BaseQuantity> | 3000
            2    | XBX | 36    | 1.50 | <b:BaseQuantity unitCode="C62">1</b:BaseQuantity> | 36
            2    | XBX |       | 1.50 | <b:BaseQuantity unitCode="C62">1</b:BaseQuantity> | no total
            2    | NAR |       | 1.50 | <b:BaseQuantity unitCode="EA"/>                   | 3
            2    | XBX | 36    | 1.50 | <b:BaseQuantity unitCode="C62">1</b:BaseQuantity><b:OrderableUnitFactorRate>12</b:OrderableUnitFactorRate> | 36
            10   | C62 | 98    | 9.9999 |                                                 | cac:OrderLine 1 states the amount 98, but its quantity times its price is 99.999.
            10   | C62 | 9.95  | 9.95 |                                                   | states the amount 9.95, but its quantity times its price is 99.50.
            """)
    void aUblLineHasItsRightTotalOrNone(
            String quantity, String unit, String amount, String price, String base, String outcome) {
        String line = line(quantity, unit, amount == null ? "" : amount(amount), price, Objects.toString(base, ""));

        assertOutcome(ubl("Order", line), outcome);
    }

    @Test
    void allowancesChargesAndTaxAreNoContradiction() {
        String allowance =
                "<a:AllowanceCharge><b:ChargeIndicator>false</b:ChargeIndicator><b:Amount>10</b:Amount></a:AllowanceCharge>";
        String tax = "<b:TotalTaxAmount>25</b:TotalTaxAmount>";

        assertOutcome(ubl("Order", total("90") + line("10", "EA", amount("90") + allowance, "10", "")), "100");
        assertOutcome(ubl("Order", line("10", "EA", amount("115") + tax + allowance, "10", "")), "100");
        assertOutcome(ubl("Order", allowance + total("90") + line("10", "EA", "", "10", "")), "100");
        assertOutcome(ubl("Order", line("10", "EA", amount("95") + allowance, "10", "")), "states the amount 95,");
        assertOutcome(
                cxml("107", "<Shipping><Money>7</Money></Shipping><Tax><Money>9</Money></Tax>", item("10", "10", "")),
                "100");
        assertOutcome(cxml("0", "", item("10", "10", "")), "100");
    }

    @Test
    void aWrongSumOrCountIsParkedWithBothFigures() {
        assertOutcome(
                ubl("Order", total("29.90") + ONE_LINE),
                "cac:AnticipatedMonetaryTotal states the total 29.90, but the lines add up to 19.90.");
        assertOutcome(
                ubl("Order", "<b:LineCountNumeric>2</b:LineCountNumeric>" + ONE_LINE),
                "cbc:LineCountNumeric states 2 lines, but there are 1.");
        assertOutcome(
                cxml("103", "<Shipping><Money>7</Money></Shipping>", item("10", "10", "")),
                "OrderRequestHeader/Total states the total 103, but the lines add up to 100.00.");
    }

    @Test
    void aWrongBaseQuantityIsNotedWhereTheAmountsShowIt() {
        String priceIsAmount = ubl("Order", total("40") + line("10", "EA", amount("40"), "40", ""));

        assertOutcome(priceIsAmount, "40");
        assertThat(run(priceIsAmount).trace().toString()).contains("show that the price is for 10.");
        assertOutcome(
                ubl("Order", total("40") + line("10", "EA", amount("40"), "4", "<b:BaseQuantity>10</b:BaseQuantity>")),
                "40");
    }

    @Test
    void aFactorOfOneDoesNotMakeATonneAKilogram() {
        String base =
                "<b:BaseQuantity unitCode='KGM'>%s</b:BaseQuantity><b:OrderableUnitFactorRate>%s</b:OrderableUnitFactorRate>";
        String basis = "<UnitOfMeasure>TNE</UnitOfMeasure><PriceBasisQuantity quantity='1' conversionFactor='1'>"
                + "<UnitOfMeasure>KGM</UnitOfMeasure></PriceBasisQuantity></ItemDetail>";

        assertOutcome(ubl("Order", line("2", "TNE", "", "1.50", base.formatted(1, 1))), "3000");
        assertOutcome(cxml("0", "", item("2", "1.50", "").replace("</ItemDetail>", basis)), "3000");
        // OIOUBL: a bag is twice the base of 25 kg.
        assertOutcome(ubl("Order", total("60") + line("3", "BG", amount("60"), "10", base.formatted(25, 2))), "60");
    }

    @ParameterizedTest
    @CsvSource({
        "itemLevel,  1, 100, 60, 100, 100",
        "itemLevel,  1, 0,   60, 100, 100",
        "groupLevel, 1, 90,  60, 90,  90",
        "groupLevel, 1, 90,  60, 0,   90",
        "itemLevel,  2, 100, 60, 200, 200",
        "groupLevel, 1, 90,  60, 150, states the total 150"
    })
    void aCxmlKitCountsOnce(
            String level, String kits, String kitPrice, String partPrice, String total, String outcome) {
        String lines = item(kits, kitPrice, "lineNumber='1' compositeItemType='" + level + "'")
                + item("1", partPrice, "lineNumber='2' parentLineNumber='1'")
                + item("1", "40", "lineNumber='3' parentLineNumber='1'");

        assertOutcome(cxml(total, "", lines), outcome);
    }

    @Test
    void aUblKitCountsOnce() {
        String parts =
                "<a:SubLineItem><b:Quantity>3</b:Quantity><a:Price><b:PriceAmount>20</b:PriceAmount></a:Price></a:SubLineItem>"
                        + "<a:SubLineItem>" + amount("40") + "</a:SubLineItem>";

        assertOutcome(ubl("Order", line("1", "EA", parts, "90", "")), "90");
        assertOutcome(ubl("Order", line("1", "EA", parts, "0", "")), "100");
        // Three parts in each kit, or in all?
        assertOutcome(ubl("Order", line("2", "EA", parts, "0", "")), "no total");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                SOAP,
                SBDH,
                "<Envelope xmlns='http://www.w3.org/2003/05/soap-envelope'><Body>" + SBDH + "</Body></Envelope>",
                "<XHE xmlns:x='http://docs.oasis-open.org/bdxr/ns/XHE/1/AggregateComponents'><x:Header/>"
                        + "<x:Payloads><x:Payload><ID/><x:PayloadContent>%s</x:PayloadContent></x:Payload></x:Payloads></XHE>"
            })
    void eachDocumentOfAnEnvelopeIsAMessage(String envelope) {
        String order = ubl("Order", ONE_LINE);

        assertThat(run(envelope.formatted(order + "<Invoice xmlns=''/>" + order.replace(">7<", ">8<")))
                        .parts())
                .extracting(part -> TestRoutes.sends(part).get(0))
                .satisfiesExactly(
                        first -> assertThat(first).contains("PurchaseOrderNumber=\"7\""),
                        second -> assertThat(second).startsWith("queue:x <Invoice"),
                        third -> assertThat(third).contains("PurchaseOrderNumber=\"8\""));
    }

    @Test
    void nothingOfAnEnvelopeIsLost() {
        assertThat(run(SOAP.formatted("")).reason()).contains("holds no document");
        assertThat(TestRoutes.sends(run(SOAP.formatted("&lt;Order/>")).parts().get(0))
                        .get(0))
                .contains("&lt;Order/&gt;");
        assertThat(sent("<Envelope><Body><a/></Body></Envelope>")).endsWith("<Envelope><Body><a/></Body></Envelope>");
    }

    /** @param outcome the total, "no total", or part of the reason for parking */
    private static void assertOutcome(String order, String outcome) {
        DryRun.Result result = run(order);
        if (outcome.contains("states")) {
            assertThat(result.reason()).contains(outcome);
        } else {
            assertThat(result.reason()).isNull();
            assertThat(orderRow(result).get("total") instanceof BigDecimal total ? total.toPlainString() : "no total")
                    .isEqualTo(outcome);
        }
    }

    private static DryRun.Result run(String order) {
        return TestRoutes.run(routes, "test", order);
    }

    private static String sent(String order) {
        DryRun.Result result = run(order);
        assertThat(result.reason()).isNull();
        return TestRoutes.sends(result).get(0);
    }

    private static Map<String, Object> orderRow(DryRun.Result result) {
        return result.rows().get("purchase_order").get(0);
    }

    private static String ubl(String root, String content) {
        return """
                <%s xmlns="urn:oasis:names:specification:ubl:schema:xsd:%1$s-2"
                   xmlns:a="urn:oasis:names:specification:ubl:schema:xsd:CommonAggregateComponents-2"
                   xmlns:b="urn:oasis:names:specification:ubl:schema:xsd:CommonBasicComponents-2">
                <b:ID>7</b:ID><b:IssueDate>2026-01-02</b:IssueDate>%s</%1$s>""".formatted(root, content);
    }

    private static String line(String quantity, String unit, String more, String price, String base) {
        return """
                <a:OrderLine><a:LineItem><b:Quantity unitCode="%s">%s</b:Quantity>%s
                <a:Price><b:PriceAmount currencyID="EUR">%s</b:PriceAmount>%s</a:Price></a:LineItem></a:OrderLine>""".formatted(unit, quantity, more, price, base);
    }

    private static String amount(String amount) {
        return "<b:LineExtensionAmount>" + amount + "</b:LineExtensionAmount>";
    }

    private static String total(String amount) {
        return "<a:AnticipatedMonetaryTotal>" + amount(amount) + "</a:AnticipatedMonetaryTotal>";
    }

    private static String cxml(String total, String header, String items) {
        return "<cXML><Request><OrderRequest><OrderRequestHeader orderID='7'><Total><Money>" + total
                + "</Money></Total>" + header + "</OrderRequestHeader>" + items + "</OrderRequest></Request></cXML>";
    }

    private static String item(String quantity, String price, String attributes) {
        return "<ItemOut quantity='%s' %s><ItemDetail><UnitPrice><Money>%s</Money></UnitPrice></ItemDetail></ItemOut>"
                .formatted(quantity, attributes, price);
    }
}
