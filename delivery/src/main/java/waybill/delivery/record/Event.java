package waybill.delivery.record;

import java.sql.SQLException;
import java.time.Instant;
import waybill.delivery.store.Sql;

/** Something that happened to a message after it arrived, and who did it. */
public record Event(Instant at, String actor, String action, String detail) {
    /** The actor of what no person asked for. */
    public static final String BUS = "waybill";

    public void addTo(Sql sql, long messageId) throws SQLException {
        sql.update(
                "insert into waybill_event (message_id, at, actor, action, detail) values (?,?,?,?,?)",
                messageId,
                at.toEpochMilli(),
                actor,
                action,
                detail);
    }
}
