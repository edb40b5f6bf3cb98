package waybill.delivery.internal.effects;

import org.jspecify.annotations.Nullable;
import waybill.delivery.record.MessageRecord;

/**
 * Which message an outcome belongs to.
 *
 * @param arrival the key of its hand-over by a source; null for a part or a replay
 * @param receivedAt milliseconds since 1970
 * @param attempt 1 for a message that is not on record yet
 */
public record MessageIdentity(
        long id,
        String route,
        String name,
        @Nullable Long parentId,
        @Nullable String arrival,
        long receivedAt,
        int attempt) {
    public MessageIdentity ofPart(long partId, String partName) {
        return new MessageIdentity(partId, route, partName, id, null, receivedAt, 1);
    }

    MessageIdentity childOf(long parent) {
        return new MessageIdentity(id, route, name, parent, arrival, receivedAt, attempt);
    }

    /** That under which a message on record runs again. */
    public static MessageIdentity of(
            MessageRecord message, @Nullable Long parentId, @Nullable String arrival, int attempt) {
        return new MessageIdentity(
                message.id(),
                message.route(),
                message.name(),
                parentId,
                arrival,
                message.receivedAt().toEpochMilli(),
                attempt);
    }
}
