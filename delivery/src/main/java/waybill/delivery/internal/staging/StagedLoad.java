package waybill.delivery.internal.staging;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import waybill.delivery.Boundary;
import waybill.delivery.Table;
import waybill.delivery.internal.effects.ChunkSink;
import waybill.delivery.internal.effects.ChunkWriter;
import waybill.delivery.internal.effects.Effects;
import waybill.delivery.internal.groups.MemberStore;
import waybill.delivery.internal.keys.BusinessKey;
import waybill.delivery.internal.keys.KeyRegister;
import waybill.delivery.internal.keys.Verdict;
import waybill.delivery.internal.messages.MessageIds;
import waybill.delivery.internal.messages.MessageStates;
import waybill.delivery.internal.repeats.RowKeys;
import waybill.delivery.store.Database;
import waybill.delivery.store.Sql;
import waybill.delivery.work.OutageException;
import waybill.delivery.work.Overlap;

/** The chunks that one batch stages. They have no effect until the batch commits, and {@link ChunkLoader} applies them after. {@link EarlyRows} are the exception. */
public final class StagedLoad implements ChunkSink, AutoCloseable {
    /** A message's own rows go first, because they can be refused and can be taken back. */
    static final int ROWS = 0;

    /** Rows that cannot be taken back. A message that has some is loaded in one transaction. */
    static final int UNTRACEABLE_ROWS = -1;

    static final int SENDS_AND_PARTS = 1;

    /** Stands for {@link EarlyRows}, and never outlasts the commit. */
    static final int MARKER = -2;

    @SuppressWarnings("ArrayRecordComponent") // Only carried to its insert.
    private record Chunk(int phase, byte[] content) {}

    private record Place(String loadId, boolean isFirst, long messageId) {}

    private final Database database;
    private final MessageIds ids;
    private final Runnable onProgress;
    private final Consumer<String> onClose;
    private final Overlap staging = new Overlap();
    private final Set<Long> inOneTransaction = new HashSet<>();
    private final RowKeys rowKeys;
    private final EarlyRows early;

    private @Nullable String id;

    /** @param onClose given the id, if anything was staged */
    StagedLoad(
            Database database, MessageIds ids, boolean takesEarlyRows, Runnable onProgress, Consumer<String> onClose) {
        this.early = new EarlyRows(takesEarlyRows);
        this.onClose = onClose;
        this.database = database;
        this.ids = ids;
        this.rowKeys = new RowKeys(database);
        this.onProgress = onProgress;
    }

    /** Null while nothing has been staged. */
    public synchronized @Nullable String id() {
        return id;
    }

    @Override
    public long nextId() {
        return ids.next();
    }

    @Override
    public RowKeys rowKeys() {
        return rowKeys;
    }

    @Override
    public Verdict judge(BusinessKey key, long messageId) {
        return database.read(sql -> KeyRegister.read(sql, List.of(key))).judge(key, messageId);
    }

    @Override
    public boolean hasOpenMembers(String step) {
        return database.read(sql -> MemberStore.newestOf(sql, step)) > 0;
    }

    /** For a message that has rows from before a wait, which a take-back could not tell from its new ones. */
    public synchronized void loadInOneTransaction(long messageId) {
        inOneTransaction.add(messageId);
    }

    /** For a message that has a new id, and is the first of its batch: its rows overtake none, and no rerun's can be taken for them. */
    public void allowEarlyRowsOf(long messageId) {
        early.allowOf(messageId);
    }

    @Override
    public void allowEarlyRowsIn(String table) {
        early.allowIn(table);
    }

    /** On a server each lot costs a dozen round trips, which is more than the collector saves. */
    @Override
    public boolean wantsSmallLotsOf(long messageId) {
        return early.hasAnyOf(messageId) && !database.isServer();
    }

    @Override
    public synchronized boolean hasEarlyRows() {
        staging.await();
        return early.hasAny();
    }

