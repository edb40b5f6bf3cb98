package waybill.delivery.internal.effects;

import org.jspecify.annotations.Nullable;
import waybill.delivery.internal.ParkCause;

/** Why and where a message is parked. */
public record Parked(
        ParkCause cause, String reason, @Nullable String step) {
    private static final int LONGEST_REASON = 40_000;

    public Parked {
        reason = reason.length() > LONGEST_REASON ? reason.substring(0, LONGEST_REASON) + "..." : reason;
    }
}
