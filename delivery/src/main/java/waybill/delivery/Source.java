package waybill.delivery;

import java.time.Duration;
import java.util.List;

/** Where a route's messages come from. One thread calls it. */
public interface Source<A extends Arrival> extends AutoCloseable {
    int BATCH_MESSAGES = 2_000;
    long BATCH_BYTES = 4L << 20;

    String name();

    /** As many messages as are waiting, up to the bounds. It does not wait for more. */
    List<A> take() throws Exception;

    /** Returns when a message may have come, or after {@code longest}. */
    void await(Duration longest) throws Exception;

    /** Lets go of these messages of the last batch. Any others are offered again. */
    void acknowledge(List<Receipt<A>> receipts) throws Exception;

    /** The last batch failed, and is to be offered again. */
    void release();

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
