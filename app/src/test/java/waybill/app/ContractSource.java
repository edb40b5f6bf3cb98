package waybill.app;

import jakarta.jms.JMSException;
import java.io.IOException;
import java.util.List;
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
