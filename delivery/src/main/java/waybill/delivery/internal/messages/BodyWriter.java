package waybill.delivery.internal.messages;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import waybill.delivery.Body;
import waybill.delivery.Send;
import waybill.delivery.StoredBodies;
import waybill.delivery.internal.effects.Member;
import waybill.delivery.internal.effects.Outcome;
import waybill.delivery.internal.effects.ShipmentPacker;
import waybill.delivery.internal.packed.EntrySource;
import waybill.delivery.record.MessageState;
import waybill.delivery.record.StoredJson;
import waybill.delivery.record.Trace;
import waybill.delivery.store.Sql;

/** Stores the bodies that {@link StoredBodies} reads, each under its role. */
public final class BodyWriter {
    public static final String ORIGINAL = "original";
    /** The latest body that a person has supplied for a retry. */
    public static final String CORRECTED = "corrected";
    /** What the route sent, where that differs from what came in. */
    public static final String SENT = "sent";

    public static final String LEG = "leg";

    /** The role under which the record keeps the trace of a message as it was before a large leg. */
    private static final String TRACE_BEFORE = "trace-before";

    private static final String COLUMNS = "waybill_body (message_id, role, seq, content)";
    private static final int PIECE = Body.IN_MEMORY_BYTES;
    /** A parked file of up to this size is kept here too, in case someone clears the archive. */
    private static final long LARGEST_COPY = 16L << 20;

    private BodyWriter() {}

    public static void replace(Sql sql, long id, String role, Body body) throws SQLException, IOException {
        sql.update("delete from waybill_body where message_id = ? and role like ?", id, role + "%");
        put(sql, id, body.isText() ? role + "-text" : role, body);
    }

    public static void keep(Sql sql, List<Outcome> outcomes) throws SQLException, IOException {
        List<@Nullable Object[]> small = new ArrayList<>();
        for (Outcome outcome : outcomes) {
            Body body = outcome.body();
            if (body == null || outcome.earlier() != null) {
                continue;
            }
            boolean archived = outcome.trace().origin().archived() != null;
            boolean wanted = !archived || (outcome.state() == MessageState.PARKED && body.size() <= LARGEST_COPY);
            if (wanted
                    && outcome.identity().attempt() == 1
                    && EntrySource.ofLarge(outcome.trace().origin()).isEmpty()) {
                if (body.size() <= PIECE) {
                    small.add(new @Nullable Object[] {outcome.id(), ORIGINAL, 0, body.bytes()});
                } else {
                    put(sql, outcome.id(), ORIGINAL, body);
                }
            }
            List<Send> sends = outcome.effects().sends.stream()
                    .filter(send -> !ShipmentPacker.isPiece(send.target())
                            && !send.target().startsWith(Member.TARGET))
                    .toList();
            if (!sends.isEmpty()
                    && !sameBytes(sends.get(0).body(), body)
                    && sends.get(0).body().size() <= PIECE) {
                small.add(new @Nullable Object[] {
                    outcome.id(), SENT, 0, sends.get(0).body().bytes()
                });
            }
        }
        sql.insert(COLUMNS, small);
    }

    /** What a message did before a wait stays done if the rows of its next leg are refused. */
    public static void keepTraceBefore(Sql sql, long id, Trace before) throws SQLException {
        sql.update("delete from waybill_body where message_id = ? and role = ?", id, TRACE_BEFORE);
        sql.update(
                "insert into waybill_body (message_id, role, seq, content) values (?, ?, 0, ?)",
                id,
                TRACE_BEFORE,
                StoredJson.write(before).getBytes(UTF_8));
    }

    public static Optional<Trace> traceBefore(Sql sql, long id) throws SQLException, IOException {
        return sql.first(
                "select content from waybill_body where message_id = ? and role = ?",
                row -> StoredJson.read(new String(row.getBytes(1), UTF_8), Trace.class),
                id,
                TRACE_BEFORE);
    }

    private static boolean sameBytes(Body one, Body other) {
        return one.size() == other.size() && (one.size() > PIECE || Arrays.equals(one.bytes(), other.bytes()));
    }

    private static void put(Sql sql, long id, String role, Body body) throws SQLException, IOException {
        try (InputStream in = body.open()) {
            byte[] piece;
            int seq = 0;
            do {
                piece = in.readNBytes(PIECE);
                sql.update("insert into " + COLUMNS + " values (?,?,?,?)", id, role, seq++, piece);
            } while (piece.length == PIECE);
        }
    }
}
