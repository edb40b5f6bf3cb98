package waybill.connectors.queue;

import org.apache.activemq.artemis.api.core.ActiveMQException;
import org.apache.activemq.artemis.api.core.ActiveMQQueueExistsException;
import org.apache.activemq.artemis.api.core.QueueConfiguration;
import org.apache.activemq.artemis.api.core.RoutingType;
import org.apache.activemq.artemis.api.core.SimpleString;
import org.apache.activemq.artemis.api.core.client.ClientSession;
import org.apache.activemq.artemis.api.core.client.ServerLocator;
import org.apache.activemq.artemis.utils.CompositeAddress;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One connection with one transacted session. Closing it rolls back what was not committed. */
public final class BrokerSession implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(BrokerSession.class);

    private final ServerLocator locator;
    private final ClientSession session;

    BrokerSession(ServerLocator locator, ClientSession session) {
        this.locator = locator;
        this.session = session;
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
        try {
            session.createQueue(QueueConfiguration.of(queue)
                    .setRoutingType(RoutingType.ANYCAST)
                    .setDurable(true)
                    .setAutoCreateAddress(true));
        } catch (ActiveMQQueueExistsException e) {
            LOG.debug("Another client has just created {}", name);
        }
        return queue;
    }

    @Override
    public void close() {
        try (locator) {
            session.close();
        } catch (ActiveMQException e) {
            LOG.debug("The session was already broken", e);
        }
    }
}
