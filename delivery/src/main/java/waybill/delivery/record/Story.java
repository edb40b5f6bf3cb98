package waybill.delivery.record;

import java.util.List;
import java.util.Map;

/**
 * All that is known about one message.
 *
 * @param children the newest of the messages that came from this one
 * @param unsent outbox entries that are still to go, by target
 * @param unloadedChunks chunks of a large message that are still to be loaded
 */
public record Story(
        MessageRecord message,
        Trace trace,
        List<Event> events,
        List<MessageRecord> children,
        Map<MessageState, Long> childCounts,
        Map<String, Long> unsent,
        long unloadedChunks) {}
