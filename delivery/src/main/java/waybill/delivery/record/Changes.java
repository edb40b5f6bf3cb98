package waybill.delivery.record;

import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import waybill.delivery.store.Database;

/** What people have done: to messages, and to the bus itself. */
public final class Changes {
    /** Stands in the place of a message's id for a change that is about none. */
    private static final long NO_MESSAGE = 0;

    public record Change(
            long id,
            Instant at,
            String actor,
            String action,
            @Nullable Long messageId,
            String detail) {}

    private Changes() {}

    public static void record(Database database, Event event) {
        database.change(sql -> event.addTo(sql, NO_MESSAGE));
    }

    /** Newest first. */
    public static List<Change> list(Database database, @Nullable Long before, int limit) {
        return database.read(sql -> sql.list(
                "select id, at, actor, action, message_id, detail from waybill_event where actor <> ? and id < ? order by id desc limit "
                        + limit,
                row -> new Change(
                        row.getLong(1),
                        Instant.ofEpochMilli(row.getLong(2)),
                        row.getString(3),
                        row.getString(4),
                        row.getLong(5) == NO_MESSAGE ? null : row.getLong(5),
                        row.getString(6)),
                Event.BUS,
                requireNonNullElse(before, Long.MAX_VALUE)));
    }
}
