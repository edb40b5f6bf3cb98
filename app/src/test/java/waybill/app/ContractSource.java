package waybill.app;

import jakarta.jms.JMSException;
import java.io.IOException;
import java.util.List;
import java.util.UUID;
import waybill.app.bus.Bus;

/** The sources that the delivery contract is tried on. */
enum ContractSource {
    FOLDER("inbox:in") {
        @Override
        void offer(InProcess waybill, Bus bus, String text) throws IOException {
            waybill.drop("in/same-name.xml", text);
        }
    },
    QUEUE("queue:in") {
        @Override
        void offer(InProcess waybill, Bus bus, String text) throws JMSException {
            try (JmsClient client = new JmsClient(bus.status().broker())) {
                client.sendTexts("in", List.of(text));
            }
        }
    },
    CAMEL_FILE("file:inbox/in?initialDelay=0&delay=20&exclude=.*part") {
        @Override
        void offer(InProcess waybill, Bus bus, String text) throws IOException {
            waybill.drop("in/" + UUID.randomUUID(), text);
        }
    },
    CAMEL_JMS("jms:queue:in") {
        @Override
        void offer(InProcess waybill, Bus bus, String text) throws Exception {
            QUEUE.offer(waybill, bus, text);
        }
    };

    private final String uri;

    ContractSource(String uri) {
        this.uri = uri;
    }

    String uri() {
        return uri;
    }

    abstract void offer(InProcess waybill, Bus bus, String text) throws Exception;
}
