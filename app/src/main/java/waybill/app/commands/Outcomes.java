package waybill.app.commands;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import waybill.delivery.record.MessageRecord;
import waybill.delivery.record.MessageState;
import waybill.delivery.record.Messages;
import waybill.delivery.store.Database;

/** Prints what became of messages that were run again. */
final class Outcomes {
    private static final int MOST_LISTED = 50;

    private Outcomes() {}

    /** Returns whether all of them got through. */
    static boolean print(Database database, List<Long> ids, boolean json, Terminal out) {
        Messages messages = new Messages(database);
        List<MessageRecord> results =
                ids.stream().flatMap(id -> messages.find(id).stream()).toList();
        Map<MessageState, Long> counts = new EnumMap<>(MessageState.class);
        results.forEach(message -> counts.merge(message.state(), 1L, Long::sum));
        if (json) {
            out.json(results);
        } else {
            out.table(
                    "",
                    results.stream()
                            .limit(MOST_LISTED)
                            .map(message -> List.of(
                                    Long.toString(message.id()),
                                    message.name(),
                                    message.state().label(),
                                    messages.story(message.id())
                                            .map(StoryText::summary)
                                            .orElse("")))
                            .toList());
            if (results.size() > 1) {
                out.line("In all: " + Terminal.states(counts) + ".");
            }
        }
        return !counts.containsKey(MessageState.PARKED);
    }
}
