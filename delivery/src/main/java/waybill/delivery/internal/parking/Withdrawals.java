package waybill.delivery.internal.parking;

import java.io.IOException;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import waybill.delivery.Parking;
import waybill.delivery.internal.ParkCause;
import waybill.delivery.internal.groups.MemberStore;
import waybill.delivery.internal.messages.MessageStates;
import waybill.delivery.internal.outbox.Outbox;
import waybill.delivery.internal.waits.WaitStore;
import waybill.delivery.record.Event;
import waybill.delivery.record.MessageRecord;
import waybill.delivery.record.MessageState;
import waybill.delivery.record.Wait;
import waybill.delivery.store.Sql;

/** Takes a message out of line, or gives it up. Neither runs a route. */
public final class Withdrawals {
    private Withdrawals() {}

    public static void park(Sql sql, long id, Event event) throws SQLException, IOException {
        MessageStates states = new MessageStates(sql, event.at());
        MessageRecord message = Refusals.require(sql, id);
        if (sql.number("select count(*) from waybill_chunk where message_id = ?", id) > 0) {
            throw new Parking.RefusedException("Message " + id + " is still loading. Park it once that has ended.");
        }
        List<String> held = Outbox.hold(sql, id);
        if (held.isEmpty()) {
            List<String> shared = Outbox.targetsOf(sql, id);
            throw new Parking.RefusedException(
                    shared.isEmpty()
                            ? "Message " + id + " is " + message.state().label()
                                    + ", and has no send that could hold up others."
                            : "Message " + id + " goes to " + String.join(" and ", shared)
                                    + " together with others, and they all wait"
                                    + " for that target, not for this message. See waybill status, and mend the target.");
        }
        String cause = sql.first(
                        "select detail from waybill_event where message_id = ? and action = 'send failed' order by id desc limit 1",
                        row -> " The last try failed at " + row.getString(1),
                        id)
                .orElse("");
        if (message.state() == MessageState.DISCARDED) {
            states.addOpenWork(List.of(id), -Outbox.dropHeld(sql, id));
        } else {
            states.hold(
                    id,
                    ParkCause.BY_HAND,
                    "It was parked by " + event.actor() + " on its way to " + String.join(" and ", held)
                            + ". Retry it to send it again, or discard it." + cause,
                    held.get(0));
        }
        event.addTo(sql, id);
    }

    public static void discard(Sql sql, long id, Event event) throws SQLException, IOException {
        MessageStates states = new MessageStates(sql, event.at());
        MessageRecord message = Refusals.require(sql, id);
        Refusals.requireState(message, "discarded", MessageState.PARKED, MessageState.WAITING);
        Wait wait = WaitStore.of(sql, id).orElse(null);
        if (message.state() == MessageState.WAITING && wait != null) {
            // Held first, so that no retry runs again what it has done.
            WaitStore.ended(sql, id, wait, false);
            states.hold(id, ParkCause.BY_HAND, "It was given up while it waited for " + wait.name() + ".", wait.name());
        }
        if (message.state() == MessageState.WAITING && wait == null) {
            states.hold(id, ParkCause.BY_HAND, "It was given up while it waited in a group.", "aggregate");
        }
        Optional<Long> output = MemberStore.withdraw(sql, id, event.at());
        if (output.isPresent()) {
            throw new Parking.RefusedException("Message " + id + " has gone into message " + output.get()
                    + ", and ends with it. Act on that one.");
        }
        states.discard(message, event.detail());
        states.addOpenWork(List.of(id), -Outbox.dropHeld(sql, id));
        WaitStore.remove(sql, id);
        event.addTo(sql, id);
    }
}
