package waybill.delivery.store;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.sqlite.SQLiteConfig;
import org.sqlite.SQLiteDataSource;
import org.sqlite.SQLiteOpenMode;
import waybill.delivery.work.OutageException;

/** A further database that routes deliver to. It belongs to someone else, so only the bus's own sessions are set up. */
public final class TargetDatabase {
    private static final int ANSWER_MILLIS = 300_000;

    private final String name;
    private final Engine engine;

    /**
     * Connects to nothing yet.
     *
     * @throws IllegalArgumentException if the address is unfit. Its message does not repeat it, as a driver's would
     */
    public TargetDatabase(String name, String url, @Nullable String user, @Nullable String password) {
        this.name = name;
        this.engine = engineAt(url, user, password)
                .orElseThrow(() -> new IllegalArgumentException("database." + name + ".url must be like"
                        + " jdbc:postgresql://host/name, jdbc:mariadb://host/name, jdbc:mysql://host/name or"
                        + " jdbc:sqlite:/path/file.db, with the login in database." + name + ".user and .password."));
    }

    public String name() {
        return name;
    }

    public TargetSession connect() throws SQLException {
        Connection connection = engine.source().getConnection();
        TargetSession session = new TargetSession(connection, engine);
        try {
            if (engine.isServer()) {
                connection.setNetworkTimeout(Runnable::run, ANSWER_MILLIS);
                for (String statement : engine.writerSetup()) {
                    session.sql().execute(statement);
                }
            }
            return session;
        } catch (SQLException e) {
            session.close();
            throw e;
        }
    }

    public OutageException outage(SQLException failure) {
        return new OutageException("The database " + name + " failed: " + SqlFaults.words(failure), failure);
    }

    private static Optional<Engine> engineAt(String url, @Nullable String user, @Nullable String password) {
        if (url.matches("jdbc:sqlite:(?!.*:memory:).+")) {
            return Optional.of(sqliteAt(url));
        }
        // No driver takes user:password@host, and each would log it.
        if (url.matches("[^?]*@.*")) {
            return Optional.empty();
        }
        try {
            if (url.startsWith(PostgresEngine.PREFIX)) {
                return Optional.of(PostgresEngine.at(url, user, password));
            }
            return url.matches(MariaDbEngine.PREFIX + ".+")
                    ? Optional.of(MariaDbEngine.at(url, user, password))
                    : Optional.empty();
        } catch (SQLException | Migrations.RefusedException withThePassword) {
            return Optional.empty();
        }
    }

    /** A file that is missing may be on a mount that is down, so none is made. Its journal mode stays as it is. */
    private static Engine sqliteAt(String url) {
        SQLiteConfig config = new SQLiteConfig();
        config.resetOpenMode(SQLiteOpenMode.CREATE);
        config.setSynchronous(SQLiteConfig.SynchronousMode.FULL);
        config.setTransactionMode(SQLiteConfig.TransactionMode.IMMEDIATE);
        config.setBusyTimeout(Engine.LOCK_TIMEOUT_MILLIS);
        config.enforceForeignKeys(true);
        config.setGetGeneratedKeys(false);
        SQLiteDataSource source = new SQLiteDataSource(config);
        source.setUrl(url);
        return new SqliteEngine(source, false);
    }
}
