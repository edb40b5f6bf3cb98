package waybill.delivery;

import java.time.Duration;
import org.jspecify.annotations.Nullable;
import waybill.delivery.internal.Internal;

/**
 * Carries sends one at a time to a partner that may refuse them or answer. Each leaves the outbox as soon as it has gone,
 * so a crash repeats at most one. One thread calls it.
 */
public interface Courier extends Carrier {
    /** The partner will not take this send as it is. Its message is parked, and the sends behind it go on. */
    final class RefusedException extends RuntimeException {
        /** @param reason names the partner, the cause and the next step */
        public RefusedException(String reason) {
            super(reason);
        }
    }

    /** The partner has asked for a pause before the next try. */
    final class BusyException extends RuntimeException {
        @Internal
        public final Duration pause;

        public BusyException(String cause, Duration pause) {
            super(cause);
            this.pause = pause;
        }
    }

    /**
     * Any other exception is an outage: the same send comes again, with back-off.
     *
     * @param key the same at every try of this send, and never used for another
     * @return the partner's answer, if the message waits for one
     */
    @Nullable
    String send(String key, Parcel.Item item) throws Exception;

    /** The outbox no longer holds this send. */
    default void forget(String key, Parcel.Item item) throws Exception {}
}
