package waybill.delivery.internal.staging;

import java.io.IOException;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import waybill.delivery.Table;
import waybill.delivery.internal.RowsRefusedException;
import waybill.delivery.internal.effects.ChunkReader;
import waybill.delivery.internal.effects.ChunkWriter;
import waybill.delivery.internal.effects.Effects;
import waybill.delivery.internal.messages.MessageStates;
import waybill.delivery.internal.rows.RowWriter;
import waybill.delivery.store.Database;
import waybill.delivery.store.Sql;

/**
 * Rows that go into their tables while their message is still in its route, which saves staging them and reading them back.
 * In place of their chunk stands a marker that names the tables. The message's commit removes the markers. Whatever else removes
 * one, such as a parking or the start after a crash, deletes the rows with it.
 */
public final class EarlyRows {
    @FunctionalInterface
    interface MarkerStore {
        void store(Sql sql, byte[] marker) throws SQLException, IOException;
    }

    private static final String MARKERS = "waybill_chunk where phase = " + StagedLoad.MARKER;

    private final boolean allowed;
    private final Set<String> tables = ConcurrentHashMap.newKeySet();
    /** Once a chunk of this message's rows has had to be staged, so have those behind it, and this is 0. */
    private volatile long message;

    private volatile boolean any;

    /** One of these serves one batch. */
    EarlyRows(boolean allowed) {
        this.allowed = allowed;
    }

    /** The messages that are not on record, and yet have rows. */
    public static Set<Long> messages(Sql sql) throws SQLException, IOException {
        return Set.copyOf(sql.list("select message_id from " + MARKERS, row -> row.getLong(1)));
    }

    void allowOf(long messageId) {
        message = allowed ? messageId : 0;
    }

    void allowIn(String table) {
        tables.add(table);
    }

    boolean hasAny() {
        return any;
    }

    boolean hasAnyOf(long messageId) {
        return any && messageId == message;
    }

    /**
     * Inserts the rows of a chunk. Returns false, with nothing written, if they must be staged. If that is because a table has refused
     * one, the loader meets the refusal again, and parks the message.
     *
     * @param traceable whether they can be found again
     * @param keepMarker stores the marker, in the same transaction
     */
    boolean tryInsert(Database database, long messageId, Effects effects, boolean traceable, MarkerStore keepMarker) {
        boolean inserted = traceable
                && messageId == message
                && effects.rows.keySet().stream().allMatch(table -> tables.contains(table.label()))
                && insert(database, new RowWriter().add(messageId, effects), keepMarker);
        if (inserted) {
            any = true;
        } else {
            message = 0;
        }
        return inserted;
    }

    private static boolean insert(Database database, RowWriter rows, MarkerStore keepMarker) {
        try {
            return database.write(sql -> {
                Map<Table, List<@Nullable Object[]>> marked = new LinkedHashMap<>();
                for (Table table : rows.tables()) {
                    if (!sql.deleteUndoesInsert(table.name())) {
                        return false;
                    }
                    marked.put(table, List.of());
                }
                rows.write(sql);
                keepMarker.store(sql, ChunkWriter.write(marked, List.of(), List.of(), List.of()));
                return true;
            });
        } catch (RowsRefusedException refused) {
            return false;
        }
    }

    /** In the commit, once the messages are on record. One that the commit has stopped, or left out, loses its rows. */
    static void settle(Sql sql, String loadId, MessageStates states) throws SQLException, IOException {
        for (long id : messagesOf(sql, loadId)) {
            if (sql.number("select open_work from waybill_message where id = ?", id) > 0) {
                int markers = sql.update("delete from " + MARKERS + " and message_id = ?", id);
                states.addOpenWork(List.of(id), -markers);
            } else {
                takeBack(sql, id);
            }
        }
    }

    static void takeBackAll(Sql sql, String loadId) throws SQLException, IOException {
        for (long id : messagesOf(sql, loadId)) {
            takeBack(sql, id);
        }
    }

    static void takeBack(Sql sql, long messageId) throws SQLException, IOException {
        List<Table> tables = new ArrayList<>(sql
                .list(
                        "select content from " + MARKERS + " and message_id = ? order by id",
                        row -> ChunkReader.read(row.getBytes(1)).rows.keySet(),
                        messageId)
                .stream()
                .flatMap(Set::stream)
                .distinct()
                .toList());
        Collections.reverse(tables);
        for (Table table : tables) {
            RowWriter.delete(sql, table.name(), table.messageColumn(), messageId);
        }
        sql.update("delete from " + MARKERS + " and message_id = ?", messageId);
    }

    private static List<Long> messagesOf(Sql sql, String loadId) throws SQLException, IOException {
        return sql.list(
                "select distinct message_id from " + MARKERS + " and load_id = ?", row -> row.getLong(1), loadId);
    }
}
