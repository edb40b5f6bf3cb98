package waybill.connectors.queue;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.apache.activemq.artemis.api.core.SimpleString;
import org.apache.activemq.artemis.api.core.client.ClientConsumer;
import org.apache.activemq.artemis.api.core.client.ClientMessage;
import org.apache.activemq.artemis.api.core.client.ClientSession;
import waybill.connectors.Secrets;
import waybill.connectors.queue.internal.AmqpHandover;
import waybill.delivery.Body;

/** Looks into queues and manages them, over the client protocol, so that it works on an outside broker too. */
public final class QueueAdmin {
    private static final int PREVIEW_CHARACTERS = 20_000;

    public record Queue(String name, long depth, int consumers) {}

    /** @param id the broker's own, by which it can be moved */
    public record Browsed(
            String id, Instant sentAt, long size, Map<String, String> headers, String text, boolean truncated) {}

    @FunctionalInterface
    private interface Work<T> {
        T run(BrokerSession session) throws Exception;
    }

    private final Broker broker;

    public QueueAdmin(Broker broker) {
        this.broker = broker;
    }

    /** The durable queues, by name. */
    public List<Queue> list() {
        return inSession(session -> {
            List<Queue> queues = new ArrayList<>();
            for (Object name : (Object[]) session.manage("broker", "getQueueNames")) {
                ClientSession.QueueQuery queue = session.core().queueQuery(SimpleString.of(name.toString()));
                if (queue.isExists() && queue.isDurable() && !name.toString().startsWith("$")) {
                    queues.add(new Queue(name.toString(), queue.getMessageCount(), queue.getConsumerCount()));
                }
            }
            queues.sort(Comparator.comparing(Queue::name, String.CASE_INSENSITIVE_ORDER));
            return queues;
        });
    }

    public boolean exists(String queue) {
        return inSession(
                session -> session.core().queueQuery(SimpleString.of(queue)).isExists());
    }

    /** Messages that a consumer holds but has not acknowledged are counted in the depth, and are not listed. */
    public List<Browsed> browse(String queue, int offset, int limit) {
        return inSession(session -> {
            List<Browsed> page = new ArrayList<>();
            try (ClientConsumer browser = session.core().createConsumer(queue, true)) {
                session.core().start();
                for (int position = 0; position < offset + limit; position++) {
                    ClientMessage message = browser.receiveImmediate();
                    if (message == null) {
                        break;
                    }
                    if (position >= offset) {
                        page.add(describe(message));
                    }
                }
            }
            return page;
        });
    }

    /** Moves these messages, or all if none is named. Returns how many were moved. */
    public long move(String from, String to, List<Long> ids) {
        return inSession(session -> {
            // The broker puts them straight into the queue, whatever its address, its type and its filter.
            Destination.queue(session, to);
            if (ids.isEmpty()) {
                return ((Number) session.manage("queue." + from, "moveMessages", "", to)).longValue();
            }
            long moved = 0;
            for (long id : ids) {
                moved += Boolean.TRUE.equals(session.manage("queue." + from, "moveMessage", id, to)) ? 1 : 0;
            }
            return moved;
        });
    }

    public long purge(String queue) {
        return inSession(session -> ((Number) session.manage("queue." + queue, "removeAllMessages")).longValue());
    }

    private static Browsed describe(ClientMessage message) {
        String refusal = ReceivedBody.refusalOf(message);
        String text;
        long size = message.containsProperty(AmqpHandover.FILE)
                ? new File(message.getStringProperty(AmqpHandover.FILE)).length()
                : message.getBodySize();
        boolean large = ReceivedBody.isLarge(message);
        if (refusal != null || large) {
            text = refusal != null ? "(neither text nor bytes)" : "(a large message)";
        } else {
            Body body = ReceivedBody.inMemory(message).body();
            size = body.size();
            text = new String(body.bytes(), UTF_8);
        }
        text = Secrets.maskDocument(text);
        return new Browsed(
                Long.toString(message.getMessageID()),
                Instant.ofEpochMilli(message.getTimestamp()),
                size,
                Secrets.maskHeaders(JmsMessages.headersOf(message)),
                text.substring(0, Math.min(text.length(), PREVIEW_CHARACTERS)),
                text.length() > PREVIEW_CHARACTERS || large);
    }

    private <T> T inSession(Work<T> work) {
        try (BrokerSession session = broker.open()) {
            return work.run(session);
        } catch (Exception e) {
            throw broker.outage(e);
        }
    }
}
