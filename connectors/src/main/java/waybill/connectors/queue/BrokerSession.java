package waybill.connectors.queue;

import java.util.Optional;
import java.util.UUID;
import org.apache.activemq.artemis.api.core.ActiveMQAddressExistsException;
import org.apache.activemq.artemis.api.core.ActiveMQException;
import org.apache.activemq.artemis.api.core.ActiveMQExceptionType;
import org.apache.activemq.artemis.api.core.ActiveMQQueueExistsException;
import org.apache.activemq.artemis.api.core.QueueConfiguration;
import org.apache.activemq.artemis.api.core.RoutingType;
import org.apache.activemq.artemis.api.core.SimpleString;
import org.apache.activemq.artemis.api.core.client.ClientConsumer;
import org.apache.activemq.artemis.api.core.client.ClientMessage;
import org.apache.activemq.artemis.api.core.client.ClientProducer;
import org.apache.activemq.artemis.api.core.client.ClientSession;
import org.apache.activemq.artemis.api.core.client.ServerLocator;
import org.apache.activemq.artemis.api.core.management.ManagementHelper;
import org.apache.activemq.artemis.utils.CompositeAddress;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One connection with one transacted session. Closing it rolls back what was not committed. */
public final class BrokerSession implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(BrokerSession.class);
    private static final long CLOSE_PATIENCE_MILLIS = 1_000;
    private static final long LONGEST_OPERATION_MILLIS = 120_000;

    /** Stands between a topic and its subscriber in the name of a subscription. No name of a queue or a topic has it. */
    private static final char SUBSCRIBED_BY = '~';

    private final ServerLocator locator;
    private final ClientSession session;

    BrokerSession(ServerLocator locator, ClientSession session) {
        this.locator = locator;
        this.session = session;
    }

    /** The name of the queue that holds a topic's messages for one subscriber. */
    static String subscription(String topic, String subscriber) {
        return topic + SUBSCRIBED_BY + subscriber;
    }

    /** Empty unless the queue is a {@link #subscription}. */
    static Optional<String> topicOf(String queue) {
        int end = queue.indexOf(SUBSCRIBED_BY);
        return end < 0 ? Optional.empty() : Optional.of(queue.substring(0, end));
    }

    ClientSession core() {
        return session;
    }

    /** Creates the queue if it is missing, because Artemis drops what is sent to an address that has none. */
    public SimpleString requireQueue(String name) throws ActiveMQException {
        SimpleString queue = SimpleString.of(name);
        ClientSession.QueueQuery existing = session.queueQuery(queue);
        if (existing.isExists()) {
            return existing.getAddress().equals(queue)
                    ? queue
                    : CompositeAddress.toFullyQualified(existing.getAddress(), queue);
        }
        RoutingType routing = topicOf(name).isPresent() ? RoutingType.MULTICAST : RoutingType.ANYCAST;
        // A broker whose auto-creation is off makes no address for a new queue.
        SimpleString address = requireAddress(topicOf(name).orElse(name), routing);
        try {
            session.createQueue(QueueConfiguration.of(queue)
                    .setAddress(address)
                    .setRoutingType(routing)
                    .setDurable(true)
                    .setPurgeOnNoConsumers(false)
                    .setAutoCreateAddress(true));
        } catch (ActiveMQQueueExistsException e) {
            LOG.debug("Another client has just created {}", name);
        }
        return queue;
    }

    SimpleString requireTopic(String name) throws ActiveMQException {
        return requireAddress(name, RoutingType.MULTICAST);
    }

    private SimpleString requireAddress(String name, RoutingType routing) throws ActiveMQException {
        SimpleString address = SimpleString.of(name);
        try {
            if (!session.addressQuery(address).isExists()) {
                session.createAddress(address, routing, false);
            }
        } catch (ActiveMQAddressExistsException e) {
            LOG.debug("Another client has just created {}", name);
        }
        return address;
    }

    /**
     * Fails while another session has claimed the same parcel. The broker knows a duplicate id only once its transaction
     * has committed, so a parcel must not be sent again while the commit of a broken connection can still arrive.
     */
    void claim(String parcelId) throws ActiveMQException {
        session.addUniqueMetaData("waybill-parcel", parcelId);
    }

    /** Calls an operation of Artemis's management API, and returns its result. It commits the session. */
    public Object manage(String resource, String operation, Object... arguments) throws ActiveMQException {
        SimpleString replies = SimpleString.of("waybill.reply." + UUID.randomUUID());
        session.createQueue(QueueConfiguration.of(replies)
                .setRoutingType(RoutingType.ANYCAST)
                .setDurable(false)
                .setTemporary(true));
        try (ClientProducer producer = session.createProducer("activemq.management");
                ClientConsumer consumer = session.createConsumer(replies)) {
            ClientMessage request = session.createMessage(false);
            ManagementHelper.putOperationInvocation(request, resource, operation, arguments);
            request.setReplyTo(replies);
            session.start();
            producer.send(request);
            session.commit();
            ClientMessage reply = consumer.receive(LONGEST_OPERATION_MILLIS);
            if (reply == null || !ManagementHelper.hasOperationSucceeded(reply)) {
                throw new ActiveMQException(operation
                        + (reply == null ? " got no answer" : " was refused: " + ManagementHelper.getResult(reply)));
            }
            return ManagementHelper.getResult(reply);
        } catch (ActiveMQException | RuntimeException e) {
            throw e;
        } catch (Exception e) {
            throw new ActiveMQException(ActiveMQExceptionType.GENERIC_EXCEPTION, operation + " failed", e);
        }
    }

    /** Does not wait long for a broker that hangs; the closing then goes on by itself. */
    @Override
    public void close() {
        Thread closing = new Thread(this::closeNow, "broker session close");
        closing.setDaemon(true);
        closing.start();
        try {
            closing.join(CLOSE_PATIENCE_MILLIS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void closeNow() {
        try (locator) {
            session.close();
        } catch (ActiveMQException | RuntimeException e) {
            LOG.debug("The session was already broken", e);
        }
    }
}
