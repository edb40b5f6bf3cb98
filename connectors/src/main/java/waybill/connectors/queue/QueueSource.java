package waybill.connectors.queue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import org.apache.activemq.artemis.api.core.ActiveMQException;
import org.apache.activemq.artemis.api.core.client.ClientConsumer;
import org.apache.activemq.artemis.api.core.client.ClientMessage;
import org.jspecify.annotations.Nullable;
import waybill.connectors.Handlings;
import waybill.connectors.Surroundings;
import waybill.delivery.Body;
import waybill.delivery.Receipt;
import waybill.delivery.Source;
import waybill.delivery.work.Causes;
import waybill.delivery.work.OutageException;

/** Takes messages from a queue. They stay the broker's until the batch is on record. */
public final class QueueSource implements Source<QueueArrival> {
    /** A sender's key for a message: a second one with the same key is a duplicate. */
    public static final String IDEMPOTENCY_KEY = "WaybillIdempotencyKey";

    private static final int LONGEST_NAME = 255;

    private record Link(BrokerSession session, ClientConsumer consumer) {}

    private final Broker broker;
    private final String queue;
    private final Surroundings surroundings;
    private final Deque<List<ClientMessage>> inHand = new ArrayDeque<>();
    private @Nullable Link link;
    private @Nullable ClientMessage awaited;
    private boolean backlog;

    public QueueSource(Broker broker, String queue, Surroundings surroundings) {
        this.broker = broker;
        this.queue = queue;
        this.surroundings = surroundings;
    }

    @Override
    public String name() {
        return BrokerSession.topicOf(queue).map(topic -> "topic " + topic).orElse("queue " + queue);
    }

    @Override
    public List<QueueArrival> take() throws IOException {
        List<QueueArrival> batch = new ArrayList<>();
        List<ClientMessage> messages = new ArrayList<>();
        long bytes = 0;
        backlog = false;
        try {
            ClientConsumer consumer = link().consumer();
            while (batch.size() < BATCH_MESSAGES && bytes < BATCH_BYTES) {
                ClientMessage message = awaited != null ? awaited : consumer.receiveImmediate();
                awaited = null;
                if (message == null) {
                    break;
                }
                messages.add(message);
                QueueArrival arrival = read(message);
                batch.add(arrival);
                // There is one place for a saved body, so such a message ends its batch, and none is taken behind it.
                if (arrival.saved() != null) {
                    break;
                }
                bytes += arrival.body().size();
            }
            backlog = bytes >= BATCH_BYTES
                    || (batch.size() == BATCH_MESSAGES
                            && batch.get(BATCH_MESSAGES - 1).saved() == null);
            if (!messages.isEmpty()) {
                inHand.add(messages);
            }
            return batch;
        } catch (IOException e) {
            throw unarchived(e);
        } catch (ActiveMQException e) {
            throw broker.outage(e);
        }
    }

    @Override
    public void await(Duration longest) {
        try {
            awaited = link().consumer().receive(Math.max(1, longest.toMillis()));
        } catch (ActiveMQException e) {
            release();
            throw broker.outage(e);
        }
    }

    @Override
    public void acknowledge(List<Receipt<QueueArrival>> receipts) throws IOException {
        for (Receipt<QueueArrival> receipt : receipts) {
            Path saved = receipt.arrival().saved();
            if (saved != null && receipt.archived() != null) {
                try {
                    surroundings.archive().keep(saved, receipt.archived());
                    surroundings.archive().sync();
                } catch (IOException e) {
                    throw unarchived(e);
                }
            }
        }
        List<ClientMessage> messages = inHand.removeFirst();
        if (receipts.size() < messages.size()) {
            // The broker offers them all again, and those that are on record are then known and acknowledged.
            release();
            return;
        }
        try {
            for (ClientMessage message : messages) {
                message.acknowledge();
            }
            link().session().core().commit();
        } catch (ActiveMQException e) {
            throw broker.outage(e);
        }
    }

    @Override
    public boolean hasBacklog() {
        return backlog;
    }

    @Override
    public void release() {
        if (link != null) {
            link.session().close();
        }
        link = null;
        awaited = null;
        inHand.clear();
    }

    @Override
    public void close() {
        release();
    }

    private Link link() throws ActiveMQException {
        if (link == null) {
            BrokerSession session = broker.open();
            try {
                session.requireQueue(queue);
                ClientConsumer consumer = session.core().createConsumer(queue);
                session.core().start();
                link = new Link(session, consumer);
            } catch (ActiveMQException | RuntimeException e) {
                session.close();
                throw e;
            }
        }
        return link;
    }

    private static OutageException unarchived(IOException failure) {
        return new OutageException(
                "A large message cannot be saved in the archive: " + Causes.describe(failure), failure);
    }

    private static Body save(ClientMessage message, Path file) throws IOException, ActiveMQException {
        try {
            return JmsMessages.saveBody(message, file);
        } catch (IOException | ActiveMQException e) {
            // The part that was written may be what has filled the disk.
            Files.deleteIfExists(file);
            throw e;
        }
    }

    private QueueArrival read(ClientMessage message) throws IOException, ActiveMQException {
        Map<String, String> headers = JmsMessages.headersOf(message);
        // A large message may be compressed, and then its size says nothing of the memory that it needs.
        boolean large = message.isLargeMessage() || message.getBodySize() > Body.IN_MEMORY_BYTES;
        Path saved = large
                ? surroundings
                        .archive()
                        .scratch(queue + "-" + ProcessHandle.current().pid())
                : null;
        Body body = saved == null ? JmsMessages.smallBodyOf(message) : save(message, saved);
        String jmsId = headers.getOrDefault(JmsMessages.MESSAGE_ID, "message " + message.getMessageID());
        // Senders choose JMS ids and may repeat them. The broker's id is its own, but starts again with a new journal.
        String key = "q" + Long.toHexString(message.getTimestamp()) + "." + Long.toHexString(message.getMessageID())
                + "." + Integer.toHexString((queue + jmsId).hashCode()) + "."
                + body.checksum().substring(0, 12);
        String name = headers.getOrDefault(Handlings.NAME, jmsId);
        String senderKey = headers.get(IDEMPOTENCY_KEY);
        String refusal = JmsMessages.refusal(message);
        return new QueueArrival(
                key,
                name.length() > LONGEST_NAME ? name.substring(0, LONGEST_NAME) : name,
                name(),
                body,
                headers,
                senderKey == null ? null : "key:" + Body.of(senderKey).checksum(),
                refusal != null ? refusal : surroundings.refusalForSize(body.size()),
                saved);
    }
}
