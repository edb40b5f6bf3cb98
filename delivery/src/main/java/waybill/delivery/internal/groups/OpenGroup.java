package waybill.delivery.internal.groups;

import java.io.IOException;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import waybill.delivery.store.Sql;

/**
 * The members that a step holds under one key.
 *
 * @param result the message that they have become, and that they wait for; null while the group is open
 */
public record OpenGroup(String step, String key, @Nullable Long result, long members, Instant oldest, Instant newest) {
    /** The oldest first. A member with no key is a signal to complete the others. */
    public static List<OpenGroup> oldest(Sql sql, int limit) throws SQLException, IOException {
        return sql.list(
                "select step, group_key, output_id, count(*), min(joined_at), max(joined_at) from waybill_member where group_key <> '' group by 1, 2, 3 order by 5, 1, 2 limit "
                        + limit,
                row -> new OpenGroup(
                        row.getString(1),
                        row.getString(2),
                        row.getObject(3) == null ? null : row.getLong(3),
                        row.getLong(4),
                        Instant.ofEpochMilli(row.getLong(5)),
                        Instant.ofEpochMilli(row.getLong(6))));
    }

    /** @param result 0 for the open group */
    public static List<Long> messages(Sql sql, String step, String key, long result, long after, int limit)
            throws SQLException, IOException {
        return sql.list(
                "select distinct message_id from waybill_member where step = ? and group_key = ? and coalesce(output_id, 0) = ? and message_id > ? order by 1 limit "
                        + limit,
                row -> row.getLong(1),
                step,
                key,
                result,
                after);
    }
}
