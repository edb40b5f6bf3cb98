package waybill.delivery.internal.repeats;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import waybill.delivery.DatabaseCarrier;
import waybill.delivery.Table;
import waybill.delivery.store.Database;
import waybill.delivery.store.Sql;
import waybill.delivery.work.OutageException;

/**
 * The row keys as one batch sees them: those on record when it first looked, and its own. Its commit fails if another has
 * meanwhile written a row like one of these, so the batch runs again and sees that one too.
 */
public final class RowKeys {
    private record Day(String table, long day) {}

    private record Place(Day day, long messageId) {}

    private record Added(
            KeyBlock block, long rootId, @Nullable String target) {}

    private final Database database;
    private final Map<Day, List<KeyBlock>> visible = new HashMap<>();
    private final Map<Place, Added> added = new LinkedHashMap<>();

    /** For each message of this batch that has skipped rows, the others of it that wrote them. */
    private final Map<Long, Set<Long>> reliance = new HashMap<>();

    /** The messages of this batch that have added keys, and those that they are parts of. */
    private final Set<Long> writers = new HashSet<>();

    private long newestSeen = -1;

    public RowKeys(Database database) {
        this.database = database;
    }

    /** For a message, with its parts, whose rows are not in their tables after all. */
    public static void forget(Sql sql, long messageId) throws SQLException {
        sql.update("delete from waybill_row_keys where message_id = ?", messageId);
        sql.update("delete from waybill_row_keys where root_id = ? and root_id <> message_id", messageId);
    }

    /** For a message whose held sends are given up: its rows for other databases will never arrive. */
    public static void forgetHeld(Sql sql, long messageId) throws SQLException {
        sql.update(
                "delete from waybill_row_keys where message_id = ? and target in (select target from waybill_outbox where message_id = ? and refused = 1)",
                messageId,
                messageId);
    }

    /** Drops the keys of a message, with its parts, that will not be committed with its rows. */
    public synchronized void drop(long messageId) {
        if (!writers.remove(messageId)) {
            return;
        }
        added.entrySet().removeIf(entry -> {
            KeyBlock block = entry.getValue().block();
            boolean gone = block.messageId == messageId || entry.getValue().rootId() == messageId;
            if (gone) {
                requireNonNull(visible.get(entry.getKey().day())).remove(block);
            }
            return gone;
        });
    }

    /** The messages of this batch whose rows this one has skipped. If one of them is refused, this one must be too. */
    public synchronized Set<Long> reliedOnBy(long messageId) {
        return reliance.getOrDefault(messageId, Set.of());
    }

    /** Call it in the batch's transaction, before its rows. */
    public synchronized void commit(Sql sql) throws SQLException, IOException {
        if (added.isEmpty()) {
            return;
        }
        sql.scan(
                "select table_name, day, message_id, row_keys from waybill_row_keys where id > ?",
                row -> {
                    requireUnlike(new Day(row.getString(1), row.getLong(2)), row);
                    return true;
                },
                newestSeen);
        List<@Nullable Object[]> rows = new ArrayList<>();
        added.forEach((place, keys) -> rows.add(new @Nullable Object[] {
            place.day().table(),
            place.day().day(),
            place.messageId(),
            keys.rootId(),
            keys.target(),
            keys.block().bytes()
        }));
        sql.insert("waybill_row_keys (table_name, day, message_id, root_id, target, row_keys)", rows);
    }

    synchronized List<KeyBlock> blocksOf(Table table, long day) {
        return blocksOf(new Day(table.label(), day));
    }

    synchronized void add(Table table, long messageId, long rootId, RowKey key) {
        writers.add(messageId);
        writers.add(rootId);
        Day day = new Day(table.label(), key.day());
        added.computeIfAbsent(new Place(day, messageId), unused -> {
                    KeyBlock block = new KeyBlock(messageId, key.day());
                    blocksOf(day).add(block);
                    return new Added(block, rootId, targetOf(table));
                })
                .block()
                .add(key);
    }

    /**
     * Returns false if the rows of that message are still on their way to another database, which may refuse them.
     *
     * @throws OutageException while they are loading here, which soon ends
     */
    synchronized boolean relyOn(Table table, long loadedBy, long messageId) {
        if (writers.contains(loadedBy)) {
            reliance.computeIfAbsent(messageId, unused -> new HashSet<>()).add(loadedBy);
            return table.database() == null;
        }
        return database.read(sql -> {
            if (sql.number(
                                    "select count(*) from waybill_chunk c join waybill_row_keys k on c.message_id in (k.message_id, k.root_id)"
                                            + " where k.id = (select max(id) from waybill_row_keys where message_id = ?)",
                                    loadedBy)
                            > 0
                    || sql.number("select count(*) from waybill_row_keys where message_id = ?", loadedBy) == 0) {
                throw new OutageException(
                        "A file overlaps message " + loadedBy + ", and waits until that has been loaded.");
            }
            return table.database() == null
                    || sql.number(
                                    "select count(*) from waybill_outbox where message_id = ? and target = ?",
                                    loadedBy,
                                    targetOf(table))
                            == 0;
        });
    }

    private List<KeyBlock> blocksOf(Day day) {
        if (newestSeen < 0) {
            newestSeen = database.read(sql -> sql.number("select max(id) from waybill_row_keys"));
        }
        return visible.computeIfAbsent(
                day,
                unused -> newestSeen == 0
                        ? new ArrayList<>()
                        : database.read(sql -> sql.list(
                                "select message_id, row_keys from waybill_row_keys where table_name = ? and day = ? and id <= ? order by id",
                                row -> KeyBlock.read(row.getLong(1), day.day(), row.getBytes(2)),
                                day.table(),
                                day.day(),
                                newestSeen)));
    }

    private void requireUnlike(Day day, ResultSet newer) throws SQLException {
        List<KeyBlock> own = visible.getOrDefault(day, List.of()).stream()
                .filter(block -> added.containsKey(new Place(day, block.messageId)))
                .toList();
        KeyBlock theirs = own.isEmpty() ? null : KeyBlock.read(newer.getLong(3), day.day(), newer.getBytes(4));
        for (KeyBlock block : own) {
            for (int i = 0; theirs != null && i < block.size(); i++) {
                if (theirs.hasValuesOf(block.get(i))) {
                    throw new OutageException("Message " + theirs.messageId
                            + " has just loaded rows like those in hand, which are compared again.");
                }
            }
        }
    }

    private static @Nullable String targetOf(Table table) {
        return table.database() == null ? null : DatabaseCarrier.SCHEME + ":" + table.database();
    }
}
