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
import java.util.UUID;
import org.apache.activemq.artemis.api.core.ActiveMQException;
import org.apache.activemq.artemis.api.core.ActiveMQObjectClosedException;
import org.apache.activemq.artemis.api.core.SimpleString;
import org.apache.activemq.artemis.api.core.client.ClientConsumer;
import org.apache.activemq.artemis.api.core.client.ClientMessage;
import org.apache.activemq.artemis.reader.MessageUtil;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import waybill.connectors.Handlings;
import waybill.connectors.Surroundings;
import waybill.connectors.internal.receive.JmsReplies;
import waybill.connectors.queue.internal.ReplyRequests;
import waybill.delivery.Body;
import waybill.delivery.Receipt;
import waybill.delivery.Source;
import waybill.delivery.work.Causes;
import waybill.delivery.work.OutageException;

/** Takes messages from a queue. They stay the broker's until the batch is on record. */
public final class QueueSource implements Source<QueueArrival> {
    /** A sender's key for a message: a second one with the same key is a duplicate. */
    public static final String IDEMPOTENCY_KEY = "WaybillIdempotencyKey";

    private static final Logger LOG = LoggerFactory.getLogger(QueueSource.class);
    private static final int LONGEST_NAME = 255;
    private static final int NO_PREFETCH = 0;
    private static final int ANY_RATE = -1;

    private record Link(BrokerSession session, ClientConsumer consumer, boolean oneByOne) {}

    private final Broker broker;
    private final String queue;
    private final Surroundings surroundings;
    private final Deque<List<ClientMessage>> inHand = new ArrayDeque<>();
    /** Several sources may read one queue, and each needs a place of its own for a large body. */
    private final String scratchKey = UUID.randomUUID().toString();

    private final CutOffs cutOffs;
    private @Nullable Path scratch;
    private @Nullable Link link;
    private @Nullable ClientMessage awaited;
    private boolean backlog;

    public QueueSource(Broker broker, String queue, Surroundings surroundings) {
        this.broker = broker;
        this.queue = queue;
        this.surroundings = surroundings;
        this.cutOffs = new CutOffs(broker, queue);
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
            if (link != null && link.oneByOne() && !cutOffs.isRecent()) {
                release();
                if (cutOffs.isNoticeOwed()) {
                    return notice();
                }
            }
            Link open = link();
            while (batch.size() < (open.oneByOne() ? 1 : BATCH_MESSAGES) && bytes < BATCH_BYTES) {
                ClientMessage message = awaited != null ? awaited : next(open.consumer(), batch.isEmpty());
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
            backlog = (bytes >= BATCH_BYTES && !open.oneByOne())
                    || (batch.size() == BATCH_MESSAGES
                            && batch.get(BATCH_MESSAGES - 1).saved() == null);
            if (!messages.isEmpty()) {
                inHand.add(messages);
            }
            if (batch.isEmpty()) {
                cutOffs.foundEmpty();
            }
            return batch.isEmpty() && cutOffs.isNoticeOwed() ? notice() : batch;
        } catch (IOException e) {
            throw unarchived(e);
        } catch (ActiveMQException e) {
            if (!wasCutOff(e)) {
                throw broker.outage(e);
            }
            // Messages that stand before the one at fault are taken first, one by one.
            boolean again = cutOffs.isRecent();
            OutageException outage = cutOffs.record(e);
            if (!again || !cutOffs.isNoticeOwed() || !inHand.isEmpty()) {
                throw outage;
            }
            release();
            return notice();
        }
    }

