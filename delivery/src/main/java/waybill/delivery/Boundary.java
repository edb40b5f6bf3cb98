package waybill.delivery;

import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The points of the delivery path between which a crash can fall. Each is logged at trace level when it is passed. */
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

    void reached() {
        LOG.trace("{}", this);
    }
}
