package waybill.app.camel;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.camel.CamelContext;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import waybill.app.bus.Bus;
import waybill.app.fixtures.InProcess;
import waybill.app.fixtures.JmsClient;

/** The example on Waybill. Its own ClassicRouteTest expects the same of plain Camel. */
@Tag("slow")
class ClassicExampleIT {
    @Test
    void eachOrderGetsARowAndGoesToTheQueueForItsParts(@TempDir Path home) throws Exception {
        InProcess waybill = new InProcess(home);
        assertThat(waybill.run("init", "--example", "classic").err()).isEmpty();
        String valves = Files.readString(home.resolve("samples/classic/order-1001.xml"));
        String other = Files.readString(home.resolve("samples/classic/order-1002.xml"));
        waybill.drop("classic/a-nameless.xml", "<PurchaseOrder/>");
        waybill.drop("classic/b-valves.xml", valves);
        waybill.drop("classic/c-other.xml", other);

        try (Bus bus = waybill.start();
                JmsClient client = new JmsClient(bus.status().broker())) {
            assertThat(client.receiveTexts("classic.important", 1)).containsExactly(valves);
            assertThat(client.receiveTexts("classic.other", 1)).containsExactly(other);
        }

        assertThat(waybill.sql("select order_number, items from classic_order order by 1"))
                .containsExactly("1001|2", "1002|1");
        assertThat(waybill.states())
                .containsExactly("a-nameless.xml|parked", "b-valves.xml|delivered", "c-other.xml|delivered");
    }

    @Test
    void itsOwnTestRunsOnTheCamelThatWeShip() {
        assertThat(Path.of("../examples/classic/pom.xml"))
                .content()
                .contains("<camel.version>" + CamelContext.class.getPackage().getImplementationVersion() + "<");
    }
}
