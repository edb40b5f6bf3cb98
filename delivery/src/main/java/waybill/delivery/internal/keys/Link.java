package waybill.delivery.internal.keys;

import java.io.IOException;
import java.sql.SQLException;
import java.time.Instant;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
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

    private static final Pattern FROM_LATER = Pattern.compile("it (\\w+) message (\\d+)");
    private static final Pattern FROM_EARLIER = Pattern.compile("message (\\d+) (\\w+) it");

    /** A link as one of its two messages sees it. */
    public record End(Kind kind, long otherId, boolean otherIsEarlier) {}

    /** Empty for an event that is no link. */
    public static Optional<End> endOf(Event event) {
        Matcher later = FROM_LATER.matcher(event.detail());
        Matcher earlier = FROM_EARLIER.matcher(event.detail());
        if (!event.action().equals(ACTION) || !(later.matches() || earlier.matches())) {
            return Optional.empty();
        }
        return Optional.of(
                later.matches()
                        ? end(later.group(1), later.group(2), true)
                        : end(earlier.group(2), earlier.group(1), false));
    }

    private static End end(String verb, String id, boolean otherIsEarlier) {
        return new End(Kind.valueOf(verb.toUpperCase(Locale.ROOT)), Long.parseLong(id), otherIsEarlier);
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
