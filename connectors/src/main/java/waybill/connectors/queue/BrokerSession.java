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
    private static final long CLOSE_PATIENCE_MILLIS = 1_000;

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

    /**
     * Fails while another session has claimed the same parcel. The broker knows a duplicate id only once its transaction
     * has committed, so a parcel must not be sent again while the commit of a broken connection can still arrive.
     */
    void claim(String parcelId) throws ActiveMQException {
        session.addUniqueMetaData("waybill-parcel", parcelId);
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
