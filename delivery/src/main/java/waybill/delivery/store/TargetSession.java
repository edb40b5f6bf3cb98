package waybill.delivery.store;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One connection to a {@link TargetDatabase}. Closing it rolls back what is not committed. */
public final class TargetSession implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(TargetSession.class);
    private static final int IDLE_SECONDS = 60;

    private final Connection connection;
    private final Engine engine;
    private Sql sql;

    TargetSession(Connection connection, Engine engine) {
        this.connection = connection;
        this.engine = engine;
        this.sql = new Sql(connection, engine, true);
    }

    public Sql sql() {
        return sql;
    }

    public boolean isAlive() throws SQLException {
        return connection.isValid(10);
    }

    /** Has the server end this session if it falls silent, so that a frozen bus does not keep its locks. */
    public void endWhenIdle() throws SQLException {
        Optional<String> timeout = engine.idleTimeout(IDLE_SECONDS);
        if (timeout.isPresent()) {
            sql.execute(timeout.get());
        }
    }

    /** Has queries hand over their rows a few at a time, which PostgreSQL does only in a transaction. */
    public void streamRows() throws SQLException {
        connection.setAutoCommit(!engine.streamsOnlyInTransaction());
    }

    public void begin() throws SQLException {
        connection.setAutoCommit(false);
        sql = new Sql(connection, engine, true);
    }

    /** Unlike JDBC's commit, this does not begin the next transaction, which would keep SQLite's file locked. */
    public void commit() throws SQLException {
        connection.setAutoCommit(true);
    }

    /** What follows the columns of a new table that is stored in the order of its key. */
    String clustered() {
        return engine.types().getOrDefault("clustered", "");
    }

    Engine engine() {
        return engine;
    }

    /** For another thread: makes a statement that hangs fail. */
    public void breakOff() {
        try {
            connection.abort(Runnable::run);
        } catch (SQLException e) {
            LOG.debug("Breaking off the connection failed", e);
        }
    }

    @Override
    public void close() {
        try {
            connection.close();
        } catch (SQLException e) {
            LOG.debug("Closing the connection failed", e);
        }
    }
}
