package waybill.delivery.internal.keys;

import java.io.IOException;
import java.sql.SQLException;
import java.time.Instant;
import java.util.Locale;
import waybill.delivery.record.Event;
import waybill.delivery.record.Messages;
import waybill.delivery.store.Sql;

/** Ties a message to the earlier one that holds its business key. It goes on record as an event of each. */
public record Link(Kind kind, long earlierId) {
    private static final String ACTION = "linked";

    public enum Kind {
        REPEATS,
        CONTRADICTS,
        CHANGES
    }

    /** Does nothing if an earlier attempt of the message has made the same link. */
    public void addTo(Sql sql, long messageId, Instant now) throws SQLException, IOException {
        String verb = kind.name().toLowerCase(Locale.ROOT);
        String detail = "it " + verb + " message " + earlierId;
        if (sql.number(
                        "select count(*) from waybill_event where message_id = ? and action = ? and detail = ?",
                        messageId,
                        ACTION,
                        detail)
                == 0) {
            new Event(now, Event.BUS, ACTION, detail).addTo(sql, messageId);
            // Keys outlive the record of their message.
            if (Messages.find(sql, earlierId).isPresent()) {
                new Event(now, Event.BUS, ACTION, "message " + messageId + " " + verb + " it").addTo(sql, earlierId);
            }
        }
    }
}
