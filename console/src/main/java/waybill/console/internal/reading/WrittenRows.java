package waybill.console.internal.reading;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.math.BigDecimal;
import java.sql.SQLException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import waybill.connectors.Secrets;
import waybill.connectors.internal.MappedColumns;
import waybill.connectors.table.DatabaseConnector;
import waybill.console.api.Services;
import waybill.delivery.internal.Decimals;
import waybill.delivery.internal.messages.Parts;
import waybill.delivery.record.Story;
import waybill.delivery.record.Trace;
import waybill.delivery.store.Sql;
import waybill.delivery.store.TargetDatabase;
import waybill.delivery.store.TargetSession;

/** The rows that one message and its parts have written to one table, as that table holds them today. */
final class WrittenRows {
    /** A number is a {@link BigDecimal}, and any other value is text. */
    @FunctionalInterface
    interface Reader {
        void row(@Nullable Object[] values) throws IOException;
    }

    private final Services bus;
    private final Trace.TableTotals table;
    private final MappedColumns mapped;
    private final Set<Long> messageIds = new LinkedHashSet<>();
    private final Set<String> amounts = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    private long written;

    private WrittenRows(Services bus, Trace.TableTotals table) {
        this.bus = bus;
        this.table = table;
        mapped = bus.routes().current().columnsOf(table.table());
        amounts.addAll(mapped.balances());
    }

    /** One for each table that the traces name. */
    static List<WrittenRows> of(Services bus, Story story) {
        Map<String, WrittenRows> tables = new LinkedHashMap<>();
        Deque<Long> split = new ArrayDeque<>();
        Parts.Visitor collector = (id, trace) -> {
            trace.tables()
                    .forEach(totals -> tables.computeIfAbsent(totals.table(), name -> new WrittenRows(bus, totals))
                            .add(id, totals));
            if (trace.parts() > 0) {
                split.add(id);
            }
            return true;
        };
        collector.visit(story.message().id(), story.trace());
        return bus.database().read(sql -> {
            while (!split.isEmpty()) {
                Parts.scan(sql, split.remove(), 0, collector);
            }
            return List.copyOf(tables.values());
        });
    }

    private void add(long messageId, Trace.TableTotals totals) {
        messageIds.add(messageId);
        amounts.addAll(totals.amounts());
        written += totals.rows();
    }

    String name() {
        return table.table();
    }

    /** By the record. The table has fewer while they are loading, and once some are replaced or deleted. */
    long written() {
        return written;
    }

    boolean isAmount(String column) {
        return amounts.contains(column);
    }

    /** Empty if the rows cannot be told from others, or the table is gone. */
    List<String> columns() {
        if (table.messageColumn() == null) {
            return List.of();
        }
        // Another database's table may have further columns, which are not the bus's to show.
        List<String> columns =
                table.database() == null ? bus.database().read(sql -> sql.columnsOf(name())) : mapped.all();
        return columns.stream()
                .filter(column -> messageIds.size() > 1 || !column.equalsIgnoreCase(table.messageColumn()))
                .toList();
    }

    /** @param columns as {@link #columns} has given them */
    void read(List<String> columns, long skipped, long most, Reader reader) throws IOException {
        String database = table.database();
        if (database == null) {
            bus.database().read(sql -> read(sql, name(), columns, skipped, most, reader));
            return;
        }
        TargetDatabase target = new DatabaseConnector(bus.surroundings().names()).bound(database);
        try (TargetSession session = target.connect()) {
            session.streamRows();
            read(session.sql(), name().substring(database.length() + 1), columns, skipped, most, reader);
        } catch (SQLException e) {
            throw target.outage(e);
        }
    }

    private boolean read(Sql sql, String name, List<String> columns, long skipped, long most, Reader reader)
            throws SQLException, IOException {
        Trace.ByCurrency byCurrency = table.byCurrency();
        int currency = byCurrency == null ? -1 : columns.indexOf(byCurrency.column());
        try (Sql.Cursor cursor = sql.open("select " + Sql.quoted(columns) + " from " + sql.table(name)
                + " where " + Sql.quote(requireNonNull(table.messageColumn())) + " in " + Sql.ids(messageIds)
                + " order by " + Sql.quoted(sql.orderOf(name)) + " limit " + most + " offset " + skipped)) {
            Sql.Values values = sql.valuesOf(cursor);
            while (cursor.rows().next()) {
                @Nullable Object[] row = values.ofCurrentRow();
                String code = currency < 0 ? null : Objects.toString(row[currency], null);
                for (int i = 0; i < row.length; i++) {
                    row[i] = shown(columns.get(i), row[i], code);
                }
                reader.row(row);
            }
            return true;
        }
    }

    private @Nullable Object shown(String column, @Nullable Object stored, @Nullable String currency) {
        Object value = Decimals.exact(stored);
        if (value == null || Secrets.isSecretName(column)) {
            return value == null ? null : "***";
        }
        if (value instanceof BigDecimal || value instanceof Long || value instanceof Integer) {
            BigDecimal number = new BigDecimal(value.toString());
            return isAmount(column) ? Decimals.amount(number, currency) : number;
        }
        return value instanceof byte[] bytes ? "\\x" + HexFormat.of().formatHex(bytes) : value.toString();
    }
}
