package waybill.connectors.internal.receive;

import java.time.Duration;
import waybill.delivery.store.Database;
import waybill.delivery.work.OutageException;

/** Finds out that the database is down ahead of the requests, each of which would wait ten seconds for a connection. */
final class DatabaseProbe {
    private static final Duration SILENCE = Duration.ofSeconds(2);

    private final Database database;
    private volatile boolean asking;
    private volatile long askedAt;
    private volatile boolean failed;

    DatabaseProbe(Database database) {
        this.database = database;
    }

    /** For a source that has nothing else to do. */
    synchronized void ask() {
        askedAt = System.nanoTime();
        asking = true;
        try {
            database.read(sql -> sql.number("select 1"));
            failed = false;
        } catch (OutageException reportedByTheWorkers) {
            failed = true;
        } finally {
            asking = false;
        }
    }

    boolean isDown() {
        return failed || (asking && System.nanoTime() - askedAt > SILENCE.toNanos());
    }
}
