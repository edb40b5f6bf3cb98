package waybill.routes;

import static org.assertj.core.api.Assertions.assertThat;
import static waybill.routes.EdiOrders.edifact;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EdifactOrdersTest {
    private static EdiOrders orders;

    @BeforeAll
    static void open(@TempDir Path home) throws IOException {
        orders = new EdiOrders(home);
    }

    @AfterAll
    static void close() {
        orders.close();
    }

    @Test
    void readsTheHeader() {
        assertThat(orders.read(edifact("ORDERS", """
                        BGM+220+7+9~DTM+137:202601022300:203~DTM+2:260109:101~FTX+DEL+++Ring:first.~RFF+CT:1~DTM+4:20200101:102~\
                        NAD+SU+5::9~NAD+BY+4012345000016::9++Shop:GmbH+Hauptstr. 1+Kiel++24103+DE~NAD+DP+4012345000023::9~\
                        CUX+2:USD:4+3:EUR:9~LIN+1++A:SA~QTY+21:2:PCE~PRI+AAA:1,50~UNS+S""")))
                .isEqualTo(
                        "PurchaseOrderNumber=7 OrderDate=2026-01-02 Currency=EUR Vocabulary=EDIFACT"
                                + " Buyer Id=4012345000016 Name=Shop GmbH Address Type=Shipping Name=4012345000023"
                                + " Address Type=Billing Name=Shop GmbH Street=Hauptstr. 1 City=Kiel Zip=24103 Country=DE"
                                + " DeliveryDate=2026-01-09 Note=Ring first. Items Item PartNumber=A Quantity=2 Unit=EA USPrice=1.50");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ORDERS | BGM+220+7~LIN+1                                | PurchaseOrderNumber=7 Vocabulary=EDIFACT Buyer Id=SENDER Items
            ORDERS | BGM+220+7+1                                    | Purpose=cancellation Changes=7
            ORDERS | BGM+220+7+4~LIN+1                              | Purpose=change Changes=7
            ORDERS | BGM+220+8+5~RFF+ON:7~LIN+1                     | Purpose=change Changes=7 Revision=8
            ORDERS | BGM+220+7+6~LIN+1                              | Purpose=copy
            ORDERS | BGM+220+7+7~LIN+1                              | Purpose=copy
            ORDERS | BGM+220+7+31~LIN+1                             | Purpose=copy
            ORDERS | BGM+220+7+53~LIN+1                             | Test=true
            ORDERS | BGM+226+8+9~RFF+ON:7~LIN+1                     | PurchaseOrderNumber=8 Vocabulary
            ORDERS | BGM+220+7~DTM+137:02012026:4~LIN+1             | OrderDate=2026-01-02
            ORDERS | BGM+220+7~DTM+2:2026010520260109:718~LIN+1     | DeliveryDate=2026-01-05
            ORDERS | BGM+220+7~DTM+2:202605:616~LIN+1               | Buyer Id=SENDER Items
            ORDERS | BGM+220+7~LIN+1~PRI+AAA:1~CUX+2:SEK            | Currency=SEK
            ORDERS | BGM+220+7~NAD+ST++Shop:Main St 1:Kiel~LIN+1    | Type=Shipping Name=Shop Street=Main St 1, Kiel Items
            ORDCHG | BGM+230+C1+9~RFF+ON:7~LIN+1+2~QTY+21:5         | Purpose=change Changes=7 Revision=C1
            ORDCHG | BGM+230+C1+9~RFF+ON:7~LIN+1+2~QTY+21:5         | Item Action=deleted Quantity=5
            ORDCHG | BGM+230+7+1~DTM+137:20260104:102               | Purpose=cancellation Changes=7 Revision=20260104
            ORDERS | BGM+220+7+16~LIN+1                             | BGM in segment 3 has the function "16"
            ORDERS | BGM+380+7+9~LIN+1                              | BGM in segment 3 has the document code "380"
            ORDERS | BGM+220++9~LIN+1                               | BGM in segment 3 has no order number
            ORDERS | BGM+220+7+9~UNS+S                              | begins order 7, which has no lines
            ORDERS | BGM+220+7~DTM+137:260102:102~LIN+1             | DTM01.2 in segment 4 is "260102", which is not a date
            ORDERS | BGM+220+7~DTM+137:26002:105~LIN+1              | in format 105, which gives no day
            ORDERS | BGM+220+7~CUX+2:EUR:9~LIN+1~LIN+2~CUX+2:SEK    | EUR and SEK
            ORDERS | LIN+1                                          | This ORDERS has no BGM
            INVOIC | BGM+380+7                                      | This is an EDIFACT INVOIC (invoice), not an order
            """)
    void tellsWhatKindOfOrderItIs(String type, String segments, String expected) {
        assertThat(orders.read(edifact(type, segments))).contains(expected);
    }

    @Test
    void onlyTheEleventhElementOfTheEnvelopeMarksATest() {
        String order = edifact("ORDERS", "BGM+220+7~LIN+1");

        assertThat(orders.read(order.replace(":0900+1", ":0900+1++++++1"))).contains("Test=true");
        assertThat(orders.read(order.replace(":0900+1", ":0900+1++++1+EANCOM+0")))
                .startsWith("PurchaseOrderNumber=7 Vocabulary");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            LIN+1~QTY+59:12~QTY+192:1~QTY+21:5                          | Quantity=5
            LIN+1~QTY+1:1,500:KGM                                       | Quantity=1.500 Unit=KGM
            LIN+1~QTY+21:2:CT~QTY+21:24:PCE~PRI+AAA:3:::1:PCE           | Quantity=24 Unit=EA USPrice=3
            LIN+1~QTY+21:5~PRI+AAE:9::SRP~PRI+AAB:4~PRI+AAA:3           | Quantity=5 USPrice=3
            LIN+1~QTY+21:5~PRI+INF:4~PRI+CAL:3                          | Quantity=5 USPrice=3
            LIN+1~QTY+21:5~PRI+INF:4                                    | Quantity=5 USPrice=4
            LIN+1~QTY+21:5~PRI+AAE:9~PRI+AAF:8::RTP                     | Quantity=5
            LIN+1~QTY+21:500:PCE~PRI+AAA:12:CT::100:C62                 | Quantity=500 Unit=EA USPrice=0.12 LineTotal=60
            LIN+1~QTY+21:500:KGM~PRI+AAA:12:::1:TNE                     | Quantity=500 Unit=KGM USPrice=0.012 LineTotal=6
            LIN+1~QTY+21:5:CT~MOA+203:77~PRI+AAA:2:::1:KGM              | Quantity=5 Unit=XCT LineTotal=77
            LIN+1++4012345000030:SRV~PIA+1+b:IN+s:SA                    | PartNumber=s BuyerPartNumber=b GlobalId=4012345000030
            LIN+1++4012345000030:SRS~PIA+1+b:IN                         | BuyerPartNumber=b GlobalId=4012345000030
            LIN+1++s~PIA+1+b:IN                                         | PartNumber=s BuyerPartNumber=b
            LIN+1~PIA+4+other:SA~PIA+5+0764569104:IB                    | GlobalId=0764569104
            LIN+1~IMD+L+010+:::Author~IMD+L+050+:::A long:title         | ProductName=A long title
            LIN+1~QTY+21:5~LOC+7+1~QTY+11:2~LOC+7+2~QTY+21:3            | Quantity=5 Note=2 to 1. 3 to 2.
            LIN+1~QTY+21:5~SCC+1~QTY+21:5~DTM+2:20260301:102            | Quantity=5 DeliveryDate=2026-03-01
            LIN+1~LOC+7+1~QTY+11:2~LOC+7+2~QTY+11:3~SCC+1~QTY+21:5      | Quantity=5 Note=2 to 1. 3 to 2.
            LIN+1~SCC+1~QTY+21:5~DTM+2:260309~QTY+21:1~DTM+2:260301     | Quantity=6 DeliveryDate=2026-03-01 Note=5 on 2026-03-09. 1 on 2026-03-01.
            LIN+1~PAC+1~QTY+21:9~SCC+1~QTY+21:5~QTY+21:2~SCC+4~QTY+21:9 | Quantity=7
            LIN+1~QTY+21:5~PRI+AAA:3~LIN+2+++1:1~QTY+21:10~PRI+AAA:1    | Quantity=5 USPrice=3
            LIN+1~LIN+2+++1:1~QTY+21:10~LIN+3+++:1~QTY+21:20            | Quantity=10 Item Quantity=20
            """)
    void readsALine(String segments, String expected) {
        assertThat(orders.lines(edifact("ORDERS", "BGM+220+7+9~" + segments + "~UNS+S")))
                .isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            LIN+1~QTY+59:12                                    | LIN in segment 4 has no ordered quantity (QTY+21), only QTY+59
            LIN+1~QTY+21:1~QTY+21:2                            | QTY in segment 6 is a second ordered quantity
            LIN+1~QTY+21:1.000,5                               | QTY01.2 in segment 5 is "1.000,5", which is not a plain number
            LIN+1~QTY+21:1~PRI+AAA:1~PRI+AAA:2                 | PRI in segment 7 is a second price
            LIN+1+++1:9~QTY+21:1                               | LIN in segment 4 is a sub-line of no line
            LIN+1~QTY+21:5~UNS+S~CNT+2:2                       | CNT01.2 in segment 7 states 2 as the number of lines, but that is 1
            LIN+1~QTY+21:5~UNS+S~CNT+1:6                       | states 6 as the sum of the quantities, but that is 5
            LIN+1~QTY+21:5~MOA+203:20~PRI+AAA:2                | LIN in segment 4 states the amount 20
            LIN+1~QTY+21:5~PRI+AAA:2~TAX+7+VAT~UNS+S~MOA+79:20 | MOA01.2 in segment 9 states the total 20, but the lines add up to 10.00
            LIN+1~QTY+21:5~PRI+AAA:2~UNS+S~MOA+86:20~MOA+124:2 | states the total 20
            """)
    void parksWhatCannotBeTrusted(String segments, String reason) {
        assertThat(orders.read(edifact("ORDERS", "BGM+220+7+9~" + segments)))
                .startsWith("parked")
                .contains(reason);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            LIN+1~QTY+21:5~LIN+2+++1:1~QTY+21:10~UNS+S~CNT+2:1~CNT+1:5
            LIN+1~QTY+21:5~LIN+2+++1:1~QTY+21:10~UNS+S~CNT+2:2~CNT+1:15
            LIN+1~QTY+21:5~MOA+203:9,00~PRI+AAB:2~ALC+A~PCD+1:10~UNS+S~MOA+79:9,00
            LIN+1~QTY+21:5~MOA+203:11.50~PRI+AAB:2~ALC+A~MOA+8:1~ALC+C~MOA+8:2.5
            ALC+C~MOA+23:5~LIN+1~QTY+21:5~PRI+AAA:2~UNS+S~MOA+79:10~MOA+124:3~MOA+86:18.00
            LIN+1~QTY+21:5~PRI+AAA:2~TAX+7+VAT+++:::19~UNS+S~MOA+128:11.90
            """)
    void findsNoContradictionIn(String segments) {
        assertThat(orders.read(edifact("ORDERS", "BGM+220+7+9~" + segments))).startsWith("PurchaseOrderNumber=7");
    }
}
