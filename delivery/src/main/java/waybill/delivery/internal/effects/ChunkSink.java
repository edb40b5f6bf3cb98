package waybill.delivery.internal.effects;

/** Takes the effects of a message that has too many to hold, and numbers its parts. */
public interface ChunkSink {
    /** Returns how many chunks these effects became. */
    int put(long messageId, Effects effects);

    /** Drops what was put for a message that has failed. */
    void drop(long messageId);

    long nextId();

    default boolean isDry() {
        return false;
    }
}