    @Override
    public void await(Duration longest) {
        try {
            awaited = link().consumer().receive(Math.max(1, longest.toMillis()));
        } catch (ActiveMQException e) {
            // The next take reports a cut-off.
            if (!wasCutOff(e)) {
                release();
                throw broker.outage(e);
            }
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
        JmsReplies.answerDuplicates(
                receipts, surroundings.database(), place -> new ReplyTransport(broker, surroundings));
        List<ClientMessage> messages = inHand.removeFirst();
        if (messages.isEmpty()) {
            // A notice, of which the broker knows nothing.
            return;
        }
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
            cutOffs.acknowledged();
        } catch (ActiveMQException e) {
            throw wasCutOff(e) ? cutOffs.record(e) : broker.outage(e);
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
        try {
            // The body of a message that was never archived: the broker still has it, or the archive had it already.
            if (scratch != null) {
                Files.deleteIfExists(scratch);
            }
        } catch (IOException e) {
            LOG.debug("{} is left for the next start to remove", scratch, e);
        }
    }

    private List<QueueArrival> notice() {
        inHand.add(List.of());
        return List.of(cutOffs.notice(name()));
    }

    private static @Nullable ClientMessage next(ClientConsumer consumer, boolean first) throws ActiveMQException {
        ClientMessage message = consumer.receiveImmediate();
        // The broker's "no more" can overtake the news that it has cut the consumer off. A second one cannot.
        if (message == null && first) {
            message = consumer.receiveImmediate();
        }
        if (message == null && consumer.isClosed()) {
            throw new ActiveMQObjectClosedException("The consumer is closed");
        }
        return message;
    }

    /** Whether the broker has closed the consumer, though it still answers and has the queue. */
    private boolean wasCutOff(ActiveMQException failure) {
        // The failure of an acknowledgement can overtake the news that the consumer is closed.
        boolean unknownToBroker = String.valueOf(failure.getMessage()).contains("doesn't exist on the server");
        try {
            return link != null
                    && (unknownToBroker || link.consumer().isClosed())
                    && link.session().core().queueQuery(SimpleString.of(queue)).isExists();
        } catch (ActiveMQException down) {
            return false;
        }
    }

    private Link link() throws ActiveMQException {
        if (link == null) {
            BrokerSession session = broker.open();
            try {
                session.requireQueue(queue);
                CompressedBodies.receiveRaw(session.core());
                boolean oneByOne = cutOffs.isRecent();
                ClientConsumer consumer = oneByOne
                        ? session.core().createConsumer(queue, null, NO_PREFETCH, ANY_RATE, false)
                        : session.core().createConsumer(queue);
                session.core().start();
                link = new Link(session, consumer, oneByOne);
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

    private static ReceivedBody save(ClientMessage message, Path file) throws IOException, ActiveMQException {
        try {
            return ReceivedBody.saved(message, file);
        } catch (IOException | ActiveMQException e) {
            // The part that was written may be what has filled the disk.
            Files.deleteIfExists(file);
            throw e;
        }
    }

    private QueueArrival read(ClientMessage message) throws IOException, ActiveMQException {
        Map<String, String> headers = JmsMessages.headersOf(message);
        headers.keySet().removeIf(header -> header.startsWith(JmsReplies.PREFIX));
        if (message.containsProperty(MessageUtil.REPLYTO_HEADER_NAME)
                && BrokerSession.topicOf(queue).isEmpty()) {
            headers.putAll(ReplyRequests.of(
                    message,
                    headers.get(JmsMessages.MESSAGE_ID),
                    new ReplyRequests.Rules(null, false, queue),
                    broker.settingsName(),
                    broker.isEmbedded()));
        }
        Path saved = null;
        if (ReceivedBody.isLarge(message)) {
            saved = surroundings.archive().scratch(scratchKey);
            scratch = saved;
        }
        ReceivedBody received = saved == null ? ReceivedBody.inMemory(message) : save(message, saved);
        Body body = received.body();
        String jmsId = headers.getOrDefault(JmsMessages.MESSAGE_ID, "message " + message.getMessageID());
        // Senders choose JMS ids and may repeat them. The broker's id is its own, but starts again with a new journal.
        String key = "q" + Long.toHexString(message.getTimestamp()) + "." + Long.toHexString(message.getMessageID())
                + "." + Integer.toHexString((queue + jmsId).hashCode()) + "."
                + body.checksum().substring(0, 12);
        String name = headers.getOrDefault(Handlings.NAME, jmsId);
        String senderKey = headers.get(IDEMPOTENCY_KEY);
        String refusal = received.refusal();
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
