package waybill.delivery.internal.staging;

import java.io.IOException;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import waybill.delivery.Boundary;
import waybill.delivery.Send;
import waybill.delivery.Tally;
import waybill.delivery.internal.RowsRefusedException;
import waybill.delivery.internal.commit.BatchWriter;
import waybill.delivery.internal.effects.ChunkReader;
import waybill.delivery.internal.effects.Effects;
import waybill.delivery.internal.effects.Outcome;
import waybill.delivery.internal.messages.BodyWriter;
import waybill.delivery.internal.messages.MessageIds;
import waybill.delivery.internal.messages.MessageStates;
import waybill.delivery.internal.rows.ReplacedRows;
import waybill.delivery.internal.rows.RowWriter;
import waybill.delivery.internal.waits.WaitStore;
import waybill.delivery.record.MessageRecord;
import waybill.delivery.record.Messages;
import waybill.delivery.record.Trace;
import waybill.delivery.store.Database;
import waybill.delivery.store.Sql;
import waybill.delivery.work.Health;
import waybill.delivery.work.Node;
import waybill.delivery.work.Worker;

/**
 * Applies the chunks of committed loads, one to a transaction, so that other routes get their turn in between. A chunk
 * is deleted in the transaction that applies it: after a crash, a load goes on where it was.
 */
public final class ChunkLoader {
    private record Chunk(long id, long messageId, int phase) {}

    private record Unpacked(RowWriter rows, boolean canBeTakenBack, List<Send> sends, List<Outcome> parts) {}

    private final Database database;
    private final Clock clock;
    private final Consumer<Set<String>> relay;
    private final Tally tally;
    private final MessageIds ids;
    private final Worker worker;

    /** The loads of batches that have ended. Those that were not committed are removed. */
    private final Set<String> closed = ConcurrentHashMap.newKeySet();

    /** False in a command beside the bus. If that dies, nobody takes its early rows back until the bus starts again. */
    private volatile boolean started;

    public ChunkLoader(
            Database database, Clock clock, Health health, MessageIds ids, Tally tally, Consumer<Set<String>> relay) {
        this.database = database;
        this.clock = clock;
        this.tally = tally;
        this.relay = relay;
        this.ids = ids;
        Worker.Step load = database.node().claim("loads").whileBusy(() -> !isIdle(), this::applyOneChunkEach);
        this.worker = new Worker(
                "loader",
                () -> {
                    removeAbandoned();
                    return load.run();
                },
                Duration.ofSeconds(1),
                health);
    }

    /** Clears what a crash left half staged, and goes on with the loads. */
    public void start() {
        abandonOrphans();
        worker.start();
        started = true;
    }

    public void stop(Duration patience) {
        worker.stop(patience);
    }

    public StagedLoad newLoad(Runnable onProgress) {
        return new StagedLoad(database, ids, started, onProgress, loadId -> {
            closed.add(loadId);
            worker.wake();
        });
    }

    /** Applies one chunk of every load. Returns whether there were any. */
    public boolean loadOnce() {
        removeAbandoned();
        return applyOneChunkEach();
    }

    private boolean applyOneChunkEach() {
        List<String> loads = database.read(
                sql -> sql.list("select id from waybill_load where committed = 1", row -> row.getString(1)));
        loads.forEach(this::advance);
        return !loads.isEmpty();
    }

    public boolean isLoading(String loadId) {
        return database.read(sql -> sql.number("select count(*) from waybill_load where id = ?", loadId)) > 0;
    }

    public boolean isIdle() {
        return database.read(sql -> sql.number("select count(*) from waybill_load where committed = 1")) == 0;
    }

    private void removeAbandoned() {
        for (String loadId : List.copyOf(closed)) {
            abandonWhere("id = ?", loadId);
            closed.remove(loadId);
        }
        if (database.node().isShared()) {
            abandonOrphans();
        }
    }

    /** Removes what processes that have died were staging. */
    private void abandonOrphans() {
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

    private static void remove(Sql sql, String loadId) throws SQLException, IOException {
        EarlyRows.takeBackAll(sql, loadId);
        sql.update("delete from waybill_chunk where load_id = ?", loadId);
        sql.update("delete from waybill_load where id = ?", loadId);
    }

    private void advance(String loadId) {
        // The chunks of a part wait until the part is on record, and never run if it was parked.
        // Those of a message that is held after its commit are still its open work, and go on.
        Chunk chunk = database.read(sql -> sql.first(
                        "select c.id, c.message_id, c.phase from waybill_chunk c cross join waybill_message m"
                                + " where c.load_id = ? and m.id = c.message_id and (m.state in ('pending', 'waiting') or m.open_work > 0)"
                                + " order by c.phase, c.id limit 1",
                        ChunkLoader::chunk,
                        loadId))
                .orElse(null);
        if (chunk == null) {
            database.change(sql -> remove(sql, loadId));
            return;
        }
        try {
            // Unpacked outside the transaction, so that other routes can write meanwhile.
            Unpacked effects = database.read(sql -> effectsOf(sql, chunk)).orElse(null);
            if (effects == null) {
                return;
            }
            if (chunk.phase() == StagedLoad.UNTRACEABLE_ROWS
                    || (chunk.phase() == StagedLoad.ROWS && !effects.canBeTakenBack())) {
                applyAllRows(loadId, chunk.messageId());
            } else {
                BatchWriter committed = database.write(sql -> {
                    BatchWriter writer = apply(sql, chunk, effects);
                    RowWriter.checkDeferred(sql);
                    return writer;
                });
                tally.add(committed.written());
                relay.accept(committed.targets());
            }
            Boundary.CHUNK_LOADED.reached();
        } catch (RowsRefusedException refusal) {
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
                    ChunkLoader::chunk,
                    loadId,
                    messageId,
                    StagedLoad.ROWS)) {
                Unpacked effects = effectsOf(sql, chunk).orElseThrow();
                apply(sql, chunk, effects);
                replaced.addAll(effects.rows().replaced());
            }
            replaced.record(sql, new MessageStates(sql, clock.instant()));
            RowWriter.checkDeferred(sql);
        });
    }

    private BatchWriter apply(Sql sql, Chunk chunk, Unpacked effects) throws SQLException, IOException {
        BatchWriter writer = new BatchWriter(sql, clock.instant());
        // Another process may have applied it since it was read.
        if (sql.update("delete from waybill_chunk where id = ? and message_id = ?", chunk.id(), chunk.messageId())
                == 1) {
            effects.rows().writeDeferring(sql);
            writer.write(chunk.messageId(), effects.sends(), effects.parts());
            writer.states()
                    .addOpenWork(List.of(chunk.messageId()), effects.sends().size() - 1);
        }
        return writer;
    }

    /** Parks a message in the middle of its load, and removes the rows that it has written. */
    private MessageRecord takeBack(Sql sql, String loadId, long id, RowsRefusedException refusal)
            throws SQLException, IOException {
        Optional<Trace> before = BodyWriter.traceBefore(sql, id);
        if (before.map(Trace::tables).orElse(List.of()).isEmpty()) {
            List<Trace.TableTotals> tables =
                    new ArrayList<>(Messages.trace(sql, id).tables());
            Collections.reverse(tables);
            for (Trace.TableTotals table : tables) {
                RowWriter.delete(sql, table.table(), table.messageColumn(), id);
            }
        }
        sql.update("delete from waybill_chunk where load_id = ? and message_id = ?", loadId, id);
        WaitStore.remove(sql, id);
        return new MessageStates(sql, clock.instant()).takeBack(id, refusal, before);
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
