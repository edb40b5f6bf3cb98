package waybill.delivery;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Clock;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import waybill.delivery.record.MessageQuery;
import waybill.delivery.record.MessageRecord;
import waybill.delivery.record.Messages;
import waybill.delivery.record.StoredJson;
import waybill.delivery.record.Trace;
import waybill.delivery.store.Database;
import waybill.delivery.store.Sql;
import waybill.delivery.work.Node;

/**
 * Applies the chunks of committed loads, one to a transaction, so that other routes get their turn in between. A chunk
 * is deleted in the transaction that applies it: after a crash, a load goes on where it was.
 */
final class Loader {
    /** The role under which the record keeps the trace of a message as it was before a large leg. */
    private static final String TRACE_BEFORE = "trace-before";

    private record Chunk(long id, long messageId, int phase) {}

    private record Unpacked(RowWriter rows, boolean canBeTakenBack, List<Send> sends, List<Outcome> parts) {}

    private final Database database;
    private final Clock clock;
    private final Consumer<BatchWriter> afterCommit;
    private final Tally tally;
    private final ReadAhead<Unpacked> readAhead = new ReadAhead<>();

    Loader(Database database, Clock clock, Tally tally, Consumer<BatchWriter> afterCommit) {
        this.database = database;
        this.clock = clock;
        this.tally = tally;
        this.afterCommit = afterCommit;
    }

    /** Applies one chunk of every load. Returns whether there were any. */
    boolean loadOnce() {
        List<String> loads = database.read(
                sql -> sql.list("select id from waybill_load where committed = 1", row -> row.getString(1)));
        loads.forEach(this::advance);
        return !loads.isEmpty();
    }

    boolean isLoading(String loadId) {
        return database.read(sql -> sql.number("select count(*) from waybill_load where id = ?", loadId)) > 0;
    }

    boolean isIdle() {
        return database.read(sql -> sql.number("select count(*) from waybill_load where committed = 1")) == 0;
    }

    /** Removes a load whose batch never committed. */
    void abandon(String loadId) {
        abandonWhere("id = ?", loadId);
    }

    /** Removes what processes that have died were staging. */
    void abandonOrphans() {
        abandonWhere(
                database.node().isShared()
                        ? "substr(id, 1, " + Node.ID_LENGTH + ") not in (select id from waybill_node)"
                        : "1 = 1");
    }

    private void abandonWhere(String condition, Object... values) {
        String which = "select id from waybill_load where committed = 0 and " + condition;
        if (!database.read(sql -> sql.list(which, row -> row.getString(1), values))
                .isEmpty()) {
            database.change(sql -> {
                // Listed once, because a node can be removed between two statements.
                for (String loadId : sql.list(which, row -> row.getString(1), values)) {
                    remove(sql, loadId);
                }
            });
        }
    }

    private static void remove(Sql sql, String loadId) throws SQLException {
        sql.update("delete from waybill_chunk where load_id = ?", loadId);
        sql.update("delete from waybill_load where id = ?", loadId);
    }

    private void advance(String loadId) {
        // The chunks of a part wait until the part is on record, and never run if it was parked.
        // Those of a message that is held after its commit are still its open work, and go on.
        List<Chunk> next = database.read(sql -> sql.list(
                "select c.id, c.message_id, c.phase from waybill_chunk c cross join waybill_message m"
                        + " where c.load_id = ? and m.id = c.message_id and (m.state in ('pending', 'waiting') or m.open_work > 0)"
                        + " order by c.phase, c.id limit 2",
                Loader::chunk,
                loadId));
        if (next.isEmpty()) {
            readAhead.forget();
            database.change(sql -> remove(sql, loadId));
            return;
        }
        Chunk chunk = next.get(0);
        try {
            if (chunk.phase() == Load.UNTRACEABLE_ROWS) {
                applyAllRows(loadId, chunk.messageId());
            } else {
                Optional<Unpacked> effects =
                        readAhead.take(chunk.id(), () -> database.read(sql -> effectsOf(sql, chunk)));
                if (next.size() > 1) {
                    readAhead.begin(next.get(1).id(), () -> database.read(sql -> effectsOf(sql, next.get(1))));
                }
                if (effects.isPresent()
                        && chunk.phase() == Load.ROWS
                        && !effects.get().canBeTakenBack()) {
                    applyAllRows(loadId, chunk.messageId());
                } else {
                    effects.ifPresent(found -> afterCommit.accept(database.write(sql -> {
                        BatchWriter writer = apply(sql, chunk, found);
                        RowWriter.checkDeferred(sql);
                        return writer;
                    })));
                }
            }
            Boundary.CHUNK_LOADED.reached();
        } catch (RowWriter.RefusedException refusal) {
            // Another process may have met the same refusal first.
            database.write(sql -> sql.number("select count(*) from waybill_chunk where id = ?", chunk.id()) == 0
                            ? Optional.<MessageRecord>empty()
                            : Optional.of(takeBack(sql, loadId, chunk.messageId(), refusal)))
                    .ifPresent(parked -> tally.refused(parked, refusal.reason()));
        }
    }

