package waybill.formats.edi.internal;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** What an {@link EnvelopeReader} finds. Each {@link Open} has its {@link Close}, however broken the file is. */
sealed interface Event {
    record Open(Level level, Segment header) implements Event {}

    /** A segment of a transaction, between its header and its trailer. */
    record Data(Segment segment) implements Event {}

    /**
     * @param trailer null if it is missing, and for a TA1
     * @param faults those of this envelope, and not of the ones in it
     */
    record Close(Level level, Segment header, @Nullable Segment trailer, List<Fault> faults) implements Event {}

    /** A segment or other text that belongs to no transaction. */
    record Stray(Segment segment, Fault fault) implements Event {}
}
