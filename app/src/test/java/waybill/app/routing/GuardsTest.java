package waybill.app.routing;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.jms.Message;
import java.io.ObjectInputStream;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Enumeration;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import waybill.app.bus.Bus;
import waybill.app.fixtures.Homes;
import waybill.app.fixtures.InProcess;
import waybill.app.fixtures.JmsClient;

class GuardsTest {
    private static final AtomicBoolean DESERIALISED = new AtomicBoolean();

    private InProcess waybill;

    private static final class Tripwire implements Serializable {
        private void readObject(ObjectInputStream in) {
            DESERIALISED.set(true);
        }
    }

    @BeforeEach
    void open(@TempDir Path folder) {
        waybill = new InProcess(folder.resolve("home"));
    }

    @Test
    void anObjectMessageIsParkedUnopenedAndTheQueueGoesOn() throws Exception {
        try (Bus bus = waybill.start();
                JmsClient client = new JmsClient(bus.status().broker())) {
            Message object = client.session.createObjectMessage(new Tripwire());
            object.setStringProperty("partner", "north");
            client.send(
                    "orders.in",
                    List.of(
                            object,
                            client.session.createMapMessage(),
                            client.session.createTextMessage(),
                            client.session.createMessage(),
                            client.session.createTextMessage(Homes.order(1, "A"))));
            bus.drain();
        }

        assertThat(waybill.sql("select state from waybill_message"))
                .containsExactlyInAnyOrder("parked", "parked", "parked", "parked", "delivered");
        assertThat(waybill.run("show", "1").out()).contains("ObjectMessage", "partner=north");
        assertThat(DESERIALISED).isFalse();
    }

    @Test
    void noHeaderOrNameSteersAnEndpointOrLeavesAFolder() throws Exception {
        waybill.write("config/routes/copy.yaml", """
                - route:
                    id: copy
                    from:
                      uri: queue:in?headers=partner
                      steps:
                        - to: folder:own
                        - to: file:%s/outbox/stock?fileName=fixed-${header.WaybillMessageId}
                        - to: queue:out
                        - toD: folder:${header.partner}
                """.formatted(waybill.home));
        try (Bus bus = waybill.start();
                JmsClient client = new JmsClient(bus.status().broker())) {
            List<Message> messages = new ArrayList<>();
            for (String partner : List.of("north", "../../escaped")) {
                Message message = client.session.createTextMessage("text");
                for (String header : List.of(
                        "WaybillName",
                        "CamelFileName",
                        "cAMELoVERRULEfILEnAME",
                        "CamelJmsDestinationName",
                        "WaybillLayout",
                        "other")) {
                    message.setStringProperty(header, "../../${sys.user.name}");
                }
                message.setStringProperty("partner", partner);
                messages.add(message);
            }
            client.send("in", messages);
            bus.drain();

            assertThat(Collections.list(
                            (Enumeration<?>) client.receive("out", 1).get(0).getPropertyNames()))
                    .map(Object::toString)
                    .filteredOn(name -> !name.matches("_AMQ.*|JMSX.*"))
                    .containsExactlyInAnyOrder("partner", "WaybillName", "WaybillMessageId");
        }

        assertThat(waybill.sql("select state from waybill_message order by id")).containsExactly("delivered", "parked");
        try (Stream<Path> files = Files.walk(waybill.home.getParent())) {
            assertThat(files.filter(Files::isRegularFile)
                            .map(file -> waybill.home.relativize(file).toString())
                            .filter(name -> !name.matches("(data|config)/.*")))
                    .containsExactlyInAnyOrder(
                            "outbox/own/_._.._${sys.user.name}",
                            "outbox/north/_._.._${sys.user.name}",
                            "outbox/stock/fixed-1",
                            "outbox/stock/fixed-2");
        }
    }

    @Test
    void aSendersKeyMakesItsSecondMessageADuplicate() throws Exception {
        try (Bus bus = waybill.start();
                JmsClient client = new JmsClient(bus.status().broker())) {
            for (String key : List.of("a", "a", "b")) {
                Message message = client.session.createTextMessage(Homes.order(1, "A"));
                message.setStringProperty("WaybillIdempotencyKey", key);
                client.send("orders.in", List.of(message));
            }
            bus.drain();
        }

        assertThat(waybill.sql("select state from waybill_message order by id"))
                .containsExactly("delivered", "duplicate", "delivered");
    }
}
