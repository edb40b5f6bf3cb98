package waybill.delivery;

import java.time.Instant;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import waybill.delivery.internal.Internal;
import waybill.delivery.internal.ParkCause;

/** One message as a source hands it over. */
public interface Arrival {
    /**
     * Names this hand-over. It is the same when the source offers the message again because it was never acknowledged,
     * and different for everything else. Keys that start with a time keep their index compact.
     */
    String key();

    String name();

    /** For people: {@code folder inbox/orders}. */
    String source();

    /** Null when it could not be read, or is too large to be; there is a {@link #refusal} then. */
    @Nullable
    Body body();

    default Map<String, String> headers() {
        return Map.of();
    }

    /** A message is a duplicate if its route has delivered one with the same fingerprint. */
    default @Nullable String fingerprint() {
        return null;
    }

    /** Why the message must be parked without being routed. */
    default @Nullable String refusal() {
        return null;
    }

    /** The group that a {@link #refusal} parks it in. */
    @Internal
    default ParkCause refusalCause() {
        return ParkCause.NOT_TAKEN;
    }

    /** The name under which the source will keep the bytes in the archive. Without one, the record keeps them. */
    default @Nullable String archiveName(long id, Instant receivedAt) {
        return null;
    }

    /** Where in its route it starts; null for the top. */
    default @Nullable String entry() {
        return null;
    }

    /** The message that was made of this one's file before the file changed. */
    default @Nullable Long changeOf() {
        return null;
    }

    /**
     * Whether it goes on record even if its route does nothing with it. If not, its receipt names no message, and its route
     * runs again should the source offer it again.
     */
    @Internal
    default boolean isKeptIfEmpty() {
        return true;
    }

    /** Asked after routing. If the message has changed under us, its result is dropped and the source keeps it. */
    default boolean isUnchanged() {
        return true;
    }
}