    private void applyAllRows(String loadId, long messageId) {
        database.change(sql -> {
            ReplacedRows replaced = new ReplacedRows();
            for (Chunk chunk : sql.list(
                    "select id, message_id, phase from waybill_chunk where load_id = ? and message_id = ? and phase <= ?"
                            + " order by id",
                    Loader::chunk,
                    loadId,
                    messageId,
                    Load.ROWS)) {
                Unpacked effects = effectsOf(sql, chunk).orElseThrow();
                apply(sql, chunk, effects);
                replaced.addAll(effects.rows().replaced());
            }
            replaced.record(sql);
            RowWriter.checkDeferred(sql);
        });
    }

    private BatchWriter apply(Sql sql, Chunk chunk, Unpacked effects) throws SQLException, IOException {
        BatchWriter writer = new BatchWriter(sql, clock.instant());
        // Another process may have applied it since it was read.
        if (sql.update("delete from waybill_chunk where id = ? and message_id = ?", chunk.id(), chunk.messageId())
                == 1) {
            effects.rows().writeDeferring(sql);
            writer.addSends(chunk.messageId(), effects.sends());
            writer.write(effects.parts());
            OpenWork.adjust(sql, List.of(chunk.messageId()), effects.sends().size() - 1, clock.instant());
        }
        return writer;
    }

    /** What a message did before a wait stays done if the rows of its next leg are refused. */
    static void keepTraceBefore(Sql sql, long id, Trace before) throws SQLException {
        sql.update("delete from waybill_body where message_id = ? and role = ?", id, TRACE_BEFORE);
        sql.update(
                "insert into waybill_body (message_id, role, seq, content) values (?, ?, 0, ?)",
                id,
                TRACE_BEFORE,
                StoredJson.write(before).getBytes(UTF_8));
    }

    /** Parks a message in the middle of its load, and removes the rows that it has written. */
    private MessageRecord takeBack(Sql sql, String loadId, long id, RowWriter.RefusedException refusal)
            throws SQLException, IOException {
        MessageRecord message = Messages.find(sql, id).orElseThrow();
        Trace trace = Messages.trace(sql, id);
        Optional<Trace> before = sql.first(
                "select content from waybill_body where message_id = ? and role = ?",
                row -> StoredJson.read(new String(row.getBytes(1), UTF_8), Trace.class),
                id,
                TRACE_BEFORE);
        if (before.map(Trace::tables).orElse(List.of()).isEmpty()) {
            List<Trace.TableTotals> tables = new ArrayList<>(trace.tables());
            Collections.reverse(tables);
            for (Trace.TableTotals table : tables) {
                deleteRows(sql, table, id);
            }
        }
        sql.update("delete from waybill_chunk where load_id = ? and message_id = ?", loadId, id);
        sql.update("delete from waybill_wait where message_id = ?", id);
        if (before.isPresent()) {
            sql.update(
                    "update waybill_trace set trace = ? where message_id = ?",
                    StoredJson.write(before.get().followedBy(trace.withoutEffects(refusal.step()))),
                    id);
        } else {
            Holds.forgetEffects(sql, message, trace, refusal.step());
        }
        sql.update(
                "update waybill_message set state = 'parked', reason = ?, finished_at = ?, search_text = ?,"
                        + " open_work = (select count(*) from waybill_outbox where message_id = waybill_message.id) where id = ?",
                refusal.reason(),
                clock.millis(),
                MessageQuery.searchText(message.name(), trace.keys(), refusal.reason()),
                id);
        return message;
    }

    private static void deleteRows(Sql sql, Trace.TableTotals table, long id) throws SQLException, IOException {
        String column = table.messageColumn();
        // The refusal may have been that the table or the column does not exist.
        if (column != null && sql.columnsOf(table.table()).stream().anyMatch(column::equalsIgnoreCase)) {
            sql.update("delete from " + sql.table(table.table()) + " where " + Sql.quote(column) + " = ?", id);
        }
    }

    private static Optional<Unpacked> effectsOf(Sql sql, Chunk chunk) throws SQLException, IOException {
        return sql.first(
                "select content from waybill_chunk where id = ? and message_id = ?",
                row -> {
                    Effects effects = ChunkReader.read(row.getBytes(1));
                    RowWriter rows = new RowWriter().add(chunk.messageId(), effects);
                    return new Unpacked(rows, rows.canBeTakenBack(sql), effects.sends, effects.parts);
                },
                chunk.id(),
                chunk.messageId());
    }

    private static Chunk chunk(ResultSet row) throws SQLException {
        return new Chunk(row.getLong(1), row.getLong(2), row.getInt(3));
    }
}
