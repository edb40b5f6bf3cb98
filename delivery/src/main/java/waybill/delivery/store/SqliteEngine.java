package waybill.delivery.store;

import java.io.IOException;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import javax.sql.DataSource;
import org.sqlite.SQLiteConfig;
import org.sqlite.SQLiteDataSource;
import org.sqlite.SQLiteOpenMode;
import org.sqlite.core.CoreStatement;

record SqliteEngine(DataSource source) implements Engine {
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
        return new SqliteEngine(source);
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
    public List<String> writeStart() {
        return List.of();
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
    public String positionFunction() {
        return "instr";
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

    @Override
    public boolean convertsValues() {
        return false;
    }
}
