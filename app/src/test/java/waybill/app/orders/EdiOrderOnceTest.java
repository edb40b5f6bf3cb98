package waybill.app.orders;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import waybill.app.fixtures.InProcess;

class EdiOrderOnceTest {
    private static final String LINE = "~CUR*BY*EUR~N1*BY*Shop*UL*4012345000016~PO1*1*500*PC*12*HP*VP*GSK-7";
    private static final String ORDERS = "UNB+UNOC:3+SHOP+US+260102:0900+1'UNH+1+ORDERS:D:96A:UN'BGM+220+7+9'"
            + "DTM+137:20260102:102'NAD+BY+4012345000016::9'CUX+2:EUR:9'LIN+1'PIA+5+GSK-7:SA'QTY+21:500'PRI+AAA:0,12'UNS+S'"
            + "UNT+11+1'UNZ+1+1'";
    private static final String UBL = """
            <Order xmlns="urn:oasis:names:specification:ubl:schema:xsd:Order-2"
                   xmlns:a="urn:oasis:names:specification:ubl:schema:xsd:CommonAggregateComponents-2"
                   xmlns:b="urn:oasis:names:specification:ubl:schema:xsd:CommonBasicComponents-2">
              <b:ID>7</b:ID><b:IssueDate>2026-01-02</b:IssueDate>
              <a:BuyerCustomerParty><a:Party><b:EndpointID schemeID="0088">4012345000016</b:EndpointID></a:Party></a:BuyerCustomerParty>
              <a:OrderLine><a:LineItem><b:Quantity unitCode="C62">500</b:Quantity>
                <a:Price><b:PriceAmount currencyID="EUR">1.20</b:PriceAmount><b:BaseQuantity>10</b:BaseQuantity></a:Price>
                <a:Item><a:SellersItemIdentification><b:ID>GSK-7</b:ID></a:SellersItemIdentification></a:Item>
              </a:LineItem></a:OrderLine></Order>""";
    private static final String CXML = """
            <cXML><Header><From><Credential domain="GLN"><Identity>4012345000016</Identity></Credential></From></Header>
              <Request><OrderRequest><OrderRequestHeader orderID="7" orderDate="2026-01-02T09:00:00+01:00"/>
                <ItemOut quantity="500"><ItemID><SupplierPartID>GSK-7</SupplierPartID></ItemID><ItemDetail>
                  <UnitPrice><Money currency="EUR">0.12</Money></UnitPrice><UnitOfMeasure>EA</UnitOfMeasure>
                </ItemDetail></ItemOut></OrderRequest></Request></cXML>""";

    @Test
    void oneOrderInFourVocabulariesIsBookedOnceButEachReleaseIsAnOrder(@TempDir Path home)
            throws IOException, SQLException {
        InProcess waybill = new InProcess(home);
        waybill.run("init");
        waybill.drop("orders/a.x12", x12(1, "BEG*00*SA*7**20260102" + LINE));
        waybill.drop("orders/b.edifact", ORDERS);
        waybill.drop("orders/c.xml", UBL);
        waybill.drop("orders/d.xml", CXML);
        waybill.drop("orders/e.x12", x12(2, "BEG*00*RL*8*1*20260102" + LINE));
        waybill.drop("orders/f.x12", x12(3, "BEG*00*RL*8*2*20260102" + LINE));

        assertThat(waybill.drain().out()).contains("3 duplicate").doesNotContain("parked");
        assertThat(waybill.sql("select order_number from purchase_order where total = 60"))
                .containsExactlyInAnyOrder("7", "8", "8");
    }

    @Test
    void theExampleAnswersEachOrderOnce(@TempDir Path home) throws IOException {
        InProcess waybill = new InProcess(home);
        assertThat(waybill.run("init", "--example", "order-response").err()).isEmpty();
        assertThat(waybill.run("test", "855").out()).endsWith("2 passed, 0 failed\n");
        String order = Files.readString(home.resolve("samples/answered-orders/order.edi"));
        waybill.drop("answered-orders/first.edi", order);
        waybill.drop("answered-orders/again.edi", order.replace("000000041", "000000042"));

        waybill.drain();

        try (Stream<Path> files = Files.list(home.resolve("outbox/order-responses"))) {
            List<Path> answers = files.filter(Files::isRegularFile).toList();
            assertThat(answers).hasSize(1);
            assertThat(answers.get(0))
                    .content()
                    .containsPattern("EXAMPLESUPPLY +\\*ZZ\\*EXAMPLESHOP .*\\*(\\d{9})\\*0\\*P(?s:.*)IEA\\*1\\*\\1~")
                    .contains("""
                            ST*855*0001~
                            BAK*00*AD*4711*20260102~
                            PO1*1*2*EA*9.95*PE*VP*WXJ-1~
                            ACK*IA*2*EA~
                            PO1*2*500*EA*10*HP*VP*GSK-7~
                            ACK*IA*500*EA~
                            CTT*2~
                            SE*8*0001~
                            """);
        }
    }

    private static String x12(int control, String segments) {
        return ("ISA*00*          *00*          *ZZ*SHOP           *ZZ*US             *260102*0900*U*00401*%1$09d*0*P*>~"
                        + "GS*PO*SHOP*US*20260102*0900*%1$d*X*004010~ST*850*0001~%2$s~SE*6*0001~GE*1*%1$d~IEA*1*%1$09d~")
                .formatted(control, segments);
    }
}
