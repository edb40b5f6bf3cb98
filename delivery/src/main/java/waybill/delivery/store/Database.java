package waybill.delivery.store;

import com.zaxxer.hikari.HikariDataSource;
import java.io.IOException;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Map;
import java.util.concurrent.locks.ReentrantLock;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import waybill.delivery.internal.Internal;
import waybill.delivery.internal.WriteLock;
import waybill.delivery.work.Causes;
import waybill.delivery.work.Node;
import waybill.delivery.work.OutageException;

/** The database that holds the bus's record. A transaction that returns has been synced to disk. */
public final class Database implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Database.class);
    private static final int ASIDE_TIMEOUT_MILLIS = 5_000;

    @FunctionalInterface
    public interface Work<T extends @Nullable Object> {
        T run(Sql sql) throws SQLException, IOException;
    }

    @FunctionalInterface
    public interface Change {
        void run(Sql sql) throws SQLException, IOException;
    }

    private final Engine engine;
    private final HikariDataSource readers = new HikariDataSource();
    // There is one writer. A fair lock lets a batch of orders in between the chunks of a long load.
    private final ReentrantLock writeLock = new ReentrantLock(true);
    private @Nullable Connection writer;
    private volatile @Nullable Connection aside;
    private volatile Node node = Node.ALONE;
    private volatile @Nullable SQLException lastLockOut;

    public Database(String url) {
        this(url, null, null);
    }

    public Database(String url, @Nullable String user, @Nullable String password) {
        engine = isServer(url) ? PostgresEngine.at(url, user, password) : SqliteEngine.at(url);
        readers.setDataSource(engine.source());
        readers.setPoolName("readers");
        readers.setMinimumIdle(0);
        readers.setMaximumPoolSize(8);
        readers.setConnectionTimeout(10_000);
    }

    public static boolean isServer(String url) {
        return url.startsWith(PostgresEngine.PREFIX);
    }

    public boolean isServer() {
        return engine.isServer();
    }

    /**
     * Keeps other buses off a server's database until this is closed. Returns false if there is one.
     *
     * @param asNode whether other nodes may share it
     */
    public boolean claim(boolean asNode) {
        return engine.claimQuery(asNode)
                .map(query ->
                        aside(sql -> sql.first(query, row -> row.getBoolean(1)).orElseThrow()))
                .orElse(true);
    }

    public Node node() {
        return node;
    }

    public void sharedBy(Node joined) {
        node = joined;
    }

    /** Runs statements that each commit by themselves, on a connection that waits for no writer and no pool. */
    public synchronized <T> T aside(Work<T> work) {
        try {
            Connection session = aside;
            if (session == null) {
                session = engine.source().getConnection();
                aside = session;
                session.setNetworkTimeout(Runnable::run, ASIDE_TIMEOUT_MILLIS);
            }
            return work.run(new Sql(session, engine));
        } catch (SQLException | IOException e) {
            closeQuietly(aside);
            aside = null;
            throw outage(e);
        }
    }

    Map<String, String> types() {
        return engine.types();
    }

    /** Connections for code that manages its own transactions. */
    public DataSource dataSource() {
        return readers;
    }

    public <T extends @Nullable Object> T read(Work<T> work) {
        try (Connection connection = readers.getConnection()) {
            // The pool ends the transaction.
            connection.setAutoCommit(!engine.streamsOnlyInTransaction());
            return work.run(new Sql(connection, engine));
        } catch (SQLException | IOException e) {
            throw outage(e);
        }
    }

    /** Like {@link #read}, with every query seeing the database as it was at the first. */
    public <T extends @Nullable Object> T snapshot(Work<T> work) {
        return read(sql -> {
            sql.execute(engine.snapshotStart());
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

    /** If a deferred constraint fails the commit, the work may run once more, with {@link Sql#checkDeferred} in force. */
    public <T extends @Nullable Object> T write(Work<T> work) {
        return write(WriteLock.RECORD, work);
    }

    /** For work that need not wait for every write of other nodes. */
    @Internal
    public <T extends @Nullable Object> T write(WriteLock lock, Work<T> work) {
        SQLException lockOutBefore = lastLockOut;
        writeLock.lock();
        boolean committed = false;
        try {
            // A writer that queued behind one that timed out fails with it. A timeout for each would delay a stop.
            SQLException lockOut = lastLockOut;
            if (lockOut != null && !lockOut.equals(lockOutBefore)) {
                throw lockOut;
            }
            T result = transaction(engine, lock, work);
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
        closeQuietly(aside);
        writeLock.lock();
        try {
            closeWriter();
        } finally {
            writeLock.unlock();
        }
    }

    private <T extends @Nullable Object> T transaction(Engine using, WriteLock lock, Work<T> work)
            throws SQLException, IOException {
        Connection connection = writer();
        connection.setAutoCommit(false);
        Sql sql = new Sql(connection, using);
        for (String statement : using.writeStart(lock)) {
            sql.execute(statement);
        }
        T result = work.run(sql);
        try {
            // Unlike commit(), this does not begin the next transaction, which would keep other processes out.
            connection.setAutoCommit(true);
            return result;
        } catch (SQLException e) {
            closeWriter();
            return transaction(using.checkingFor(e).orElseThrow(() -> e), lock, work);
        }
    }

    private Connection writer() throws SQLException {
        if (writer == null) {
            writer = engine.source().getConnection();
            for (String statement : engine.writerSetup()) {
                new Sql(writer, engine).execute(statement);
            }
        }
        return writer;
    }

    /** Closing rolls back, whatever state a failure left the connection in. */
    private void closeWriter() {
        closeQuietly(writer);
        writer = null;
    }

    private static void closeQuietly(@Nullable Connection connection) {
        try {
            if (connection != null) {
                connection.close();
            }
        } catch (SQLException e) {
            LOG.debug("Closing the connection failed", e);
        }
    }

    private static OutageException outage(Exception failure) {
        return new OutageException(
                failure instanceof SQLException e ? SqlFaults.describe(e) : Causes.describe(failure), failure);
    }
}
