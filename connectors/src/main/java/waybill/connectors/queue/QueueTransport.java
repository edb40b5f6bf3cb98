package waybill.connectors.queue;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import org.apache.activemq.artemis.api.core.ActiveMQDuplicateIdException;
import org.apache.activemq.artemis.api.core.ActiveMQException;
import org.apache.activemq.artemis.api.core.Message;
import org.apache.activemq.artemis.api.core.RoutingType;
import org.apache.activemq.artemis.api.core.client.ClientProducer;
import org.apache.activemq.artemis.api.core.client.ClientSession;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import waybill.connectors.Handlings;
import waybill.connectors.queue.internal.DirectSend;
import waybill.delivery.Body;
import waybill.delivery.Parcel;
import waybill.delivery.Transport;
import waybill.delivery.work.Claim;

/**
 * Sends parcels to a queue or a topic exactly once. The first message of each parcel carries the parcel's id as its duplicate id,
 * and the broker voids any transaction that holds an id it has seen. So one id guards a whole parcel, and the broker's
 * memory of 20,000 ids reaches back that many parcels.
 */
public final class QueueTransport implements Transport {
    public static final String SCHEME = "queue";

    private static final Logger LOG = LoggerFactory.getLogger(QueueTransport.class);

    @FunctionalInterface
    private interface MessageMaker {
        Message make(Body body, Map<String, String> headers) throws IOException;
    }

    private final Broker broker;
    private final String queue;
    private final RoutingType routing;
    private final LaneSession session;

    QueueTransport(Broker broker, String queue, RoutingType routing) {
        this.routing = routing;
        this.broker = broker;
        this.session = new LaneSession(broker);
        this.queue = queue;
    }

    @Override
    public void sendUnder(Claim held) {
        session.sendUnder(held);
    }

    @Override
    public void send(List<Parcel> parcels) throws IOException {
        try {
            if (!commit(parcels) && parcels.size() > 1) {
                for (Parcel parcel : parcels) {
                    commit(List.of(parcel));
                }
            }
        } catch (ActiveMQException | RuntimeException e) {
            close();
            throw broker.outage(e);
        }
    }

    @Override
    public void breakOff() {
        close();
    }

    @Override
    public void close() {
        session.close();
    }

    /** Returns false, and sends nothing, if the broker already has one of the parcels. */
    private boolean commit(List<Parcel> parcels) throws ActiveMQException, IOException {
        BrokerSession open = session.openFor(parcels.get(0).id());
        Destination to =
                routing == RoutingType.MULTICAST ? Destination.topic(open, queue) : Destination.queue(open, queue);
        try {
            DirectSend direct = broker.directSend();
            if (direct != null && areSmall(parcels)) {
                direct.send(open.core(), messagesOf(parcels, to, JmsMessages::createInBroker));
            } else {
                produce(parcels, to, open.core());
            }
            to.confirm(open);
            open.core().commit();
            return true;
        } catch (ActiveMQDuplicateIdException e) {
            LOG.debug("The queue {} already has a parcel that was sent again", queue);
            close();
            return false;
        }
    }

    private static boolean areSmall(List<Parcel> parcels) {
        return parcels.stream()
                .flatMap(parcel -> parcel.items().stream())
                .allMatch(item -> JmsMessages.isSmall(item.body(), item.headers()));
    }

    private static void produce(List<Parcel> parcels, Destination to, ClientSession client)
            throws ActiveMQException, IOException {
        try (ClientProducer producer = client.createProducer(to.address())) {
            // All made first: sent one by one as they are made, each would wake three threads of the broker.
            Deque<Message> unsent =
                    messagesOf(parcels, to, (body, headers) -> JmsMessages.create(client, body, headers));
            while (!unsent.isEmpty()) {
                producer.send(unsent.removeFirst());
            }
        }
    }

    private static Deque<Message> messagesOf(List<Parcel> parcels, Destination to, MessageMaker maker)
            throws IOException {
        Deque<Message> messages = new ArrayDeque<>();
        for (Parcel parcel : parcels) {
            boolean first = true;
            for (Parcel.Item item : parcel.items()) {
                Message message = maker.make(item.body(), item.headers()).setAddress(to.address());
                message.putStringProperty(Handlings.MESSAGE_ID, Long.toString(item.messageId()));
                if (first) {
                    message.putStringProperty(Message.HDR_DUPLICATE_DETECTION_ID, parcel.id());
                    first = false;
                }
                to.prepare(message);
                messages.add(message);
            }
        }
        return messages;
    }
}
