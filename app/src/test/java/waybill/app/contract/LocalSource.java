package waybill.app.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import jakarta.jms.JMSException;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.UUID;
import waybill.app.bus.Bus;
import waybill.app.fixtures.Api;
import waybill.app.fixtures.InProcess;
import waybill.app.fixtures.JmsClient;
import waybill.app.fixtures.Waybill;

/** The sources that need no server beside the bus. */
public enum LocalSource implements ContractSource {
    FOLDER("inbox:in") {
        @Override
        public void offer(InProcess waybill, Bus bus, String text) throws IOException {
            // A file that is replaced just as the bus archives it is parked as changed, which is not on trial here.
            await().atMost(Waybill.PATIENCE)
                    .pollInterval(DeliveryContract.POLL)
                    .until(() -> Files.notExists(waybill.home.resolve("inbox/in/same-name.xml")));
            waybill.drop("in/same-name.xml", text);
        }
    },
    QUEUE("queue:in") {
        @Override
        public void offer(InProcess waybill, Bus bus, String text) throws JMSException {
            try (JmsClient client = new JmsClient(bus.status().broker())) {
                client.sendTexts("in", List.of(text));
            }
        }
    },
    RECEIVE("receive:in") {
        /** Without a key, so a refusal of a request that was committed all the same would double it. */
        @Override
        public void offer(InProcess waybill, Bus bus, String text) {
            Api sender = Api.admin(bus);
            int status = await().atMost(Waybill.PATIENCE)
                    .pollInterval(DeliveryContract.POLL)
                    .until(() -> sender.send("POST", "/receive/in", text).status(), code -> code != 503);
            assertThat(status).isEqualTo(text.contains("bad") ? 422 : 200);
        }
    },
    CAMEL_FILE("file:inbox/in?initialDelay=0&delay=20&exclude=.*part") {
        @Override
        public void offer(InProcess waybill, Bus bus, String text) throws IOException {
            waybill.drop("in/" + UUID.randomUUID(), text);
        }
    },
    CAMEL_JMS("jms:queue:in") {
        @Override
        public void offer(InProcess waybill, Bus bus, String text) throws Exception {
            QUEUE.offer(waybill, bus, text);
        }
    };

    private final String uri;

    LocalSource(String uri) {
        this.uri = uri;
    }

    @Override
    public String uri() {
        return uri;
    }
}
