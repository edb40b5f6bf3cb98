package waybill.app.routing;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import waybill.app.fixtures.InProcess;

class OneOrderOnceTest {
    private InProcess bus;

    @BeforeEach
    void init(@TempDir Path home) {
        bus = new InProcess(home);
        bus.run("init");
    }

    private static String order(String attributes, String buyer, String quantity) {
        return "<PurchaseOrder PurchaseOrderNumber='7' OrderDate='2026-01-02' " + attributes + "><Buyer Id='" + buyer
                + "'/><Items><Item PartNumber='A'><Quantity>" + quantity
                + "</Quantity><USPrice>1.50</USPrice></Item></Items></PurchaseOrder>";
    }

    @Test
    void anOrderIsBookedOnceAndAllElseUnderItsNumberIsHeld() throws Exception {
        bus.drop(
                "orders/batch.xml",
                "<PurchaseOrders>"
                        + order("Test='true'", "north", "1")
                        + order("", "north", "10")
                        + order("Sent='later'", "north", "10.0")
                        + order("Purpose='copy'", "north", "10")
                        + order("", "north", "6")
                        + order("Purpose='cancellation'", "north", "10")
                        + order("", "south", "6")
                        + order("Purpose='copy'", "east", "6")
                        + order("", "", "6")
                        + order("", "", "6")
                        + "</PurchaseOrders>");
        bus.drain();

        assertThat(bus.sql("select state, coalesce(reason, '') from waybill_message where parent_id = 1 order by id"))
                .satisfiesExactly(
                        test -> assertThat(test).startsWith("parked").contains("test order"),
                        first -> assertThat(first).isEqualTo("delivered|"),
                        again -> assertThat(again).startsWith("duplicate").contains("message 3"),
                        copy -> assertThat(copy).startsWith("duplicate"),
                        other -> assertThat(other)
                                .startsWith("parked")
                                .contains("buyer north, number 7", "line 1 quantity is 6, and was 10"),
                        cancellation -> assertThat(cancellation)
                                .startsWith("parked")
                                .contains("no new order", "which is message 3"),
                        otherBuyer -> assertThat(otherBuyer).isEqualTo("delivered|"),
                        unknownCopy ->
                                assertThat(unknownCopy).startsWith("parked").contains("It is a copy"),
                        nameless -> assertThat(nameless).isEqualTo("delivered|"),
                        namelessAgain -> assertThat(namelessAgain).isEqualTo("delivered|"));
        assertThat(bus.run("show", "3").out())
                .contains("message 4 repeats it", "message 6 contradicts it", "message 7 changes it");

        bus.settings.put("param.test-orders", "deliver");
        assertThat(bus.run("retry", "2").exit()).isZero();
        assertThat(bus.run("retry", "6", "--duplicate").exit()).isZero();
        assertThat(bus.sql("select count(*) from purchase_order")).containsExactly("6");
        assertThat(bus.run("audit").exit()).isZero();
    }

    @Test
    void oneLineOfTheRoutePassesEachChangeOnOnce() throws Exception {
        Path route = bus.home.resolve("config/routes/orders.yaml");
        Files.writeString(
                route,
                Files.readString(route).replaceFirst("uri: \"park:this is no new order.*", "uri: queue:OrderChanges"));
        bus.drop("orders/1.xml", order("", "north", "10"));
        bus.drop("orders/2.xml", order("Purpose='change'", "north", "6"));
        bus.drop("orders/3.xml", order("Purpose='change' Sent='later'", "north", "6"));
        bus.drain();

        assertThat(bus.states()).containsExactly("1.xml|delivered", "2.xml|delivered", "3.xml|duplicate");
        assertThat(bus.run("show", "2").out())
                .contains("queue OrderChanges", "it changes message 1")
                .doesNotContain("purchase_order");
    }
}
