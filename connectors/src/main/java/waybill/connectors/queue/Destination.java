package waybill.connectors.queue;

import org.apache.activemq.artemis.api.core.ActiveMQException;
import org.apache.activemq.artemis.api.core.Message;
import org.apache.activemq.artemis.api.core.RoutingType;
import org.apache.activemq.artemis.api.core.SimpleString;
import org.apache.activemq.artemis.api.core.client.ClientSession;
import org.apache.activemq.artemis.core.filter.Filter;
import org.apache.activemq.artemis.core.filter.impl.FilterImpl;
import org.apache.activemq.artemis.utils.CompositeAddress;
import org.jspecify.annotations.Nullable;
import waybill.delivery.work.OutageException;

/**
 * How to address a message so that one queue, or one topic, keeps it. Artemis confirms a send that reaches no queue, so
 * the sender has to look: before it sends, and again before it commits.
 *
 * @param filter the queue's own, which drops what does not match
 */
record Destination(
        String name,
        boolean topic,
        SimpleString address,
        RoutingType routing,
        @Nullable Filter filter) {

    /**
     * Creates the queue if it is missing.
     *
     * @throws OutageException if it would not keep a message
     */
    static Destination queue(BrokerSession session, String name) throws ActiveMQException {
        Destination found = findQueue(session.core(), name);
        if (found == null) {
            session.requireQueue(name);
            found = findQueue(session.core(), name);
        }
        if (found == null) {
            throw changed(name);
        }
        return found;
    }

    /**
     * Creates the topic if it is missing.
     *
     * @throws OutageException if the name is a queue's
     */
    static Destination topic(BrokerSession session, String name) throws ActiveMQException {
        SimpleString address = session.requireTopic(name);
        if (!isTopic(session.core(), address)) {
            throw new OutageException("On the broker, " + name + " is a queue's address (anycast) and no topic, so it"
                    + " would drop what is published. Send to queue:" + name + ", or make the address multicast.");
        }
        return new Destination(name, true, address, RoutingType.MULTICAST, null);
    }

    private static OutageException changed(String name) {
        return new OutageException(name + " was deleted or changed on the broker during a send, so nothing was sent.");
    }

    /** @throws OutageException if the queue's filter would drop it */
    void prepare(Message message) {
        message.setRoutingType(routing);
        if (filter != null && !filter.match(message)) {
            throw new OutageException("The queue " + name + " has the filter " + filter.getFilterString()
                    + ", and would drop a message that does not match it. Change the filter, or use another queue.");
        }
    }

    /**
     * Comes between the sends of a transaction and its commit. The broker routes each send as it comes.
     *
     * @throws OutageException if they may have reached no queue, or the wrong one
     */
    void confirm(BrokerSession session) throws ActiveMQException {
        if (!(topic ? isTopic(session.core(), address) : equals(findQueue(session.core(), name)))) {
            throw changed(name);
        }
    }

    static boolean isTopic(ClientSession session, SimpleString address) throws ActiveMQException {
        ClientSession.AddressQuery found = session.addressQuery(address);
        return found.isExists() && found.isSupportsMulticast();
    }

    static @Nullable Destination findQueue(ClientSession session, String name) throws ActiveMQException {
        SimpleString simple = SimpleString.of(name);
        ClientSession.QueueQuery queue = session.queueQuery(simple);
        if (!queue.isExists()) {
            return null;
        }
        String fault = faultOf(queue);
        if (fault != null) {
            throw new OutageException("The queue " + name + " " + fault
                    + ", so it would lose messages. Change that on the broker, or use another queue.");
        }
        // The broker keeps duplicate ids for each spelling of an address, so an ordinary queue keeps its plain one.
        return new Destination(
                name,
                false,
                ownsItsAddress(session, simple, queue)
                        ? simple
                        : CompositeAddress.toFullyQualified(queue.getAddress(), simple),
                queue.getRoutingType(),
                FilterImpl.createFilter(queue.getFilterString()));
    }

    private static @Nullable String faultOf(ClientSession.QueueQuery queue) {
        if (Boolean.FALSE.equals(queue.isEnabled())) {
            return "is disabled";
        }
        if (queue.isPurgeOnNoConsumers()) {
            return "is set to purge-on-no-consumers";
        }
        // A temporary queue is a client's own, for answers that are of no use once the client has gone.
        return queue.isDurable() || queue.isTemporary() ? null : "is not durable";
    }

    /** Anycast queues of one address take turns, and multicast ones each get a copy. */
    private static boolean ownsItsAddress(ClientSession session, SimpleString name, ClientSession.QueueQuery queue)
            throws ActiveMQException {
        if (queue.getRoutingType() != RoutingType.ANYCAST || !queue.getAddress().equals(name)) {
            return false;
        }
        for (SimpleString other : session.addressQuery(name).getQueueNames()) {
            if (!other.equals(name) && takesTurns(session.queueQuery(other), name)) {
                return false;
            }
        }
        return true;
    }

    private static boolean takesTurns(ClientSession.QueueQuery queue, SimpleString address) {
        return queue.isExists() && queue.getRoutingType() == RoutingType.ANYCAST && address.equals(queue.getAddress());
    }
}
