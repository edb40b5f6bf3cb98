package waybill.delivery;

import java.io.IOException;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import waybill.delivery.store.Sql;

/** Ends outbox entries: they have arrived, or they are held back with their parked message. */
final class Outbox {
    private record Removed(long messageId, boolean wasHeld) {}

    private Outbox() {}

    /** Deletes entries that have arrived and counts them off their messages. Returns false if another node has. */
    static boolean settle(Sql sql, Collection<Long> entryIds, Instant now) throws SQLException, IOException {
        List<Removed> removed = sql.list(
                "delete from waybill_outbox where id in " + Sql.ids(entryIds) + " returning message_id, refused",
                row -> new Removed(row.getLong(1), row.getInt(2) == 1));
        Map<Long, Integer> counts = new HashMap<>();
        removed.forEach(entry -> counts.merge(entry.messageId(), 1, Integer::sum));
        Map<Integer, List<Long>> messagesByCount = new HashMap<>();
        counts.forEach((id, count) -> messagesByCount
                .computeIfAbsent(count, unused -> new ArrayList<>())
                .add(id));
        for (Map.Entry<Integer, List<Long>> group : messagesByCount.entrySet()) {
            OpenWork.adjust(sql, group.getValue(), -group.getKey(), now);
        }
        for (Removed entry : removed) {
            if (entry.wasHeld()) {
                Holds.unparkIfNothingIsHeld(sql, entry.messageId());
            }
        }
        return !removed.isEmpty();
    }

    /**
     * Takes a message's sends out of line, and returns their targets. A send that shares its parcel with other messages
     * stays: the parcel may have arrived already, and its target knows it again only as a whole.
     */
    static List<String> hold(Sql sql, long messageId) throws SQLException, IOException {
        List<String> held = new ArrayList<>();
        for (String target : targetsOf(sql, messageId)) {
            String unshared = target.matches("(queue|topic|folder):.*")
                    ? " and parcel not in (select parcel from waybill_outbox where message_id <> " + messageId + ")"
                    : "";
            if (sql.update(
                            "update waybill_outbox set refused = 1 where message_id = ? and target = ? and refused = 0"
                                    + unshared,
                            messageId,
                            target)
                    > 0) {
                held.add(target);
            }
        }
        return held;
    }

    /** Where the message has yet to be sent. */
    static List<String> targetsOf(Sql sql, long messageId) throws SQLException, IOException {
        return sql.list(
                "select distinct target from waybill_outbox where message_id = ? and refused = 0 order by target",
                row -> row.getString(1),
                messageId);
    }
}
