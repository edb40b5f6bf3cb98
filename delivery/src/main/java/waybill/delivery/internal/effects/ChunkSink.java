package waybill.delivery.internal.effects;

import org.jspecify.annotations.Nullable;
import waybill.delivery.internal.keys.BusinessKey;
import waybill.delivery.internal.keys.Verdict;
import waybill.delivery.internal.repeats.RowKeys;

/** Takes the effects of a message that has too many to hold, and numbers its parts. */
public interface ChunkSink {
    /** Returns how many chunks these effects became. */
    int put(long messageId, Effects effects);

    /** Drops what was put for a message that has failed. */
    void drop(long messageId);

    long nextId();

    /** Null in a dry run that skips no row. */
    default @Nullable RowKeys rowKeys() {
        return null;
    }

    /** By what is on record now; the commit judges again. A dry run knows of no earlier message. */
    default Verdict judge(BusinessKey key, long messageId) {
        return Verdict.NEW;
    }

    /** Whether an aggregate holds anything on record. A dry run takes it that it does. */
    default boolean hasOpenMembers(String step) {
        return true;
    }

    /** The table's mapping lets rows go in before their message is committed. */
    default void allowEarlyRowsIn(String table) {}

    default boolean wantsSmallLotsOf(long messageId) {
        return false;
    }

    /** Whether rows that are not committed are in their tables. */
    default boolean hasEarlyRows() {
        return false;
    }

    default boolean isDry() {
        return false;
    }
}
