package waybill.connectors.queue;

import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.apache.activemq.artemis.api.core.ActiveMQException;
import org.apache.activemq.artemis.api.core.SimpleString;
import org.jspecify.annotations.Nullable;

/** Counts the messages in the routes' queues, and creates those that are missing so that clients can find them. */
public final class QueueDepths implements AutoCloseable {
    private final Broker broker;
    private final Supplier<Set<String>> queues;
    private @Nullable BrokerSession session;

    public QueueDepths(Broker broker, Supplier<Set<String>> queues) {
        this.broker = broker;
        this.queues = queues;
    }

    public synchronized Map<String, Long> count() {
        try {
            if (session == null) {
                session = broker.open();
            }
            Map<String, Long> depths = new TreeMap<>();
            for (String queue : queues.get()) {
                session.requireQueue(queue);
                depths.put(
                        queue, session.core().queueQuery(SimpleString.of(queue)).getMessageCount());
            }
            return depths;
        } catch (ActiveMQException | RuntimeException e) {
            close();
            throw broker.outage(e);
        }
    }

    @Override
    public synchronized void close() {
        if (session != null) {
            session.close();
        }
        session = null;
    }
}
