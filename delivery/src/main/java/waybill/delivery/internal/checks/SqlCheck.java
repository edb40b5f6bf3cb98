package waybill.delivery.internal.checks;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.sqlite.SQLiteErrorCode;
import waybill.delivery.store.Database;
import waybill.delivery.store.Migrations;
import waybill.delivery.store.Sql;
import waybill.delivery.store.SqlFaults;
import waybill.delivery.work.Causes;
import waybill.delivery.work.OutageException;

/** A query in {@code config/checks/}, each row of which is a finding. */
public record SqlCheck(Path file) {
    public static final int MOST_FINDINGS = 1_000;

    private static final Logger LOG = LoggerFactory.getLogger(SqlCheck.class);
    private static final int LONGEST_SECONDS = 10;
    private static final String SUFFIX = ".sql";
    private static final Pattern PLACEHOLDER = Pattern.compile("\\{(\\w+)}");

    public record Finding(@Nullable Long messageId, String words) {}

    /** The query is at fault, and not the database. */
    public static final class FaultyException extends Exception {
        private static final long serialVersionUID = 1L;

        FaultyException(SqlCheck check, String cause) {
            super("config/checks/" + check.name() + SUFFIX + ": " + cause + " Correct the query, or remove the file.");
        }
    }

    public static List<SqlCheck> allIn(Path config) throws IOException {
        try (Stream<Path> files = Files.list(config.resolve("checks"))) {
            return files.filter(file -> String.valueOf(file.getFileName()).matches("[^.#].*\\.sql"))
                    .sorted()
                    .map(SqlCheck::new)
                    .toList();
        } catch (NoSuchFileException none) {
            return List.of();
        }
    }

    /** None while migrations wait for the bus's next start, since the checks may need their tables. */
    public static List<SqlCheck> runnableIn(Path config, Database database) throws IOException {
        List<SqlCheck> all = allIn(config);
        return all.isEmpty() || Migrations.areApplied(database, config.resolve("migrations")) ? all : List.of();
    }

    public String name() {
        String name = String.valueOf(file.getFileName());
        return name.substring(0, name.length() - SUFFIX.length());
    }

    /** The first {@link #MOST_FINDINGS}. A query that fails is a finding too, since it may hide some. */
    public List<Finding> findings(Database database) {
        try {
            return run(database, MOST_FINDINGS);
        } catch (FaultyException e) {
            return List.of(new Finding(null, String.valueOf(e.getMessage())));
        }
    }

    /** Has the database judge the query, and reads no rows. */
    public void verify(Database database) throws FaultyException {
        run(database, 0);
    }

    private List<Finding> run(Database database, int most) throws FaultyException {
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
                return findingsIn(rows);
            } finally {
                late.cancel(false);
            }
        } catch (SQLException e) {
            boolean slow = System.nanoTime() - start >= TimeUnit.SECONDS.toNanos(LONGEST_SECONDS);
            if (slow
                    && (e.getErrorCode() == SQLiteErrorCode.SQLITE_INTERRUPT.code || "57014".equals(e.getSQLState()))) {
                throw new FaultyException(this, "it took more than " + LONGEST_SECONDS + " seconds.");
            }
            // A write, and a table that the bus may not read.
            if (SqlFaults.isRefusal(e) || String.valueOf(e.getSQLState()).matches("25006|42501")) {
                throw new FaultyException(this, SqlFaults.words(e));
            }
            throw new OutageException("The database failed: " + SqlFaults.words(e), e);
        }
    }

    private String text() throws FaultyException {
        try {
            return Files.readString(file).replace("\uFEFF", "").replaceFirst(";(\\s|--.*+)*+\\z", "");
        } catch (IOException e) {
            throw new FaultyException(this, "it cannot be read as UTF-8 text: " + Causes.describe(e));
        }
    }

    private static void cancel(Statement statement) {
        try {
            statement.cancel();
        } catch (SQLException e) {
            LOG.debug("A check ended just as its time was up", e);
        }
    }

    private List<Finding> findingsIn(ResultSet rows) throws SQLException, FaultyException {
        Map<String, Integer> columns = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        for (int i = 1; i <= rows.getMetaData().getColumnCount(); i++) {
            columns.put(rows.getMetaData().getColumnLabel(i), i);
        }
        if (!columns.containsKey("finding")) {
            throw new FaultyException(this, "it has no column named finding.");
        }
        List<Finding> findings = new ArrayList<>();
        while (rows.next()) {
            Map<String, String> values = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
            for (Map.Entry<String, Integer> column : columns.entrySet()) {
                values.put(column.getKey(), textOf(rows.getObject(column.getValue())));
            }
            String words = PLACEHOLDER
                    .matcher(values.getOrDefault("finding", ""))
                    .replaceAll(name -> Matcher.quoteReplacement(values.getOrDefault(name.group(1), name.group())));
            String id = values.getOrDefault("message_id", "");
            findings.add(new Finding(id.matches("\\d{1,18}") ? Long.valueOf(id) : null, words));
        }
        return findings;
    }

    /** An amount reads the same from SQLite, which holds a double, as from PostgreSQL. */
    private static String textOf(@Nullable Object value) {
        Object exact = value instanceof Double stored && Double.isFinite(stored) ? Sql.decimalOf(stored) : value;
        if (exact instanceof BigDecimal number) {
            return number.setScale(Math.max(2, number.stripTrailingZeros().scale()))
                    .toPlainString();
        }
        return Objects.toString(exact, "");
    }
}
