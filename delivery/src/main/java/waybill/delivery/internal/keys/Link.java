package waybill.delivery.internal.keys;

import java.io.IOException;
import java.sql.SQLException;
import java.time.Instant;
import waybill.delivery.record.Event;
import waybill.delivery.record.Messages;
import waybill.delivery.store.Sql;

/** Ties a message to the earlier one that holds its business key. It goes on record as an event of each. */
public record Link(Kind kind, long earlierId) {

    public enum Kind {
        REPEATS("repeats", "repeated by"),
        CONTRADICTS("contradicts", "contradicted by"),
        CHANGES("changes", "changed by");

        private final String active;
        private final String passive;

        Kind(String active, String passive) {
            this.active = active;
            this.passive = passive;
        }
    }

    /** Does nothing if an earlier attempt of the message has made the same link. */
    public void addTo(Sql sql, long messageId, Instant now) throws SQLException, IOException {
        String earlier = "message " + earlierId;
        if (sql.number(
                        "select count(*) from waybill_event where message_id = ? and action = ? and detail = ?",
                        messageId,
                        kind.active,
                        earlier)
                == 0) {
            new Event(now, Event.BUS, kind.active, earlier).addTo(sql, messageId);
            // Keys outlive the record of their message.
            if (Messages.find(sql, earlierId).isPresent()) {
                new Event(now, Event.BUS, kind.passive, "message " + messageId).addTo(sql, earlierId);
            }
        }
    }
}
