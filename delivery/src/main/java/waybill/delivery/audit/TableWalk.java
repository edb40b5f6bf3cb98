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
import waybill.delivery.store.Sql;

/** Reads a table in the order of its message column, so that it can be compared with the record in constant memory. */
final class TableWalk implements AutoCloseable {

    /** The rows of one message, or of none if the id is null. */
    record Group(@Nullable Long messageId, long rows, Map<String, BigDecimal> sums, boolean allNumbers) {}

    private final Sql sql;
    private final String table;
    private final List<String> amounts;
    private final Sql.Cursor cursor;
    private final Sql.Values values;
    private final boolean rowSecurity;
    private boolean hasRow;

    TableWalk(Sql sql, String table, String messageColumn, List<String> amounts, @Nullable String idRange)
            throws SQLException, IOException {
        this.sql = sql;
        this.table = table;
        this.amounts = amounts;
        rowSecurity = sql.hasRowSecurity(table);
        String id = Sql.quote(messageColumn);
        cursor = sql.open("select "
                + Stream.concat(Stream.of(id), amounts.stream().map(Sql::quote)).collect(joining(", ")) + " from "
                + sql.table(table) + (idRange == null ? "" : " where " + id + " " + idRange) + " order by " + id
                + (idRange == null ? " nulls first" : ""));
        values = sql.valuesOf(cursor);
        hasRow = cursor.rows().next();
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
        long rows = 0;
        boolean allNumbers = true;
        for (; hasRow && Objects.equals(currentId(), id); hasRow = cursor.rows().next()) {
            rows++;
            @Nullable Object[] row = values.ofCurrentRow();
            for (int i = 0; i < amounts.size(); i++) {
                try {
                    sums.merge(amounts.get(i), exact(row[i + 1]), BigDecimal::add);
                } catch (NumberFormatException e) {
                    allNumbers = false;
                }
            }
        }
        return Optional.of(new Group(id, rows, sums, allNumbers));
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
