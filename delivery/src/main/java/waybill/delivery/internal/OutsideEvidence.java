package waybill.delivery.internal;

import java.time.Instant;
import java.util.function.Function;
import waybill.delivery.work.OutageException;

/**
 * What an audit compares the record with, beside the tables.
 *
 * @param deep whether to read each archived file, and compare its checksum
 * @param brokers what the broker of an outbox target says. It throws {@link OutageException} if it cannot be asked
 */
public record OutsideEvidence(boolean deep, Function<String, Received> brokers) {
    public static final OutsideEvidence NONE = new OutsideEvidence(false, target -> {
        throw new OutageException("No broker was asked.");
    });

    /** How many messages a queue has had from all its senders, since its broker started. */
    public record Received(Instant since, long messages) {}
}
