package waybill.delivery.internal.outbox;

import java.io.IOException;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import waybill.delivery.Body;
import waybill.delivery.Parking;
import waybill.delivery.Send;
import waybill.delivery.internal.effects.Outgoing;
import waybill.delivery.internal.effects.ShipmentPacker;
import waybill.delivery.internal.messages.MessageStates;
import waybill.delivery.internal.repeats.RowKeys;
import waybill.delivery.internal.waits.WaitStore;
import waybill.delivery.record.MessageRecord;
import waybill.delivery.record.MessageState;
import waybill.delivery.record.Messages;
import waybill.delivery.record.StoredJson;
import waybill.delivery.store.Sql;

/** The table of sends that are still to go. An entry is in line for its target, or held with its parked message. */
public final class Outbox {
    private record Removed(long messageId, boolean wasHeld) {}

    private Outbox() {}

    /** Adds the sends of one transaction. Those for one target are a parcel. Returns the targets. */
    public static Set<String> add(Sql sql, List<Outgoing> sends) throws SQLException {
        Map<String, String> parcels = new HashMap<>();
        List<@Nullable Object[]> rows = new ArrayList<>();
        for (Outgoing outgoing : sends) {
            Send send = outgoing.send();
            rows.add(new @Nullable Object[] {
                outgoing.messageId(),
                send.target(),
                parcels.computeIfAbsent(
                        send.target(), unused -> UUID.randomUUID().toString()),
                StoredJson.writeHeaders(send.headers()),
                send.body().isText() ? 1 : 0,
                send.body().bytes()
            });
        }
        sql.insert("waybill_outbox (message_id, target, parcel, headers, is_text, body)", rows);
        return parcels.keySet();
    }

    /** Deletes entries that have arrived and counts them off their messages. Returns false if another node has. */
    static boolean settle(Sql sql, Collection<Long> entryIds, Instant now) throws SQLException, IOException {
        List<Removed> removed = sql.list(
                "delete from waybill_outbox where id in " + Sql.ids(entryIds) + " returning message_id, refused",
                row -> new Removed(row.getLong(1), row.getInt(2) == 1));
        MessageStates states = new MessageStates(sql, now);
        Map<Long, Integer> counts = new HashMap<>();
        removed.forEach(entry -> counts.merge(entry.messageId(), 1, Integer::sum));
        states.countOff(counts);
        for (Removed entry : removed) {
            if (entry.wasHeld()) {
                releaseIfNothingIsHeld(sql, entry.messageId(), states);
            }
        }
        return !removed.isEmpty();
    }

    /**
     * Takes a message's sends out of line, and returns their targets. A send that shares its parcel with other messages
     * stays: the parcel may have arrived already, and its target knows it again only as a whole.
     */
    public static List<String> hold(Sql sql, long messageId) throws SQLException, IOException {
        List<String> held = new ArrayList<>();
        for (String target : targetsOf(sql, messageId)) {
            String unshared = takesWholeParcels(target)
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

    static boolean takesWholeParcels(String target) {
        return target.matches("(queue|topic|folder):.*");
    }

    /** Holds entries that their target has refused. Returns false if another node has delivered them meanwhile. */
    static boolean holdEntries(Sql sql, List<Long> entryIds) throws SQLException {
        return sql.update("update waybill_outbox set refused = 1 where id in " + Sql.ids(entryIds)) > 0;
    }

    /** Puts a message's held sends back in line. A corrected body replaces theirs. */
    public static void release(Sql sql, long id, @Nullable Body corrected) throws SQLException, IOException {
        if (corrected != null) {
            if (heldTargetsOf(sql, id).stream().anyMatch(ShipmentPacker::isPiece)) {
                throw new Parking.RefusedException(
                        "Message " + id + " has been delivered elsewhere too, so its rows"
                                + " cannot be made again from another body. Mend the table and retry it without one, or discard it.");
            }
            // A new key, because a partner may answer the old one with its old refusal.
            sql.update(
                    "update waybill_outbox set body = ?, parcel = ? where message_id = ? and refused = 1",
                    corrected.bytes(),
                    UUID.randomUUID().toString(),
                    id);
        }
        sql.update("update waybill_outbox set refused = 0 where message_id = ? and refused = 1", id);
    }

    /** Returns how many there were. */
    public static int dropHeld(Sql sql, long id) throws SQLException {
        RowKeys.forgetHeld(sql, id);
        return sql.update("delete from waybill_outbox where message_id = ? and refused = 1", id);
    }

    /** For a message that was parked while its send was on its way, and whose send has arrived after all. */
    private static void releaseIfNothingIsHeld(Sql sql, long id, MessageStates states)
            throws SQLException, IOException {
        MessageRecord message = Messages.find(sql, id).orElseThrow();
        if (message.state() == MessageState.PARKED
                && Messages.trace(sql, id).held()
                && heldTargetsOf(sql, id).isEmpty()
                && sql.number(
                                "select count(*) from waybill_wait where message_id = ? and open = 0 and answer is null",
                                id)
                        == 0) {
            states.release(message, WaitStore.of(sql, id));
        }
    }

    private static List<String> heldTargetsOf(Sql sql, long id) throws SQLException, IOException {
        return sql.list(
                "select target from waybill_outbox where message_id = ? and refused = 1", row -> row.getString(1), id);
    }

    /** Where the message has yet to be sent. */
    public static List<String> targetsOf(Sql sql, long messageId) throws SQLException, IOException {
        return sql.list(
                "select distinct target from waybill_outbox where message_id = ? and refused = 0 order by target",
                row -> row.getString(1),
                messageId);
    }
}
