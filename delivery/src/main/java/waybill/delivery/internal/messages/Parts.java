package waybill.delivery.internal.messages;

import java.io.IOException;
import java.sql.SQLException;
import java.util.regex.Pattern;
import waybill.delivery.record.StoredJson;
import waybill.delivery.record.Trace;
import waybill.delivery.store.Sql;

/** The messages that one was split into. Its duplicates and replays are its children too, but no parts of it. */
public final class Parts {
    private static final Pattern SOURCE = Pattern.compile("(entry \\d+ of )?message \\d+");

    /** Returns whether to go on to the next part. */
    @FunctionalInterface
    public interface Visitor {
        boolean visit(long id, Trace trace);
    }

    private Parts() {}

    public static boolean isPart(Trace trace) {
        return SOURCE.matcher(trace.origin().source()).matches();
    }

    /** Oldest first, and without the parts of those parts. */
    public static void scan(Sql sql, long wholeId, long afterId, Visitor visitor) throws SQLException, IOException {
        try (Sql.Cursor children = sql.open(
                "select m.id, t.trace from waybill_message m join waybill_trace t on t.message_id = m.id where m.parent_id = ? and m.id > ? order by m.id",
                wholeId,
                afterId)) {
            for (boolean wanted = true; wanted && children.rows().next(); ) {
                Trace trace = StoredJson.read(children.rows().getString(2), Trace.class);
                wanted = !isPart(trace) || visitor.visit(children.rows().getLong(1), trace);
            }
        }
    }
}
