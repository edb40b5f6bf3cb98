package waybill.routes;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import org.apache.camel.CamelContext;
import org.apache.camel.builder.AdviceWith;
import org.apache.camel.test.junit5.CamelTestSupport;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import waybill.connectors.queue.Broker;
import waybill.delivery.DryRun;
import waybill.delivery.Send;
import waybill.delivery.record.MessageState;

class OrdersRouteTest extends CamelTestSupport {
    private RouteSet routes;

    OrdersRouteTest() {
        testConfiguration().withUseAdviceWith(true).withUseRouteBuilder(false);
    }

    @Override
    protected CamelContext createCamelContext() {
        routes = RouteSet.read(
                TestRoutes.SHIPPED,
                TestRoutes.surroundings(TestRoutes.SHIPPED.getParent()),
                Broker.NONE,
                Purpose.DRY_RUN);
        return routes.camel();
    }

    @BeforeEach
    void watchTheQueues() throws Exception {
        AdviceWith.adviceWith(context, "orders", false, route -> {
            for (String queue : List.of("queue:ImportantPOQ", "queue:AllOtherPOsQ")) {
                route.weaveByToUri(queue).before().to("mock:" + queue);
            }
        });
        routes.start();
    }

    @ParameterizedTest
    @CsvSource({"WXJ-1 A B,ImportantPOQ", "A B WXJ-1,ImportantPOQ", "A WXJ-10 wxj-1,AllOtherPOsQ"})
    void anyItemDecidesTheQueue(String parts, String queue) throws InterruptedException {
        String order = order(Arrays.stream(parts.split(" "))
                .map(part -> item(part, "1", "1"))
                .collect(joining()));
        getMockEndpoint("mock:queue:" + queue).expectedBodiesReceived(order);

        DryRun.Result result = TestRoutes.run(routes, "orders", order);

        assertThat(getMockEndpoint("mock:queue:" + queue).getFailures()).isEmpty();
        getMockEndpoint("mock:queue:" + queue).assertIsSatisfied();
        assertThat(TestRoutes.sends(result)).containsExactly("queue:" + queue + " " + order);
        assertThat(result.trace().keys())
                .containsEntry("order", List.of("7"))
                .containsEntry("part", List.of(parts.split(" ")));
    }

    @Test
    void theTotalIsExactAndUnknownIfALineHasNoPrice() {
        DryRun.Result priced =
                TestRoutes.run(routes, "orders", order(item("A", "3", "0.10") + item("B", " 2.5 ", "0.333")));
        DryRun.Result unpriced = TestRoutes.run(routes, "orders", order(item("A", "3", "0.10") + "<Item/>"));

        assertThat(priced.rows().get("purchase_order").get(0))
                .containsEntry("total", new BigDecimal("1.1325"))
                .containsEntry("order_date", LocalDate.of(2026, 1, 2));
        assertThat(priced.rows().get("purchase_order_line"))
                .extracting("line_number", "part_number", "quantity")
                .containsExactly(tuple(1L, "A", new BigDecimal("3")), tuple(2L, "B", new BigDecimal("2.5")));
        assertThat(unpriced.rows().get("purchase_order").get(0)).containsEntry("total", null);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "two|1|\"two\" for quantity is not a number",
                "1|9,95|\"9,95\" for unit_price is not a number",
                "1|1E3|\"1E3\" for unit_price",
                "1|1-2|\"1-2\" for unit_price is not a number",
                "1|+.|\"+.\" for unit_price is not a number",
                "1|123456789012345.6|more than 14 digits",
                "1|2</USPrice><USPrice>3|there are 2 values for unit_price"
            })
    void aBadNumberParksTheOrderWithItsPlace(String quantity, String price, String reason) {
        DryRun.Result result = TestRoutes.run(routes, "orders", order("\n" + item("A", quantity, price)));

        assertThat(result.state()).isEqualTo(MessageState.PARKED);
        assertThat(result.reason()).matches("line [12], column \\d+: .*").contains(reason);
        assertThat(result.trace().failedStep()).startsWith("table:orders at config/routes/orders.yaml:");
        assertThat(result.sends()).isEmpty();
    }

    @Test
    void whatIsNotAnOrderIsParked() {
        assertThat(TestRoutes.run(routes, "orders", "\n <Invoice/>").reason())
                .matches("line 2, column \\d+: <Invoice>: this is not a PurchaseOrder with Items, .*");
        assertThat(TestRoutes.run(routes, "orders", order("<item PartNumber='WXJ-1'/>"))
                        .state())
                .isEqualTo(MessageState.PARKED);
    }

    @Test
    void aBadOrderInABatchIsParkedAlone() {
        DryRun.Result batch = TestRoutes.run(
                routes,
                "orders",
                "<PurchaseOrders>" + order(item("A", "x", "1")) + "<Note/>" + order(item("WXJ-1", "1", "1"))
                        + "</PurchaseOrders>");

        assertThat(batch.parts())
                .extracting(DryRun.Result::name, DryRun.Result::state)
                .containsExactly(
                        tuple("input#1", MessageState.PARKED),
                        tuple("input#2", MessageState.PARKED),
                        tuple("input#3", MessageState.DELIVERED));
        assertThat(batch.parts().get(2).sends()).extracting(Send::target).containsExactly("queue:ImportantPOQ");
    }

    @Test
    void aBatchThatBreaksOffDeliversNone() {
        DryRun.Result batch = TestRoutes.run(
                routes,
                "orders",
                "<PurchaseOrders>" + order(item("A", "1", "1")).repeat(12_000) + "<Purch");

        assertThat(batch.reason()).contains("ends too soon");
        assertThat(batch.parts()).isEmpty();
    }

    private static String order(String items) {
        return "<PurchaseOrder PurchaseOrderNumber=\"7\" OrderDate=\"2026-01-02\"><Items>" + items
                + "</Items></PurchaseOrder>";
    }

    private static String item(String part, String quantity, String price) {
        return "<Item PartNumber=\"" + part + "\"><Quantity>" + quantity + "</Quantity><USPrice>" + price
                + "</USPrice></Item>";
    }
}
