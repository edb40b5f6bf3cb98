package waybill.app.commands;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import waybill.app.bus.Site;
import waybill.delivery.record.MessageQuery;
import waybill.delivery.record.MessageState;
import waybill.delivery.record.internal.KeyedMessage;
import waybill.delivery.store.Database;
import waybill.formats.ConfigException;
import waybill.formats.Spelling;

@Command(description = "List messages, newest first.")
public final class MessagesCommand extends HomeCommand {
    private static final int DEFAULT_LIMIT = 100;

    @Option(
            names = "--state",
            paramLabel = "S",
            description = "pending, waiting, delivered, filtered, duplicate, parked or discarded.")
    private @Nullable String state;

    @Option(names = "--route", paramLabel = "ID", description = "Only this route's.")
    private @Nullable String route;

    @Option(
            names = "--search",
            paramLabel = "TEXT",
            description = "Text in the file name, a key such as an order number, or the reason.")
    private @Nullable String search;

    @Option(
            names = "--parent",
            paramLabel = "ID",
            description = "Only the parts, rows, duplicates and replays of this message.")
    private @Nullable Long parent;

    @Mixin
    private PeriodOptions period = new PeriodOptions();

    @Option(names = "--limit", paramLabel = "N", description = "At most this many; by default 100.")
    private int limit = DEFAULT_LIMIT;

    @Option(names = "--json", description = "Print JSON.")
    private boolean json;

    @Override
    int run(Site site, Terminal out) throws IOException {
        if (limit < 1) {
            throw new ConfigException("--limit must be at least 1.");
        }
        MessageQuery query =
                new MessageQuery(state == null ? null : stateOf(state), route, search, parent, null, limit);
        List<KeyedMessage> messages;
        try (Database database = site.requireHome().openDatabase()) {
            messages = KeyedMessage.list(database, query, period.period());
        }
        if (json) {
            out.json(messages);
        } else if (messages.isEmpty()) {
            out.line("No messages.");
        } else {
            List<List<String>> rows =
                    new ArrayList<>(List.of(List.of("ID", "RECEIVED", "ROUTE", "STATE", "NAME", "KEYS", "REASON")));
            for (KeyedMessage message : messages) {
                rows.add(List.of(
                        Long.toString(message.id()),
                        Terminal.time(message.receivedAt()),
                        message.route(),
                        message.state().label(),
                        message.name(),
                        KeyedMessage.inWords(message.keys().isEmpty() ? message.businessKeys() : message.keys()),
                        requireNonNullElse(message.reason(), "")));
            }
            out.table("", rows);
            if (messages.size() == limit) {
                out.line("These are the newest " + limit + "; --limit shows more.");
            }
        }
        return ExitStatus.DONE;
    }

    private static MessageState stateOf(String label) {
        try {
            return MessageState.of(label);
        } catch (IllegalArgumentException e) {
            List<String> labels = Arrays.stream(MessageState.values())
                    .map(MessageState::label)
                    .toList();
            throw new ConfigException(label + " is not a state." + Spelling.suggestion(label, labels), e);
        }
    }
}
