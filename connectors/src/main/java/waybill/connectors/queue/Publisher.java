package waybill.connectors.queue;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.activemq.artemis.api.core.ActiveMQDuplicateIdException;
import org.apache.activemq.artemis.api.core.ActiveMQException;
import org.apache.activemq.artemis.api.core.ActiveMQExceptionType;
import org.apache.activemq.artemis.api.core.Message;
import org.apache.activemq.artemis.api.core.client.ClientMessage;
import org.apache.activemq.artemis.api.core.client.ClientProducer;
import org.jspecify.annotations.Nullable;
import waybill.delivery.Body;
import waybill.delivery.work.Causes;
import waybill.delivery.work.OutageException;

/** Sends messages to a queue as an outside client would. */
public final class Publisher {
    public record Publication(Body body, Map<String, String> headers) {}

    private Publisher() {}

    /** Sends all of them or none. */
    public static void publish(Broker broker, String queue, Iterable<Publication> messages) throws IOException {
        try (BrokerSession session = broker.open()) {
            Destination destination = Destination.queue(session, queue);
            try (ClientProducer producer = session.core().createProducer(destination.address())) {
                for (Publication publication : messages) {
                    ClientMessage message =
                            JmsMessages.create(session.core(), publication.body(), publication.headers());
                    destination.prepare(message);
                    producer.send(message);
                }
                destination.confirm(session);
                session.core().commit();
            }
        } catch (ActiveMQException e) {
            if (e.getType() == ActiveMQExceptionType.LARGE_MESSAGE_ERROR_BODY
                    && e.getCause() instanceof IOException unread) {
                throw unread;
            }
            throw broker.outage(e);
        }
    }

    /** Returns false if the broker has had a message with this key, and so takes no other. */
    public static boolean publishOnce(Broker broker, String queue, Publication message, @Nullable String key) {
        Map<String, String> headers = new HashMap<>(message.headers());
        if (key != null) {
            // The broker remembers the last 20,000 keys; a route that reads the queue remembers all.
            headers.put(
                    Message.HDR_DUPLICATE_DETECTION_ID.toString(), Body.of(key).checksum());
            headers.put(QueueSource.IDEMPOTENCY_KEY, key);
        }
        try {
            publish(broker, queue, List.of(new Publication(message.body(), headers)));
            return true;
        } catch (OutageException e) {
            if (Causes.find(e, ActiveMQDuplicateIdException.class).isPresent()) {
                return false;
            }
            throw e;
        } catch (IOException e) {
            throw new OutageException(Causes.describe(e), e);
        }
    }
}
