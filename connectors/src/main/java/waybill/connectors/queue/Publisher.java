package waybill.connectors.queue;

import java.io.IOException;
import java.util.Map;
import org.apache.activemq.artemis.api.core.ActiveMQException;
import org.apache.activemq.artemis.api.core.client.ClientProducer;
import waybill.delivery.Body;

/** Sends messages to a queue as an outside client would. */
public final class Publisher {
    public record Publication(Body body, Map<String, String> headers) {}

    private Publisher() {}

    /** Sends all of them or none. */
    public static void publish(Broker broker, String queue, Iterable<Publication> messages) throws IOException {
        try (BrokerSession session = broker.open();
                ClientProducer producer = session.core().createProducer(session.requireQueue(queue))) {
            for (Publication message : messages) {
                producer.send(JmsMessages.create(session.core(), message.body(), message.headers()));
            }
            session.core().commit();
        } catch (ActiveMQException e) {
            throw broker.outage(e);
        }
    }
}
