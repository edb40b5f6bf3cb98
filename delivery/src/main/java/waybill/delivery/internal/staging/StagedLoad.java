package waybill.delivery.internal.staging;

import static java.util.Objects.requireNonNullElse;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.function.Supplier;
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
import waybill.delivery.internal.repeats.RowKeys;
import waybill.delivery.store.Database;
import waybill.delivery.store.Sql;
import waybill.delivery.work.OutageException;
import waybill.delivery.work.Overlap;

/** The chunks that one batch stages. They have no effect until the batch commits, and {@link ChunkLoader} applies them after. */
public final class StagedLoad implements ChunkSink, AutoCloseable {
    /** A message's own rows go first, because they can be refused and can be taken back. */
    static final int ROWS = 0;

    /** Rows that cannot be taken back. A message that has some is loaded in one transaction. */
    static final int UNTRACEABLE_ROWS = -1;

    static final int SENDS_AND_PARTS = 1;

    private final Database database;
    private final MessageIds ids;
    private final Runnable onProgress;
    private final Consumer<String> onClose;
    private final Overlap staging = new Overlap();
    private final Set<Long> inOneTransaction = new HashSet<>();
    private final RowKeys rowKeys;
    private @Nullable String id;

    /** @param onClose given the id, if anything was staged */
    StagedLoad(Database database, MessageIds ids, Runnable onProgress, Consumer<String> onClose) {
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

    /** The route goes on while they are written. A failure shows at the next call. */
    @Override
    public synchronized int put(long messageId, Effects effects) {
        Map<Integer, Supplier<byte[]>> chunks = new TreeMap<>();
        if (!effects.rows.isEmpty() || !effects.changes.isEmpty()) {
            boolean traceable = !inOneTransaction.contains(messageId)
                    && effects.changes.isEmpty()
                    && effects.rows.keySet().stream().allMatch(Table::isTraceable);
            chunks.put(
                    traceable ? ROWS : UNTRACEABLE_ROWS,
                    () -> ChunkWriter.write(effects.rows, effects.changes, List.of(), List.of()));
        }
        if (!effects.sends.isEmpty() || !effects.parts.isEmpty()) {
            // At once, because a body may lie in a file that does not outlive its exchange.
            byte[] chunk = ChunkWriter.write(Map.of(), List.of(), effects.sends, effects.parts);
            chunks.put(SENDS_AND_PARTS, () -> chunk);
        }
        boolean first = id == null;
        String loadId = requireNonNullElse(id, database.node().id() + UUID.randomUUID());
        id = loadId;
        staging.start(() -> store(loadId, first, messageId, chunks));
        onProgress.run();
        return chunks.size();
    }

    @Override
    public synchronized void drop(long messageId) {
        String loadId = id;
        if (loadId != null) {
            staging.await();
            database.change(sql ->
                    sql.update("delete from waybill_chunk where load_id = ? and message_id = ?", loadId, messageId));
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

    public synchronized void commit(Sql sql) throws SQLException {
        if (id != null && sql.update("update waybill_load set committed = 1 where id = ?", id) != 1) {
            throw cleared();
        }
    }

    private void store(String loadId, boolean first, long messageId, Map<Integer, Supplier<byte[]>> chunks) {
        List<@Nullable Object[]> rows = new ArrayList<>();
        chunks.forEach((phase, content) -> rows.add(new @Nullable Object[] {loadId, messageId, phase, content.get()}));
        database.change(sql -> {
            if (first) {
                sql.update("insert into waybill_load (id, committed) values (?, 0)", loadId);
            } else if (sql.number("select count(*) from waybill_load where id = ?", loadId) == 0) {
                throw cleared();
            }
            sql.insert("waybill_chunk (load_id, message_id, phase, content)", rows);
        });
        Boundary.STAGED.reached();
    }

    private static OutageException cleared() {
        return new OutageException("Another process took this one for dead, and cleared the rows that it was staging.");
    }
}
