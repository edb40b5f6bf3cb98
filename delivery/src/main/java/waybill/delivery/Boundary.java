package waybill.delivery;

import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import waybill.delivery.internal.Internal;

/**
 * The points of the delivery path between which a crash can fall. Each is logged at trace level when it is passed. Tests
 * hook a filter or an appender into that logger, which throws or kills the process at a chosen point. So the code that is
 * tested is the code that ships, with no switch for faults in it.
 */
public enum Boundary {
    TAKEN,
    STAGED,
    ROUTED,
    WRITTEN,
    COMMITTED,
    ACKNOWLEDGED,
    CHUNK_LOADED,
    SENDING,
    SENT;

    private static final Logger LOG = LoggerFactory.getLogger(Boundary.class);

    @Internal
    public void reached() {
        LOG.trace("{}", this);
    }
}
