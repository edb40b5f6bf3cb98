package waybill.app.crashes;

import jakarta.jms.JMSException;
import jakarta.jms.Message;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentLinkedDeque;
import org.apache.activemq.artemis.api.core.ActiveMQDuplicateIdException;
import waybill.app.fixtures.JmsClient;

/**
 * An outside sender that gets each message into {@code orders.in} exactly once, though the broker dies under it. A
 * transaction whose fate it does not know is sent again with the same duplicate id. That id is the broker's business:
 * the messages carry no idempotency key, which would hide a double of the bus's own making.
 */
final class JmsSender {
    private record Transaction(String id, Map<String, String> textsByName) {}

    private final Deque<Transaction> unconfirmed = new ConcurrentLinkedDeque<>();

    void add(Map<String, String> textsByName) {
        unconfirmed.add(new Transaction(UUID.randomUUID().toString(), textsByName));
    }

    /** What is not confirmed when this throws is kept for the next call. */
    void flush(String broker) throws JMSException {
        while (!unconfirmed.isEmpty()) {
            try (JmsClient client = new JmsClient(broker)) {
                client.send("orders.in", messages(client, unconfirmed.getFirst()));
            } catch (JMSException e) {
                if (!(e.getCause() instanceof ActiveMQDuplicateIdException)) {
                    throw e;
                }
            }
            unconfirmed.removeFirst();
        }
    }

    private static List<Message> messages(JmsClient client, Transaction transaction) throws JMSException {
        List<Message> messages = new ArrayList<>();
        for (Map.Entry<String, String> text : transaction.textsByName().entrySet()) {
            Message message = client.session.createTextMessage(text.getValue());
            message.setStringProperty("WaybillName", text.getKey());
            messages.add(message);
        }
        messages.get(0).setStringProperty("_AMQ_DUPL_ID", transaction.id());
        return messages;
    }
}
