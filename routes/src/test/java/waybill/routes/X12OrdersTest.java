package waybill.routes;

import static org.assertj.core.api.Assertions.assertThat;
import static waybill.routes.EdiOrders.x12;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class X12OrdersTest {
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
        assertThat(orders.read(x12("850", """
                        BEG*00*RL*A>7*12*260102~CUR*BY*CAD~DTM*010*20260105~DTM*063*20260111~DTM*002*20260109~N9*L1*X~MSG*Ring first.~\
                        N1*SU*Us*92*5~N3*Not ours~N1*BY*Shop*92*77~N1*BY*Shop Inc*UL*0012345000010~N3*1 Main St~N4*Reno*NV*89501~\
                        N1*ST*Dock*92*9~N2*North~N3*2 Side St*Gate 4~N4*Elko*NV*89801*US~PO1*1*2*EA*1.50**VP*A""")))
                .isEqualTo(
                        "PurchaseOrderNumber=A&gt;7 OrderDate=2026-01-02 Currency=CAD Release=12 Vocabulary=X12"
                                + " Buyer Id=0012345000010 Name=Shop Inc"
                                + " Address Type=Shipping Name=Dock North Street=2 Side St, Gate 4 City=Elko State=NV Zip=89801 Country=US"
                                + " Address Type=Billing Name=Shop Inc Street=1 Main St City=Reno State=NV Zip=89501"
                                + " DeliveryDate=2026-01-09 Note=Ring first. Items Item PartNumber=A Quantity=2 Unit=EA USPrice=1.50");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            850 | BEG*00*SA*7*000*991231~PO1*1*2                  | PurchaseOrderNumber=7 OrderDate=1999-12-31 Vocabulary=X12 Buyer Id=SENDER Items
            850 | BEG*01*SA*7**20260102                           | Purpose=cancellation Changes=7
            850 | BEG*03*SA*7**20260102~PO1*1*2                   | Purpose=cancellation Changes=7
            850 | BEG*04*SA*7**20260102~PO1*1*2                   | Purpose=change Changes=7
            850 | BEG*05*SA*7**20260102~PO1*1*2                   | Purpose=change Changes=7
            850 | BEG*00*CP*7**20260102~PO1*1*2                   | Purpose=change Changes=7
            850 | BEG*06*SA*7**20260102~PO1*1*2                   | Purpose=copy
            850 | BEG*07*SA*7**20260102~PO1*1*2                   | Purpose=copy
            850 | BEG*22*SA*7**20260102~PO1*1*2                   | Purpose=copy
            850 | BEG*77*SA*7**20260102~PO1*1*2                   | Test=true
            850 | BEG*00*SA*7**20260102~PO1*1*2~CUR*BY*EUR        | Currency=EUR
            850 | BEG*00*SA*7**20260102~PO1*1*2~N1*ST**92*0042    | Address Type=Shipping Name=0042 Items
            860 | BCH*00*SA*7**3*20260102~DTM*002*20260301        | Purpose=change Changes=7 Revision=3
            860 | BCH*01*SA*7***20260102*****20260104             | Purpose=cancellation Changes=7 Revision=20260104
            860 | BCH*03*SA*7***20260102~POC*1*DI*5*0*EA          | Purpose=change
            860 | BCH*04*SA*7***20260102~POC*1*DI*5*0*EA*2**VN*A  | Action=deleted Quantity=5 Unit=EA USPrice=2 Note=Change DI, left to receive 0.
            860 | BCH*04*SA*7***20260102~POC*1*PC*5*5*EA*200*HP   | Action=changed Quantity=5 Unit=EA USPrice=2 LineTotal=10
            850 | BEG*16*SA*7**20260102~PO1*1*2                   | BEG in segment 4 has the purpose "16"
            850 | BEG*00*BQ*7**20260102~PO1*1*2                   | asks for a quote
            850 | BEG*00*SA***20260102~PO1*1*2                    | BEG in segment 4 has no order number
            850 | BEG*00*SA*7**20260230~PO1*1*2                   | BEG05 in segment 4 is "20260230", which is not a date
            850 | BEG*00*SA*7**20260102                           | begins order 7, which has no lines
            850 | PO1*1*2                                         | This 850 has no BEG
            850 | BEG*00*SA*7~PO1*1*2~BEG*00*SA*8~PO1*1*2         | This 850 has more than one BEG
            850 | BEG*00*SA*7~CUR*BY*USD~PO1*1*2~PO1*2*2~CUR*BY*EUR | EUR and USD
            810 | BIG*20260102*1                                  | This is an X12 810 (invoice), not an order
            """)
    void tellsWhatKindOfOrderItIs(String type, String segments, String expected) {
        assertThat(orders.read(x12(type, segments))).contains(expected);
    }

    @Test
    void textMayHoldTheRepetitionSeparator() {
        String order = x12("850", "BEG*00*SA*7^1~PO1*1*2").replace("*U*00401*", "*^*00501*");

        assertThat(orders.read(order)).startsWith("PurchaseOrderNumber=7^1 ");
    }

    @Test
    void theEnvelopeMarksATest() {
        assertThat(orders.read(x12("850", "BEG*00*SA*7~PO1*1*2").replace("*P*>", "*T*>")))
                .contains("Test=true");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            PO1*1*0500*EA*.5*TE                                  | Quantity=500 Unit=EA USPrice=0.5
            PO1*1*2,5*LB*1,25                                    | Quantity=2.5 Unit=LBR USPrice=1.25
            PO1*1*500*YD*2*WE                                    | Quantity=500 Unit=YRD USPrice=2
            PO1*1*5*CA*24*PE                                     | Quantity=5 Unit=XCS USPrice=24
            PO1*1*500*EA*12*HP                                   | Quantity=500 Unit=EA USPrice=0.12 LineTotal=60
            PO1*1*500*PC*12*TM                                   | Quantity=500 Unit=EA USPrice=0.012 LineTotal=6
            PO1*1*500*EA*12*TT                                   | Quantity=500 Unit=EA USPrice=0.0012 LineTotal=0.6
            PO1*1*6*EA*10*PD                                     | Quantity=6 Unit=EA USPrice=0.83333333 LineTotal=5
            PO1*1*6*DZ*10*WD                                     | Quantity=6 Unit=DZN USPrice=10 LineTotal=60
            PO1*1*6*DZ*10*PE                                     | Quantity=6 Unit=DZN USPrice=120 LineTotal=720
            PO1*1*2*TH*10*TP                                     | Quantity=2 Unit=MIL USPrice=10 LineTotal=20
            PO1*1*300*LB*10*HP                                   | Quantity=300 Unit=LBR USPrice=0.1 LineTotal=30
            PO1*1*100*YD*10*HF                                   | Quantity=100 Unit=YRD USPrice=0.3 LineTotal=30
            PO1*1*5*CA*10*TP                                     | Quantity=5 Unit=XCS
            PO1*1*5*CA*10*PP~AMT*1*400                           | Quantity=5 Unit=XCS LineTotal=400
            PO1*1*5*EA**NC                                       | Quantity=5 Unit=EA USPrice=0
            PO1*1*5*EA~CTP**RTL*9.99                             | Quantity=5 Unit=EA
            PO1*1*5*EA*3~CTP**UCP*4                              | Quantity=5 Unit=EA USPrice=3
            PO1*1*5*EA~CTP**RES*9.99~CTP**UCP*4                  | Quantity=5 Unit=EA USPrice=4
            PO1*1*5*EA~CTP**CAT*4***DIS*.9                       | Quantity=5 Unit=EA USPrice=3.6
            PO1*1*50*EA~CTP**CON*4*1*EA~CTP**CON*3*10*EA~CTP**CON*2*100*EA | Quantity=50 Unit=EA USPrice=3
            PO1*1*50*EA~CTP**CON*4*100*EA****HP                  | Quantity=50 Unit=EA USPrice=0.04 LineTotal=2
            PO1*1*5*EA***UP*012345678905*ZZ*z*IN*b*VN*s          | PartNumber=s BuyerPartNumber=b GlobalId=012345678905 Quantity=5 Unit=EA
            PO1*1*5*EA*****BP*b~LIN**VP*s                        | PartNumber=s BuyerPartNumber=b Quantity=5 Unit=EA
            PO1*1*5*EA***ZZ*z                                    | PartNumber=z Quantity=5 Unit=EA
            PO1*1*5*EA~PID*F*73***Red~PID*F*08***Pipe > 2 m      | ProductName=Pipe &gt; 2 m Quantity=5 Unit=EA
            PO1*1*5*EA~SLN*1**I*50*EA*1**VP*part~PID*F****Part~CTP**UCP*1 | Quantity=5 Unit=EA
            PO1*1*5*EA~SDQ*EA*92*1*2*2*3~SCH*5*EA***002*20260301 | Quantity=5 Unit=EA DeliveryDate=2026-03-01 Note=2 to 1. 3 to 2.
            PO1*1~SDQ*EA*92*11*2*12*3~SDQ*EA*92*13*4~SCH*9*EA    | Quantity=9 Unit=EA Note=2 to 11. 3 to 12. 4 to 13.
            PO1*1~SCH*9*EA***002*260309~SCH*1*EA***002*260301    | Quantity=10 Unit=EA DeliveryDate=2026-03-01 Note=9 on 2026-03-09. 1 on 2026-03-01.
            PO1*1*5*EA~MSG*Keep dry.~N1*ST*Shop*92*12            | Quantity=5 Unit=EA Note=Keep dry. All to 12.
            """)
    void readsALine(String segments, String expected) {
        assertThat(orders.lines(x12("850", "BEG*00*SA*7**20260102~" + segments)))
                .isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            PO1*1*5*EA*2*XX                                  | PO105 in segment 5 is XX, which is no known basis
            PO1*1*1,000*EA*2                                 | PO102 in segment 5 is "1,000", which is not a plain number
            PO1*1*500*EA~CTP**UCP*4*100*EA                   | CTP in segment 6 has a price that may be for 100 units
            PO1*1~SCH*9*EA~SCH*1*CA                          | PO1 in segment 5 has only split quantities, in different units
            PO1*1*5*EA*2~CTT*2                               | CTT01 in segment 6 states 2 as the number of lines, but that is 1
            PO1*1*5*EA*2~CTT*1*6                             | CTT02 in segment 6 states 6 as the hash total
            PO1*1*5*EA*2~AMT*1*20~CTT*1                      | PO1 in segment 5 states the amount 20
            PO1*1*5*EA*2~CTT*1~AMT*GV*20                     | AMT02 in segment 7 states the total 20, but the lines add up to 10.00
            PO1*1*5*EA*2~PO1*2*5*EA*2~AMT*TT*10              | AMT02 in segment 7 states the total 10
            SAC*C*D240***250~PO1*1*5*EA*2~CTT*1~AMT*TT*20    | states the total 20
            PO1*1*5*EA*2~REF*ZZ*xPO1*2*5~CTT*2               | REF02 in segment 6 runs into a line
            PO1*1*5*EA*2~CTT*1~PO1*2*5                       | PO1 in segment 7 is a line after the totals
            """)
    void parksWhatCannotBeTrusted(String segments, String reason) {
        assertThat(orders.read(x12("850", "BEG*00*SA*7**20260102~" + segments)))
                .startsWith("parked")
                .contains(reason);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            PO1*1*1.5*LB*2~PO1*2*18*LB*2~CTT*2*33
            PO1*1*1.5*LB*2~PO1*2*18*LB*2~CTT*2*19.5
            PO1*1*5*EA*2~AMT*1*10~PO1*2*5*EA*2~AMT*1*10~AMT*TT*20
            SAC*C*D240***250~SAC*A*C310***100~TXI*ST*.8~PO1*1*5*EA*2~CTT*1~AMT*TT*12.30
            SAC*A*C310****3*10~PO1*1*5*EA*2~CTT*1~AMT*TT*9
            PO1*1*5*EA*2~ITA*A***02***150~AMT*1*8.50~CTT*1~AMT*1*8.50
            TAX*123~PO1*1*5*EA*2~CTT*1~AMT*TT*10.80
            PO1*1*5*EA*2~PO1*2*5*EA~CTT*2~AMT*TT*99
            """)
    void findsNoContradictionIn(String segments) {
        assertThat(orders.read(x12("850", "BEG*00*SA*7**20260102~" + segments))).startsWith("PurchaseOrderNumber=7");
    }
}
