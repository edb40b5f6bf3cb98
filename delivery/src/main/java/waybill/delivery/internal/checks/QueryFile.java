package waybill.delivery.internal.checks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.sqlite.SQLiteErrorCode;
import waybill.delivery.internal.Decimals;
import waybill.delivery.store.Database;
import waybill.delivery.store.SqlFaults;
import waybill.delivery.work.Causes;
import waybill.delivery.work.OutageException;

/** A user's query in a file of the configuration. It cannot write, and it is stopped if it takes too long. */
public record QueryFile(Path file) {
    private static final Logger LOG = LoggerFactory.getLogger(QueryFile.class);
    private static final int LONGEST_SECONDS = 10;

    /** The query is at fault, and not the database. */
    public static final class FaultyException extends Exception {
        private static final long serialVersionUID = 1L;

        FaultyException(Path file, String cause) {
            super("config/"
                    + file.subpath(file.getNameCount() - 2, file.getNameCount())
                            .toString()
                            .replace('\\', '/') + ": " + cause + " Correct the query, or remove the file.");
        }
    }

    /** The first rows, each with its values by the names of their columns in any case. No rows has the database judge the query. */
    public List<Map<String, @Nullable Object>> rows(Database database, List<String> required, int most)
            throws FaultyException {
        // As a subquery it can be nothing but a query.
        String query = "select * from (\n" + text() + "\n) as found limit " + most;
        long start = System.nanoTime();
        try (Connection connection = database.dataSource().getConnection();
                Statement statement = connection.createStatement()) {
            // The pool rolls back. On SQLite a transaction would take the writer's lock, and a subquery cannot write.
            if (database.isServer()) {
                connection.setAutoCommit(false);
                statement.execute("set transaction read only");
            }
            // SQLite's driver applies a query timeout only to locks.
            CompletableFuture<Void> late = CompletableFuture.runAsync(
                    () -> cancel(statement), CompletableFuture.delayedExecutor(LONGEST_SECONDS, TimeUnit.SECONDS));
            try (ResultSet rows = statement.executeQuery(query)) {
                return rowsIn(rows, required);
            } finally {
                late.cancel(false);
            }
        } catch (SQLException e) {
            boolean slow = System.nanoTime() - start >= TimeUnit.SECONDS.toNanos(LONGEST_SECONDS);
            if (slow
                    && (e.getErrorCode() == SQLiteErrorCode.SQLITE_INTERRUPT.code || "57014".equals(e.getSQLState()))) {
                throw new FaultyException(file, "it took more than " + LONGEST_SECONDS + " seconds.");
            }
            // A write, and a table that the bus may not read.
            if (SqlFaults.isRefusal(e) || String.valueOf(e.getSQLState()).matches("25006|42501")) {
                throw new FaultyException(file, SqlFaults.words(e));
            }
            throw new OutageException("The database failed: " + SqlFaults.words(e), e);
        }
    }

    private String text() throws FaultyException {
        try {
            return Files.readString(file).replace("\uFEFF", "").replaceFirst(";(\\s|--.*+)*+\\z", "");
        } catch (IOException e) {
            throw new FaultyException(file, "it cannot be read as UTF-8 text: " + Causes.describe(e));
        }
    }

    private static void cancel(Statement statement) {
        try {
            statement.cancel();
        } catch (SQLException e) {
            LOG.debug("A query ended just as its time was up", e);
        }
    }

    private List<Map<String, @Nullable Object>> rowsIn(ResultSet rows, List<String> required)
            throws SQLException, FaultyException {
        Map<String, Integer> columns = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        for (int i = 1; i <= rows.getMetaData().getColumnCount(); i++) {
            columns.put(rows.getMetaData().getColumnLabel(i), i);
        }
        for (String name : required) {
            if (!columns.containsKey(name)) {
                throw new FaultyException(file, "it has no column named " + name + ".");
            }
        }
        List<Map<String, @Nullable Object>> found = new ArrayList<>();
        while (rows.next()) {
            Map<String, @Nullable Object> values = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
            for (Map.Entry<String, Integer> column : columns.entrySet()) {
                values.put(column.getKey(), Decimals.exact(rows.getObject(column.getValue())));
            }
            found.add(values);
        }
        return found;
    }
}
