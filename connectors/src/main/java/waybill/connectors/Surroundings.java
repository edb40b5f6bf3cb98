package waybill.connectors;

import java.time.Clock;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import waybill.delivery.store.Database;
import waybill.delivery.work.Health;
import waybill.formats.Sizes;

/**
 * What the endpoints of one bus share.
 *
 * @param settle how long a file must stay unchanged before it is taken
 * @param largestMessage in bytes; a larger one is parked unread
 */
public record Surroundings(
        Home home,
        Names names,
        Bodies bodies,
        Database database,
        Health health,
        Clock clock,
        Duration settle,
        long largestMessage) {
    public Archive archive() {
        return new Archive(home.archive(), database.node());
    }

    /** Why a message of this size is parked, or null if it is within the limit. */
    public @Nullable String refusalForSize(long size) {
        return size <= largestMessage
                ? null
                : "At " + Sizes.show(size) + " it is larger than " + Sizes.show(largestMessage)
                        + ". Have it sent in smaller parts, or raise limit.message-size and retry it.";
    }
}
