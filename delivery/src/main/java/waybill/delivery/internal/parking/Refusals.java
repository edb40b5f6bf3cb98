package waybill.delivery.internal.parking;

import java.io.IOException;
import java.sql.SQLException;
import java.util.List;
import waybill.delivery.Parking;
import waybill.delivery.record.MessageRecord;
import waybill.delivery.record.MessageState;
import waybill.delivery.record.Messages;
import waybill.delivery.store.Sql;

/** Why a person's request does not fit a message. */
final class Refusals {
    private Refusals() {}

    static MessageRecord require(Sql sql, long id) throws SQLException, IOException {
        return Messages.find(sql, id)
                .orElseThrow(() -> new Parking.RefusedException("There is no message " + id + "."));
    }

    static void requireState(MessageRecord message, String action, MessageState... allowed) {
        if (!List.of(allowed).contains(message.state())) {
            throw new Parking.RefusedException("Message " + message.id() + " is "
                    + message.state().label() + ", and only a " + allowed[0].label() + " message can be " + action + "."
                    + (message.state() == MessageState.DELIVERED && action.equals("retried")
                            ? " To deliver it once more, replay it."
                            : "")
                    + (message.state() == MessageState.PENDING ? " If its send keeps failing, park it first." : ""));
        }
    }
}
