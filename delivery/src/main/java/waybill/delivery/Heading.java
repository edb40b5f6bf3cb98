package waybill.delivery;

import org.jspecify.annotations.Nullable;

/**
 * Which message an outcome belongs to.
 *
 * @param receivedAt milliseconds since 1970
 * @param attempt 1 for a message that is not on record yet
 */
record Heading(
        long id,
        String route,
        String name,
        @Nullable Long parentId,
        @Nullable String arrival,
        long receivedAt,
        int attempt) {}
