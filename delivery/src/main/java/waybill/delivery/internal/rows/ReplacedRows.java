package waybill.delivery.internal.rows;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import waybill.delivery.Table;
import waybill.delivery.internal.messages.MessageStates;
import waybill.delivery.record.Messages;
import waybill.delivery.record.Trace;
import waybill.delivery.store.Sql;

/** Writes the rows of tables that have a key, counts those that replace another, and puts that in the traces. */
public final class ReplacedRows {
    private static final int BLOCK = 100;

    private record Use(long messageId, Table table) {}

    private record Count(long rows, long replaced) {}

    private final Map<Use, Count> counts = new LinkedHashMap<>();

    /** The database itself says which keys it holds before and after, since only it knows which values are equal. */
    public void write(Sql sql, long messageId, Table table, List<String> columns, List<@Nullable Object[]> rows)
            throws SQLException {
        for (int start = 0; start < rows.size(); start += BLOCK) {
            List<@Nullable Object[]> block = rows.subList(start, Math.min(rows.size(), start + BLOCK));
            List<List<String>> keys = keysOf(table, columns, block);
            long before = countRows(sql, table, keys);
            sql.load(table.name(), columns, table.key(), block);
            long after = countRows(sql, table, keys);
            // If the keys cannot be found again, the totals will not match the trace, and it says nothing.
            if (after > 0 || keys.isEmpty()) {
                add(new Use(messageId, table), new Count(block.size(), keys.size() - (after - before)));
            }
        }
    }

    public void addAll(ReplacedRows other) {
        other.counts.forEach(this::add);
    }

    /** Call it once the messages are on record, and all their rows are written. */
    public void record(Sql sql, MessageStates states) throws SQLException, IOException {
        for (Map.Entry<Use, Count> entry : counts.entrySet()) {
            long id = entry.getKey().messageId();
            Table table = entry.getKey().table();
            Trace trace = Messages.trace(sql, id);
            List<Trace.TableTotals> tables = new ArrayList<>(trace.tables());
            for (int i = tables.size() - 1; i >= 0; i--) {
                Trace.TableTotals totals = tables.get(i);
                if (totals.table().equals(table.label())
                        && totals.messageColumn() == null
                        && totals.replaced() == null
                        && totals.rows() == entry.getValue().rows()) {
                    tables.set(
                            i,
                            new Trace.TableTotals(
                                    totals.table(),
                                    table.messageColumn(),
                                    totals.rows(),
                                    totals.sums(),
                                    totals.database(),
                                    entry.getValue().replaced(),
                                    totals.byCurrency()));
                    break;
                }
            }
            Trace counted = new Trace(
                    trace.origin(),
                    trace.rules(),
                    trace.notes(),
                    trace.keys(),
                    tables,
                    trace.sends(),
                    trace.file(),
                    trace.parts(),
                    trace.chunks(),
                    trace.failedStep(),
                    trace.version(),
                    trace.leg(),
                    trace.held());
            states.replaceTrace(id, counted);
        }
    }

    private void add(Use use, Count count) {
        counts.merge(
                use, count, (one, other) -> new Count(one.rows() + other.rows(), one.replaced() + other.replaced()));
    }

    /** As text, which every column converts. A key with a null in it equals no other, and is left out. */
    private static List<List<String>> keysOf(Table table, List<String> columns, List<@Nullable Object[]> rows) {
        List<String> names =
                columns.stream().map(name -> name.toLowerCase(Locale.ROOT)).toList();
        int[] positions = table.key().stream()
                .mapToInt(name -> names.indexOf(name.toLowerCase(Locale.ROOT)))
                .toArray();
        return rows.stream()
                .filter(row -> Arrays.stream(positions).allMatch(position -> position >= 0 && row[position] != null))
                .map(row -> Arrays.stream(positions)
                        .mapToObj(position -> String.valueOf(Sql.bindable(row[position])))
                        .toList())
                .toList();
    }

    private static long countRows(Sql sql, Table table, List<List<String>> keys) throws SQLException {
        if (keys.isEmpty()) {
            return 0;
        }
        String one =
                table.key().stream().map(column -> Sql.quote(column) + " = ?").collect(joining(" and ", "(", ")"));
        try (Sql.Cursor cursor = sql.open(
                "select count(*) from " + sql.table(table.name()) + " where "
                        + String.join(" or ", Collections.nCopies(keys.size(), one)),
                keys.stream().flatMap(List::stream).toArray())) {
            cursor.rows().next();
            return cursor.rows().getLong(1);
        }
    }
}
