package waybill.delivery.store;

import com.zaxxer.hikari.HikariDataSource;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * What a home's migrations make of a scratch schema on its PostgreSQL server, in a transaction that is rolled back.
 *
 * @param columns by table; empty after a fault
 * @param certain whether a real run would meet the fault too
 */
public record MigrationTrial(
        Map<String, List<String>> columns, @Nullable String fault, boolean certain) {
    private static final String GUARD = "waybill_trial_must_not_commit";

    /** @param scratch any database of its own, on which Flyway can put the files in order */
    public static MigrationTrial of(Database server, Database scratch, Path folder) throws IOException {
        List<String> scripts;
        try {
            scripts = Migrations.inOrder(scratch, folder);
        } catch (Migrations.RefusedException e) {
            return new MigrationTrial(Map.of(), e.getMessage(), true);
        }
        String script = "the scratch schema";
        // Not from the pool, since a script may change its session. Closing it rolls back.
        try (Connection connection = server.dataSource()
                        .unwrap(HikariDataSource.class)
                        .getDataSource()
                        .getConnection();
                Statement sql = connection.createStatement()) {
            begin(connection, sql);
            for (String next : scripts) {
                script = next;
                String text = Files.readString(folder.resolve(script)).replace("\uFEFF", "");
                for (Map.Entry<String, String> type : server.types().entrySet()) {
                    text = text.replace("${" + type.getKey() + "}", type.getValue());
                }
                sql.execute(text);
            }
            return new MigrationTrial(columnsIn(sql), null, false);
        } catch (SQLException e) {
            String words = SqlFaults.words(e);
            if (words.contains(GUARD)) {
                return new MigrationTrial(Map.of(), script + " was not tried, because it commits by itself.", false);
            }
            boolean certain = SqlFaults.isRefusal(e) && !Migrations.hasRun(server, script);
            return new MigrationTrial(
                    Map.of(), script + (certain ? " failed: " : " could not be tried: ") + words, certain);
        }
    }

    /** No script can get out of the transaction: a commit fails, and after a rollback the session only reads. */
    private static void begin(Connection connection, Statement sql) throws SQLException {
        sql.execute("set default_transaction_read_only = on; set lock_timeout = " + Engine.LOCK_TIMEOUT_MILLIS
                + "; set statement_timeout = '30s'");
        connection.setAutoCommit(false);
        String schema = "waybill_trial_" + UUID.randomUUID().toString().replace("-", "");
        sql.execute("set transaction read write");
        sql.execute("create schema " + schema);
        // The usual schemas stay behind it, for extensions and for tables that were made by hand.
        sql.execute("select set_config('search_path', '" + schema + ", ' || current_setting('search_path'), true)");
        sql.execute("create table " + GUARD + " (n integer unique deferrable initially deferred)");
        sql.execute("insert into " + GUARD + " values (1), (1)");
    }

    private static Map<String, List<String>> columnsIn(Statement sql) throws SQLException {
        Map<String, List<String>> columns = new HashMap<>();
        try (ResultSet rows = sql.executeQuery("select table_name, column_name from information_schema.columns"
                + " where table_schema = any (current_schemas(false))"
                + " union all select table_schema || '.' || table_name, column_name from information_schema.columns")) {
            while (rows.next()) {
                columns.computeIfAbsent(rows.getString(1), unused -> new ArrayList<>())
                        .add(rows.getString(2));
            }
        }
        return columns;
    }
}
