package waybill.delivery.internal.waits;

import java.io.IOException;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import waybill.delivery.store.Sql;

/**
 * The messages that are paused at the waits of one name.
 *
 * @param answered how many of them have their answer, and wait for their route to go on
 * @param nextDeadline null if none has one
 */
public record OpenWait(
        String name,
        String kind,
        long messages,
        long answered,
        Instant since,
        @Nullable Instant nextDeadline) {
    // The join leaves out those that are parked. Its order keeps SQLite off the index of states.
    private static final String WAITING =
            " from waybill_wait w cross join waybill_message m where m.id = w.message_id and m.state || '' = 'waiting'";
    private static final String KIND =
            "case when w.asks = 1 then 'decision' when w.is_reply = 1 then 'early-reply' else 'reply' end";

    /**
     * The oldest first. The kind is {@code decision}; {@code reply}, which may also be a mere delay; or {@code early-reply}, for
     * replies that no message waits for yet.
     */
    public static List<OpenWait> oldest(Sql sql, int limit) throws SQLException, IOException {
        return sql.list(
                "select w.name, " + KIND
                        + ", count(*), count(w.answer), min(w.since), min(case when w.open = 1 then w.due_at end)"
                        + WAITING + " group by 1, 2 order by 5, 1 limit " + limit,
                row -> new OpenWait(
                        row.getString(1),
                        row.getString(2),
                        row.getLong(3),
                        row.getLong(4),
                        Instant.ofEpochMilli(row.getLong(5)),
                        row.getObject(6) == null ? null : Instant.ofEpochMilli(row.getLong(6))));
    }

    public static List<Long> messages(Sql sql, String name, String kind, long after, int limit)
            throws SQLException, IOException {
        return sql.list(
                "select w.message_id" + WAITING + " and w.name = ? and " + KIND
                        + " = ? and w.message_id > ? order by 1 limit " + limit,
                row -> row.getLong(1),
                name,
                kind,
                after);
    }
}
