package waybill.delivery;

import java.time.Duration;
import java.util.List;

/** Where a route's messages come from. One thread at a time calls it. */
public interface Source<A extends Arrival> extends AutoCloseable {
    int BATCH_MESSAGES = 1_000;
    long BATCH_BYTES = 4L << 20;

    String name();

    /** As many messages as are waiting, up to the bounds. It does not wait for more. */
    List<A> take() throws Exception;

    /** Returns when a message may have come, or after {@code longest}. */
    void await(Duration longest) throws Exception;

    /** Lets go of these messages of the oldest batch in hand. Any others of it are offered again. */
    void acknowledge(List<Receipt<A>> receipts) throws Exception;

    /** A batch has failed, and all that are in hand are to be offered again. */
    void release();

    /** Whether more messages seem to wait, and {@link #take} may hand them over before the last batch is acknowledged. */
    default boolean hasBacklog() {
        return false;
    }

    /** Whether only one node may read it at a time. Otherwise the source itself keeps nodes from taking the same message. */
    default boolean isForOneNode() {
        return false;
    }

    /** Whether it knows of messages that it cannot hand over yet. */
    default boolean isHoldingBack() {
        return false;
    }

    @Override
    void close();
}
