package waybill.delivery.audit;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.math.BigDecimal;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import waybill.delivery.record.Trace;
import waybill.delivery.store.Sql;

/** Reads a table in the order of its message column, so that it can be compared with the record in constant memory. */
final class TableWalk implements AutoCloseable {

    /**
     * The rows of one message, or of none if the id is null.
     *
     * @param sums of each column, for a message from before its mapping named the currency
     */
    record Group(
            @Nullable Long messageId,
            long rows,
            Map<String, BigDecimal> sums,
            Map<String, BigDecimal> sumsByCurrency,
            boolean allNumbers) {}

    private final Sql sql;
    private final String table;
    private final List<String> amounts;
    private final Sql.Cursor cursor;
    private final Sql.Values values;
    private final boolean rowSecurity;
    private final boolean hasCurrency;
    private boolean hasRow;

    TableWalk(Sql sql, String table, String messageColumn, Trace.TableTotals totals, @Nullable String idRange)
            throws SQLException, IOException {
        this.sql = sql;
        this.table = table;
        amounts = totals.amounts();
        hasCurrency = totals.byCurrency() != null;
        rowSecurity = sql.hasRowSecurity(table);
        String id = Sql.quote(messageColumn);
        cursor = sql.open("select "
                + Stream.concat(Stream.of(id), columnsFor(totals).stream().map(Sql::quote))
                        .collect(joining(", ")) + " from "
                + sql.table(table) + (idRange == null ? "" : " where " + id + " " + idRange) + " order by " + id
                + (idRange == null ? " nulls first" : ""));
        values = sql.valuesOf(cursor);
        hasRow = cursor.rows().next();
    }

    /** The amounts, and then the currency if there is one. */
    static List<String> columnsFor(Trace.TableTotals totals) {
        return Stream.concat(
                        totals.amounts().stream(),
                        Stream.ofNullable(totals.byCurrency()).map(Trace.ByCurrency::column))
                .toList();
    }

    /** Whether a policy may hide rows from this walk. */
    boolean mayMissRows() {
        return rowSecurity;
    }

    /** All the table's rows, whoever wrote them. */
    long countAll() throws SQLException, IOException {
        return sql.number("select count(*) from " + sql.table(table));
    }

    /** The next group, if its id is at most this one. */
    Optional<Group> nextUpTo(long messageId) throws SQLException {
        Long id = hasRow ? currentId() : null;
        if (!hasRow || (id != null && id > messageId)) {
            return Optional.empty();
        }
        Map<String, BigDecimal> sums = new HashMap<>();
        Map<String, BigDecimal> byCurrency = new HashMap<>();
        long rows = 0;
        boolean allNumbers = true;
        for (; hasRow && Objects.equals(currentId(), id); hasRow = cursor.rows().next()) {
            rows++;
            @Nullable Object[] row = values.ofCurrentRow();
            for (int i = 0; i < amounts.size(); i++) {
                try {
                    BigDecimal amount = exact(row[i + 1]);
                    sums.merge(amounts.get(i), amount, BigDecimal::add);
                    if (hasCurrency) {
                        byCurrency.merge(
                                Trace.ByCurrency.sumName(amounts.get(i), row[amounts.size() + 1]),
                                amount,
                                BigDecimal::add);
                    }
                } catch (NumberFormatException e) {
                    allNumbers = false;
                }
            }
        }
        return Optional.of(new Group(id, rows, sums, byCurrency, allNumbers));
    }

    @Override
    public void close() throws SQLException {
        cursor.close();
    }

    private @Nullable Long currentId() throws SQLException {
        long id = cursor.rows().getLong(1);
        return cursor.rows().wasNull() ? null : id;
    }

    private static BigDecimal exact(@Nullable Object value) {
        if (value == null) {
            return BigDecimal.ZERO;
        }
        return value instanceof Double stored ? Sql.decimalOf(stored) : new BigDecimal(value.toString());
    }
}
