package waybill.delivery;

import java.io.IOException;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.Map;
import waybill.delivery.record.Leg;
import waybill.delivery.record.MessageRecord;
import waybill.delivery.record.Origin;
import waybill.delivery.record.Trace;
import waybill.delivery.store.Sql;

/** Takes messages off the record for their new outcomes to replace, in one transaction. What they still have to send stays theirs. */
final class Replacement {
    private final Map<Long, Long> openWork = new HashMap<>();

    /** Returns false if the message is no longer as it was read. */
    boolean remove(Sql sql, MessageRecord message) throws SQLException, IOException {
        long id = message.id();
        long open = sql.number("select open_work from waybill_message where id = ?", id);
        if (sql.update(
                        "delete from waybill_message where id = ? and state = ? and attempts = ?",
                        id,
                        message.state().label(),
                        message.attempts())
                != 1) {
            return false;
        }
        sql.update("delete from waybill_trace where message_id = ?", id);
        if (open > 0) {
            openWork.put(id, open);
        }
        return true;
    }

    void restoreOpenWork(Sql sql) throws SQLException {
        for (Map.Entry<Long, Long> open : openWork.entrySet()) {
            sql.update(
                    "update waybill_message set open_work = open_work + ?, finished_at = case when state = 'delivered' then null else finished_at end,"
                            + " state = case when state = 'delivered' then 'pending' else state end where id = ?",
                    open.getValue(),
                    open.getKey());
        }
    }

    /** The heading under which a recorded message runs again. */
    static Heading headingOf(Sql sql, MessageRecord message, int attempt) throws SQLException, IOException {
        String arrival = sql.first(
                        "select arrival from waybill_trace where message_id = ? and arrival is not null",
                        row -> row.getString(1),
                        message.id())
                .orElse(null);
        return new Heading(
                message.id(),
                message.route(),
                message.name(),
                message.parentId(),
                arrival,
                message.receivedAt().toEpochMilli(),
                attempt);
    }

    /** Runs a leg of a message's route, after what its trace says it has done. */
    static Outcome runLeg(Router router, Heading heading, Trace earlier, Leg leg, Body body, Load load) {
        if (!earlier.tables().isEmpty()) {
            load.loadInOneTransaction(heading.id());
        }
        Origin origin = earlier.origin();
        Handling handling = new Handling(
                heading,
                new Origin(
                        origin.source(),
                        origin.size(),
                        origin.checksum(),
                        body.isText(),
                        origin.archived(),
                        leg.headers(),
                        leg.entry(),
                        null,
                        false),
                body,
                load);
        router.route(handling);
        return handling.finish().after(earlier.onLeg(leg));
    }
}
