package waybill.delivery.record;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * One message, as lists show it.
 *
 * @param parentId the message that this one is a part, a rejected row, a duplicate or a replay of
 */
public record MessageRecord(
        long id,
        String route,
        String name,
        MessageState state,
        @Nullable String reason,
        @Nullable Long parentId,
        Instant receivedAt,
        @Nullable Instant finishedAt,
        int attempts) {}
