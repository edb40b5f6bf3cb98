package waybill.delivery.record.internal;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.sql.SQLException;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import waybill.delivery.audit.Audit;
import waybill.delivery.internal.keys.KeyRegister;
import waybill.delivery.record.MessageQuery;
import waybill.delivery.record.MessageRecord;
import waybill.delivery.record.MessageState;
import waybill.delivery.record.Messages;
import waybill.delivery.record.StoredJson;
import waybill.delivery.record.Trace;
import waybill.delivery.store.Database;
import waybill.delivery.store.Sql;

/**
 * A {@link MessageRecord} with the values that it is known by.
 *
 * @param keys what its route declared for search
 * @param businessKeys those that it holds, by their kind
 */
public record KeyedMessage(
        long id,
        String route,
        String name,
        MessageState state,
        @Nullable String reason,
        @Nullable Long parentId,
        Instant receivedAt,
        @Nullable Instant finishedAt,
        int attempts,
        Map<String, List<String>> keys,
        Map<String, List<String>> businessKeys) {

    /** The newest first. */
    public static List<KeyedMessage> list(Database database, MessageQuery query, Audit.Period period) {
        List<MessageRecord> messages = new Messages(database).list(query, period.start(), period.end());
        return messages.isEmpty() ? List.of() : database.read(sql -> withKeys(sql, messages));
    }

    /** Such as {@code order: 1001; part: A-1, B-2}. */
    public static String inWords(Map<String, List<String>> keys) {
        return keys.entrySet().stream()
                .map(key -> key.getKey() + ": " + String.join(", ", key.getValue()))
                .collect(joining("; "));
    }

    private static List<KeyedMessage> withKeys(Sql sql, List<MessageRecord> messages) throws SQLException, IOException {
        List<Long> ids = messages.stream().map(MessageRecord::id).toList();
        Map<Long, Map<String, List<String>>> declared = new HashMap<>();
        sql.scan("select message_id, trace from waybill_trace where message_id in " + Sql.ids(ids), row -> {
            declared.put(
                    row.getLong(1),
                    StoredJson.read(row.getString(2), Trace.class).keys());
            return true;
        });
        Map<Long, Map<String, List<String>>> held = KeyRegister.heldBy(sql, ids);
        return messages.stream()
                .map(message -> new KeyedMessage(
                        message.id(),
                        message.route(),
                        message.name(),
                        message.state(),
                        message.reason(),
                        message.parentId(),
                        message.receivedAt(),
                        message.finishedAt(),
                        message.attempts(),
                        declared.getOrDefault(message.id(), Map.of()),
                        held.getOrDefault(message.id(), Map.of())))
                .toList();
    }
}