    /** The route goes on while they are written. A failure shows at the next call. */
    @Override
    public synchronized int put(long messageId, Effects effects) {
        boolean hasRows = !effects.rows.isEmpty() || !effects.changes.isEmpty();
        boolean traceable = !inOneTransaction.contains(messageId)
                && effects.changes.isEmpty()
                && effects.rows.keySet().stream().allMatch(Table::isTraceable);

        // At once, because a body may lie in a file that does not outlive its exchange.
        byte[] sendsAndParts = effects.sends.isEmpty() && effects.parts.isEmpty()
                ? null
                : ChunkWriter.write(Map.of(), List.of(), effects.sends, effects.parts);
        Place place =
                new Place(requireNonNullElse(id, database.node().id() + UUID.randomUUID()), id == null, messageId);
        id = place.loadId();
        staging.start(() -> {
            List<Chunk> chunks = new ArrayList<>();
            if (sendsAndParts != null) {
                chunks.add(new Chunk(SENDS_AND_PARTS, sendsAndParts));
            }
            EarlyRows.MarkerStore withMarker = (sql, marker) -> store(
                    sql,
                    place,
                    Stream.concat(chunks.stream(), Stream.of(new Chunk(MARKER, marker)))
                            .toList());
            if (!hasRows || !early.tryInsert(database, messageId, effects, traceable, withMarker)) {
                if (hasRows) {
                    chunks.add(new Chunk(
                            traceable ? ROWS : UNTRACEABLE_ROWS,
                            ChunkWriter.write(effects.rows, effects.changes, List.of(), List.of())));
                }
                database.change(sql -> store(sql, place, chunks));
            }
            Boundary.STAGED.reached();
        });
        onProgress.run();
        return (hasRows ? 1 : 0) + (sendsAndParts == null ? 0 : 1);
    }

    @Override
    public synchronized void drop(long messageId) {
        String loadId = id;
        if (loadId != null) {
            staging.await();
            database.change(sql -> {
                EarlyRows.takeBack(sql, messageId);
                sql.update("delete from waybill_chunk where load_id = ? and message_id = ?", loadId, messageId);
            });
        }
    }

    /** Returns once all that was put is stored. Before the commit's transaction begins, since it needs the writer too. */
    public synchronized void awaitStaged() {
        staging.await();
    }

    /** Nothing more is stored after this. */
    @Override
    public synchronized void close() {
        staging.close();
        if (id != null) {
            onClose.accept(id);
        }
    }

    /**
     * Drops what was staged by runs that an outage ended. Call it while the messages that this batch commits are off the
     * record: any that is on it stays as it was, and will run again.
     */
    public synchronized void dropUnfinished(Sql sql) throws SQLException {
        if (id != null) {
            sql.update(
                    "delete from waybill_chunk where load_id = ? and exists (select 1 from waybill_message m where m.id = message_id)",
                    id);
        }
    }

    public synchronized void commit(Sql sql, MessageStates states) throws SQLException, IOException {
        String loadId = id;
        if (loadId != null) {
            if (sql.update("update waybill_load set committed = 1 where id = ?", loadId) != 1) {
                throw cleared();
            }
            EarlyRows.settle(sql, loadId, states);
        }
    }

    private static void store(Sql sql, Place place, List<Chunk> chunks) throws SQLException, IOException {
        String loadId = place.loadId();
        if (place.isFirst()) {
            sql.update("insert into waybill_load (id, committed) values (?, 0)", loadId);
        } else if (sql.number("select count(*) from waybill_load where id = ?", loadId) == 0) {
            throw cleared();
        }
        sql.insert(
                "waybill_chunk (load_id, message_id, phase, content)",
                chunks.stream()
                        .map(chunk ->
                                new @Nullable Object[] {loadId, place.messageId(), chunk.phase(), chunk.content()})
                        .toList());
    }

    private static OutageException cleared() {
        return new OutageException("Another process took this one for dead, and cleared the rows that it was staging.");
    }
}
