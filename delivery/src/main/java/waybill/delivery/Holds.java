package waybill.delivery;

import java.io.IOException;
import java.sql.SQLException;
import java.time.Instant;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import waybill.delivery.record.MessageQuery;
import waybill.delivery.record.MessageRecord;
import waybill.delivery.record.MessageState;
import waybill.delivery.record.Messages;
import waybill.delivery.record.StoredJson;
import waybill.delivery.record.Trace;
import waybill.delivery.record.Wait;
import waybill.delivery.store.Sql;

/**
 * A message can be parked after its commit: a partner refuses a send, or a deadline passes. What it has done stays done,
 * so a retry takes up only what was held.
 */
final class Holds {
    private Holds() {}

    /** Returns the message as it was, if this has parked it. */
    static Optional<MessageRecord> park(Sql sql, long id, String reason, String step, Instant now)
            throws SQLException, IOException {
        MessageRecord message = Messages.find(sql, id).orElse(null);
        // A message that its route has parked keeps that reason, and its retry releases this hold as well.
        if (message == null || message.state() == MessageState.PARKED) {
            return Optional.empty();
        }
        Trace trace = Messages.trace(sql, id);
        sql.update("update waybill_trace set trace = ? where message_id = ?", StoredJson.write(trace.heldAt(step)), id);
        sql.update(
                "update waybill_message set state = 'parked', reason = ?, finished_at = ?, search_text = ? where id = ?",
                reason,
                now.toEpochMilli(),
                MessageQuery.searchText(message.name(), trace.keys(), reason),
                id);
        return Optional.of(message);
    }

    /** For a held message that has done nothing else: it is as if its route had parked it, and a retry runs that again. */
    static void takeBack(Sql sql, MessageRecord message, String step) throws SQLException, IOException {
        drop(sql, message.id());
        forgetEffects(sql, message, Messages.trace(sql, message.id()), step);
    }

    /** Puts on record that the message has delivered nothing, so that the same content is no duplicate. */
    static void forgetEffects(Sql sql, MessageRecord message, Trace trace, String step) throws SQLException {
        long id = message.id();
        sql.update(
                "delete from waybill_fingerprint where route = ? and fingerprint = ? and message_id = ?",
                message.route(),
                trace.origin().fingerprint(),
                id);
        sql.update(
                "update waybill_trace set trace = ? where message_id = ?",
                StoredJson.write(trace.withoutEffects(step)),
                id);
    }

    /** Puts refused sends back in line and starts an expired wait again. A corrected body replaces that of the sends. */
    static void release(Sql sql, long id, @Nullable Body corrected, Instant now) throws SQLException, IOException {
        if (corrected != null) {
            if (sql
                    .list(
                            "select target from waybill_outbox where message_id = ? and refused = 1",
                            row -> row.getString(1),
                            id)
                    .stream()
                    .anyMatch(Shipments::isPiece)) {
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
        Waits.rearm(sql, id, now);
    }

    /** For a message that was parked while its send was on its way, and whose send has arrived after all. */
    static void unparkIfNothingIsHeld(Sql sql, long id) throws SQLException, IOException {
        MessageRecord message = Messages.find(sql, id).orElse(null);
        if (message != null
                && message.state() == MessageState.PARKED
                && Messages.trace(sql, id).held()
                && sql.number("select count(*) from waybill_outbox where message_id = ? and refused = 1", id) == 0
                && sql.number(
                                "select count(*) from waybill_wait where message_id = ? and open = 0 and answer is null",
                                id)
                        == 0) {
            unpark(sql, message, Messages.trace(sql, id));
        }
    }

    /** Back to the state that it had before the hold. */
    static void unpark(Sql sql, MessageRecord message, Trace trace) throws SQLException, IOException {
        long id = message.id();
        Optional<Wait> wait = Waits.of(sql, id);
        boolean waiting = wait.isPresent();
        sql.update("update waybill_trace set trace = ? where message_id = ?", StoredJson.write(trace.heldAt(null)), id);
        sql.update(
                "update waybill_message set state = case when ? = 1 then 'waiting' when open_work > 0 then 'pending' else 'delivered' end, reason = ?,"
                        + " finished_at = case when ? = 1 or open_work > 0 then null else finished_at end, attempts = attempts + 1, search_text = ? where id = ?",
                waiting ? 1 : 0,
                wait.map(Wait::describe).orElse(null),
                waiting ? 1 : 0,
                MessageQuery.searchText(message.name(), trace.keys(), null),
                id);
    }

    /** Holds a waiting message, so that no retry runs again what it has done. */
    static void endWait(Sql sql, MessageRecord message, Instant now) throws SQLException, IOException {
        Optional<Wait> wait = Waits.of(sql, message.id());
        if (wait.isPresent()) {
            Waits.ended(sql, message.id(), wait.get(), false);
            park(
                    sql,
                    message.id(),
                    "It was given up while it waited for " + wait.get().name() + ".",
                    wait.get().name(),
                    now);
        }
    }

    /** For a message that is given up: what was held will never go. */
    static void drop(Sql sql, long id) throws SQLException {
        sql.update(
                "update waybill_message set open_work = open_work - ? where id = ?",
                sql.update("delete from waybill_outbox where message_id = ? and refused = 1", id),
                id);
        sql.update("delete from waybill_wait where message_id = ?", id);
    }
}
