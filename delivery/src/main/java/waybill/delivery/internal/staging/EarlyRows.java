package waybill.delivery.internal.staging;

import java.io.IOException;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import waybill.delivery.Table;
import waybill.delivery.internal.RowsRefusedException;
import waybill.delivery.internal.effects.ChunkReader;
import waybill.delivery.internal.effects.ChunkWriter;
import waybill.delivery.internal.messages.MessageStates;
import waybill.delivery.internal.rows.RowWriter;
import waybill.delivery.store.Sql;

/**
 * Rows that go into their tables while their message is still in its route, which saves staging them and reading them back.
 * In place of their chunk stands a marker that names the tables. The message's commit removes the markers. Whatever else removes
 * one, such as a parking or the start after a crash, deletes the rows with it.
 */
public final class EarlyRows {
    private static final String MARKERS = "waybill_chunk where phase = " + StagedLoad.MARKER;

    private EarlyRows() {}

    /** The messages that are not on record, and yet have rows. */
    public static Set<Long> messages(Sql sql) throws SQLException, IOException {
        return Set.copyOf(sql.list("select message_id from " + MARKERS, row -> row.getLong(1)));
    }

    static byte[] markerOf(RowWriter rows) {
        Map<Table, List<@Nullable Object[]>> tables = new LinkedHashMap<>();
        rows.tables().forEach(table -> tables.put(table, List.of()));
        return ChunkWriter.write(tables, List.of(), List.of(), List.of());
    }

    /**
     * Returns false, with nothing written, if a table is not fit for it.
     *
     * @throws RowsRefusedException if a table refuses one, after which the transaction must be rolled back */
    static boolean tryInsert(Sql sql, RowWriter rows) throws SQLException, IOException {
        for (Table table : rows.tables()) {
            if (!sql.deleteUndoesInsert(table.name())) {
                return false;
            }
        }
        rows.write(sql);
        return true;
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
