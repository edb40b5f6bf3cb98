package waybill.delivery.internal.rows;

import java.io.IOException;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import waybill.delivery.SqlChange;
import waybill.delivery.Table;
import waybill.delivery.internal.RowsRefusedException;
import waybill.delivery.internal.effects.Effects;
import waybill.delivery.store.Sql;
import waybill.delivery.store.SqlFaults;

/** Writes the rows of many messages to their tables, as few statements. */
public final class RowWriter {

    /** By table, and then by message if the table has a key. The rows of other tables all go in together. */
    private final Map<Table, Map<Long, List<@Nullable Object[]>>> rows = new LinkedHashMap<>();

    private final ReplacedRows replaced = new ReplacedRows();

    private final List<SqlChange> changes = new ArrayList<>();

    public RowWriter add(long messageId, Effects effects) {
        Long id = messageId;
        changes.addAll(effects.changes);
        effects.rows.forEach((table, tableRows) -> {
            List<@Nullable Object[]> all = rows.computeIfAbsent(table, unused -> new LinkedHashMap<>())
                    .computeIfAbsent(table.key().isEmpty() ? 0 : messageId, unused -> new ArrayList<>());
            for (Object[] row : tableRows) {
                all.add(table.messageColumn() == null ? row : withLast(row, id));
            }
        });
        return this;
    }

    private static @Nullable Object[] withLast(@Nullable Object[] row, Object value) {
        @Nullable Object[] longer = Arrays.copyOf(row, row.length + 1, Object[].class);
        longer[row.length] = value;
        return longer;
    }

    /** Writes rows that must be acceptable by themselves, whatever else the transaction will hold. */
    public void write(Sql sql) throws SQLException {
        writeDeferring(sql);
        if (!rows.isEmpty() || !changes.isEmpty()) {
            checkDeferred(sql);
        }
    }

    public static void checkDeferred(Sql sql) throws SQLException {
        try {
            sql.checkDeferred();
        } catch (SQLException e) {
            if (SqlFaults.isRefusal(e)) {
                throw new RowsRefusedException(
                        "table",
                        "The database refused its rows: " + SqlFaults.words(e)
                                + " Correct the message or the table, then retry it.");
            }
            throw e;
        }
    }

    public Set<Table> tables() {
        return rows.keySet();
    }

    /** Takes back the rows of a message. */
    public static void delete(Sql sql, String table, @Nullable String messageColumn, long messageId)
            throws SQLException, IOException {
        // A refusal may have been that the table or the column does not exist.
        if (messageColumn != null && sql.columnsOf(table).stream().anyMatch(messageColumn::equalsIgnoreCase)) {
            sql.update("delete from " + sql.table(table) + " where " + Sql.quote(messageColumn) + " = ?", messageId);
        }
    }

    /** False if a policy could hide rows from the delete that takes them back. */
    public boolean canBeTakenBack(Sql sql) throws SQLException, IOException {
        for (Table table : rows.keySet()) {
            if (sql.hasRowSecurity(table.name())) {
                return false;
            }
        }
        return true;
    }

    /** Writes some of a message's rows. Deferred constraints wait for the rest. */
    public void writeDeferring(Sql sql) throws SQLException {
        writeRows(sql);
        for (SqlChange change : changes) {
            try {
                if (sql.update(change.sql(), change.values().toArray()) == 0 && change.unlessChanged() != null) {
                    throw new RowsRefusedException(change.name(), change.unlessChanged());
                }
            } catch (SQLException e) {
                if (SqlFaults.isRefusal(e)) {
                    throw new RowsRefusedException(
                            change.name(),
                            "The database refused " + change.name() + ": " + SqlFaults.words(e)
                                    + " Correct it, then retry.");
                }
                throw e;
            }
        }
    }

    /** What has been written so far. */
    public ReplacedRows replaced() {
        return replaced;
    }

    private void writeRows(Sql sql) throws SQLException {
        for (Map.Entry<Table, Map<Long, List<@Nullable Object[]>>> entry : rows.entrySet()) {
            Table table = entry.getKey();
            List<String> columns = new ArrayList<>(table.columns());
            if (table.messageColumn() != null) {
                columns.add(table.messageColumn());
            }
            try {
                for (Map.Entry<Long, List<@Nullable Object[]>> share :
                        entry.getValue().entrySet()) {
                    if (table.key().isEmpty()) {
                        sql.load(table.name(), columns, table.key(), share.getValue());
                    } else {
                        replaced.write(sql, share.getKey(), table, columns, share.getValue());
                    }
                }
            } catch (SQLException e) {
                if (SqlFaults.isRefusal(e)) {
                    throw refusal(table, SqlFaults.words(e));
                }
                throw e;
            }
        }
    }

    private static RowsRefusedException refusal(Table table, String cause) {
        return new RowsRefusedException(
                "table:" + table.label(),
                "The table " + table.label() + " refused its rows: " + cause
                        + " Correct the message or the table, then retry it.");
    }
}
