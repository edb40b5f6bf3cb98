package waybill.delivery.store;

import com.zaxxer.hikari.HikariDataSource;
import java.io.IOException;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.concurrent.locks.ReentrantLock;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.sqlite.SQLiteConfig;
import org.sqlite.SQLiteDataSource;
import waybill.delivery.work.Causes;
import waybill.delivery.work.OutageException;

/** The database that holds the bus's record. A transaction that returns has been synced to disk. */
public final class Database implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Database.class);
    private static final int BUSY_TIMEOUT_MILLIS = 3_000;

    @FunctionalInterface
    public interface Work<T extends @Nullable Object> {
        T run(Sql sql) throws SQLException, IOException;
    }

    @FunctionalInterface
    public interface Change {
        void run(Sql sql) throws SQLException, IOException;
    }

    private final SQLiteDataSource source;
    private final HikariDataSource readers = new HikariDataSource();
    // SQLite has one writer. A fair lock lets a batch of orders in between the chunks of a long load.
    private final ReentrantLock writeLock = new ReentrantLock(true);
    private @Nullable Connection writer;
    private volatile @Nullable SQLException lastLockOut;

    public Database(String url) {
        SQLiteConfig config = new SQLiteConfig();
        config.setJournalMode(SQLiteConfig.JournalMode.WAL);
        config.setSynchronous(SQLiteConfig.SynchronousMode.FULL);
        config.setTransactionMode(SQLiteConfig.TransactionMode.IMMEDIATE);
        config.setBusyTimeout(BUSY_TIMEOUT_MILLIS);
        config.enforceForeignKeys(true);
        config.setGetGeneratedKeys(false);
        config.setJournalSizeLimit(64 << 20);
        source = new SQLiteDataSource(config);
        source.setUrl(url);
        readers.setDataSource(source);
        readers.setPoolName("readers");
        readers.setMinimumIdle(0);
        readers.setMaximumPoolSize(8);
        readers.setConnectionTimeout(10_000);
    }

    /** Connections for code that manages its own transactions. */
    public DataSource dataSource() {
        return readers;
    }

    public <T extends @Nullable Object> T read(Work<T> work) {
        try (Connection connection = readers.getConnection()) {
            return work.run(new Sql(connection));
        } catch (SQLException | IOException e) {
            throw outage(e);
        }
    }

    /** Like {@link #read}, with every query seeing the database as it was at the first. */
    public <T extends @Nullable Object> T snapshot(Work<T> work) {
        return read(sql -> {
            sql.execute("begin deferred");
            try {
                return work.run(sql);
            } finally {
                sql.execute("rollback");
            }
        });
    }

    public void change(Change change) {
        write(sql -> {
            change.run(sql);
            return true;
        });
    }

    public <T extends @Nullable Object> T write(Work<T> work) {
        SQLException lockOutBefore = lastLockOut;
        writeLock.lock();
        boolean committed = false;
        try {
            // Those in line have waited out the same timeout. One each would delay the status, and a stop.
            SQLException lockOut = lastLockOut;
            if (lockOut != null && !lockOut.equals(lockOutBefore)) {
                throw lockOut;
            }
            Connection connection = writer();
            connection.setAutoCommit(false);
            T result = work.run(new Sql(connection));
            // Unlike commit(), this does not begin the next transaction, which would keep other processes out.
            connection.setAutoCommit(true);
            committed = true;
            return result;
        } catch (SQLException | IOException e) {
            if (e instanceof SQLException refused && SqlFaults.isLock(refused)) {
                lastLockOut = refused;
            }
            throw outage(e);
        } finally {
            if (!committed) {
                closeWriter();
            }
            writeLock.unlock();
        }
    }

    @Override
    public void close() {
        readers.close();
        writeLock.lock();
        try {
            closeWriter();
        } finally {
            writeLock.unlock();
        }
    }

    private Connection writer() throws SQLException {
        if (writer == null) {
            writer = source.getConnection();
            Sql sql = new Sql(writer);
            sql.execute("pragma cache_size = -32000");
            sql.execute("pragma wal_autocheckpoint = 8000");
        }
        return writer;
    }

    /** Closing rolls back, whatever state a failure left the connection in. */
    private void closeWriter() {
        try {
            if (writer != null) {
                writer.close();
            }
        } catch (SQLException e) {
            LOG.debug("Closing the connection failed", e);
        }
        writer = null;
    }

    private static OutageException outage(Exception failure) {
        return new OutageException(
                failure instanceof SQLException e ? SqlFaults.describe(e) : Causes.describe(failure), failure);
    }
}
