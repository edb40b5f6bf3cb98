package waybill.delivery;

import java.sql.SQLException;
import java.time.Instant;
import java.util.Collection;
import waybill.delivery.store.Sql;

/** Counts down what pending messages still have to do. */
final class OpenWork {
    private OpenWork() {}

    /** Adds {@code change} to each of the messages; those with nothing left are delivered. */
    static void adjust(Sql sql, Collection<Long> messageIds, int change, Instant now) throws SQLException {
        sql.update(
                "update waybill_message set open_work = open_work + ?,"
                        + " state = case when open_work + ? = 0 and state = 'pending' then 'delivered' else state end,"
                        + " finished_at = case when open_work + ? = 0 and state = 'pending' then ? else finished_at end"
                        + " where id in " + Sql.ids(messageIds),
                change,
                change,
                change,
                now.toEpochMilli());
    }
}
