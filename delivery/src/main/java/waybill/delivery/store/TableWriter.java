package waybill.delivery.store;

import java.io.IOException;
import java.sql.PreparedStatement;
import java.sql.SQLDataException;
import java.sql.SQLException;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Writes rows in bulk for one {@link Sql}. Each transaction has its own, and so sees a table that has been altered. */
final class TableWriter {
    /** SQLite allows 32,766 in one statement. */
    private static final int MOST_PARAMETERS = 30_000;

    private static final int ROWS_PER_INSERT = 100;

    private record Destination(String target, TableFit fit, boolean rowSecurity) {}

    private final Sql sql;
    /** By table, columns and key. */
    private final Map<List<Object>, Destination> destinations = new HashMap<>();

    TableWriter(Sql sql) {
        this.sql = sql;
    }

    void load(String table, List<String> columns, List<String> key, List<@Nullable Object[]> rows) throws SQLException {
        Destination destination = destination(table, columns, key);
        refuseFor(destination.fit().misfit(rows));
        if (destination.rowSecurity() && key.isEmpty()) {
            // COPY does not work under row-level security.
            insert("insert into " + destination.target(), "", rows);
        } else {
            sql.load(destination.target(), sql.onConflict(key, columns), rows);
        }
    }

    /** Runs {@code head values (...), (...) tail} with many rows to a statement. */
    void insert(String head, String tail, List<@Nullable Object[]> rows) throws SQLException {
        if (rows.isEmpty()) {
            return;
        }
        int block = Math.max(1, Math.min(ROWS_PER_INSERT, MOST_PARAMETERS / rows.get(0).length));
        int whole = rows.size() - rows.size() % block;
        insert(head, tail, rows.subList(0, whole), block);
        insert(head, tail, rows.subList(whole, rows.size()), rows.size() - whole);
    }

    /** @param block the rows to a statement, which divides their number */
    void insert(String head, String tail, List<@Nullable Object[]> rows, int block) throws SQLException {
        if (rows.isEmpty()) {
            return;
        }
        int width = rows.get(0).length;
        String statement = head + " values " + String.join(",", Collections.nCopies(block, Sql.marks(width))) + tail;
        try (PreparedStatement prepared = sql.connection().prepareStatement(statement)) {
            sql.engine().insert(prepared, rows, block);
        }
    }

    private Destination destination(String table, List<String> columns, List<String> key) throws SQLException {
        List<Object> use = List.of(table, columns, key);
        Destination known = destinations.get(use);
        if (known == null) {
            try {
                TableName name = sql.resolve(table);
                TableFit fit = new TableFit(sql, name, columns);
                refuseFor(sql.engine().unfitness(sql, name, key));
                known = new Destination(
                        name.quoted() + " (" + Sql.quoted(columns) + ")",
                        fit,
                        sql.engine().hasRowSecurity(sql, name));
            } catch (IOException e) {
                throw new SQLException(e);
            }
            destinations.put(use, known);
        }
        return known;
    }

    private static void refuseFor(Optional<String> cause) throws SQLDataException {
        if (cause.isPresent()) {
            throw new SQLDataException(cause.get(), "22000");
        }
    }
}
