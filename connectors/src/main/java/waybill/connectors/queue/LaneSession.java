package waybill.connectors.queue;

import org.apache.activemq.artemis.api.core.ActiveMQException;
import org.jspecify.annotations.Nullable;
import waybill.delivery.work.Claim;

/** The session of one lane of the outbox. It is opened when it is needed, and any thread may close it. */
final class LaneSession {
    private final Broker broker;
    private volatile @Nullable BrokerSession session;
    private Claim claim = Claim.UNCONTESTED;

    LaneSession(Broker broker) {
        this.broker = broker;
    }

    void sendUnder(Claim held) {
        claim = held;
    }

    /** For a transaction that begins with this parcel. */
    BrokerSession openFor(String parcelId) throws ActiveMQException {
        BrokerSession open = session;
        if (open == null) {
            open = broker.open();
            session = open;
        }
        open.claim(parcelId);
        // A node that was frozen may hold a parcel so old that the broker has forgotten its id.
        claim.confirm();
        return open;
    }

    boolean isClosed() {
        return session == null;
    }

    void close() {
        BrokerSession open = session;
        session = null;
        if (open != null) {
            open.close();
        }
    }
}
