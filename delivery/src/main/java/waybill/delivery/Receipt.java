package waybill.delivery;

import org.jspecify.annotations.Nullable;

/** Says that an arrival is on record, so that its source may let go of it. */
public record Receipt<A extends Arrival>(
        A arrival, long messageId, @Nullable String archived) {}
