package waybill.delivery.store;

import java.io.IOException;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.sqlite.SQLiteConfig;
import org.sqlite.SQLiteDataSource;
import org.sqlite.SQLiteErrorCode;
import org.sqlite.SQLiteException;
import org.sqlite.SQLiteOpenMode;
import org.sqlite.core.CoreStatement;

/** @param checksDeferred off until a commit has failed, because SQLite can only check by scanning whole tables */
record SqliteEngine(DataSource source, boolean checksDeferred) implements Engine {
    static SqliteEngine at(String url) {
        SQLiteConfig config = new SQLiteConfig();
        config.setJournalMode(SQLiteConfig.JournalMode.WAL);
        config.setSynchronous(SQLiteConfig.SynchronousMode.FULL);
        config.setTransactionMode(SQLiteConfig.TransactionMode.IMMEDIATE);
        config.setBusyTimeout(LOCK_TIMEOUT_MILLIS);
        config.enforceForeignKeys(true);
        config.setGetGeneratedKeys(false);
        // The driver already lets one thread at a time into a connection.
        config.setOpenMode(SQLiteOpenMode.NOMUTEX);
        config.setJournalSizeLimit(64 << 20);
        SQLiteDataSource source = new SQLiteDataSource(config);
        source.setUrl(url);
        return new SqliteEngine(source, false);
    }

    @Override
    public Map<String, String> types() {
        return Map.of(
                "id",
                "integer",
                "serial",
                "integer primary key autoincrement",
                "blob",
                "blob",
                "clustered",
                "without rowid");
    }

    @Override
    public List<String> writerSetup() {
        return List.of("pragma cache_size = -32000", "pragma wal_autocheckpoint = 8000");
    }

    @Override
    public String snapshotStart() {
        return "begin deferred";
    }

    @Override
    public String columnsQuery() {
        return "select c.name from pragma_database_list d cross join pragma_table_info(?2, d.name) c"
                + " where d.name = coalesce(?1, 'main')";
    }

    @Override
    public boolean isServer() {
        return false;
    }

    /** To be able to undo a plain insert alone, SQLite first copies each page that it changes to a temporary file. */
    @Override
    public void addToRecord(Sql sql, String target, List<@Nullable Object[]> rows) throws SQLException {
        sql.tables().insert("insert or fail into " + target, "", rows);
    }

    @Override
    public void insert(PreparedStatement statement, List<@Nullable Object[]> rows, int block) throws SQLException {
        SqliteInsert.run(statement, rows, block);
    }

    @Override
    public Optional<Engine> checkingFor(SQLException commitFailure) {
        return !checksDeferred
                        && commitFailure instanceof SQLiteException failure
                        && failure.getResultCode() == SQLiteErrorCode.SQLITE_CONSTRAINT_FOREIGNKEY
                ? Optional.of(new SqliteEngine(source, true))
                : Optional.empty();
    }

    @Override
    public void checkDeferred(Sql sql) throws SQLException {
        if (!checksDeferred) {
            return;
        }
        // Other programs may have left orphans. Another connection sees those, and not this transaction's.
        try (Connection committed = source.getConnection()) {
            List<String> added = orphans(sql);
            orphans(new Sql(committed, this)).forEach(added::remove);
            if (!added.isEmpty()) {
                throw new SQLException("FOREIGN KEY constraint failed: " + added.get(0), "23503");
            }
        } catch (IOException e) {
            throw new SQLException(e);
        }
    }

    private static List<String> orphans(Sql sql) throws SQLException, IOException {
        return sql.list(
                "select t.name, c.parent from sqlite_master t cross join pragma_foreign_key_check(t.name) c"
                        + " where t.type = 'table' and t.sql like '%deferred%'",
                row -> "a row of " + row.getString(1) + " refers to none in " + row.getString(2));
    }

    @Override
    public Sql.Values valuesOf(Sql sql, Sql.Cursor cursor) throws SQLException, IOException {
        if (sql.number("select encoding = 'UTF-8' from pragma_encoding") == 0) {
            return Engine.super.valuesOf(sql, cursor);
        }
        int width = cursor.rows().getMetaData().getColumnCount();
        CoreStatement statement = cursor.statement().unwrap(CoreStatement.class);
        return () -> SqliteValues.of(statement, width);
    }

    /** A constraint with {@code on conflict replace} makes an insert delete older rows. */
    @Override
    public boolean deleteUndoesInsert(Sql sql, TableName table) throws SQLException, IOException {
        return sql.number(
                        "select sum(type = 'table' and sql not like '%conflict%' and sql not like 'create virtual%') = 1 and sum(type = 'trigger') = 0"
                                + " and not exists (select 1 from sqlite_master t cross join pragma_foreign_key_list(t.name) k"
                                + " where t.type = 'table' and k.\"table\" = ?1 collate nocase)"
                                + " from sqlite_master where tbl_name = ?1 collate nocase",
                        table.table())
                == 1;
    }

    @Override
    public boolean convertsValues() {
        return false;
    }
}
