package waybill.app.bus;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
import waybill.app.settings.Setting;
import waybill.connectors.Spool;
import waybill.delivery.Retention;
import waybill.delivery.internal.messages.Throughput;
import waybill.delivery.store.Database;
import waybill.routes.RunningRoutes;

/** Applies {@code retention.period}, and tidies the spool and the throughput, once an hour. */
final class RetentionJob {
    private static final Duration INTERVAL = Duration.ofHours(1);

    private final @Nullable Retention retention;
    private final RunningRoutes routes;
    private final Database database;
    private final Spool spool;
    private final Clock clock;
    private final long startedAt = System.nanoTime();
    private long nextPass = startedAt;

    RetentionJob(Site site, Database database, RunningRoutes routes, Clock clock) {
        Path archive =
                site.settings().get(Setting.RETENTION_OF_ARCHIVE) ? site.home().archive() : null;
        this.retention = site.settings()
                .find(Setting.RETENTION)
                .map(period -> new Retention(database, clock, period, archive))
                .orElse(null);
        this.routes = routes;
        this.clock = clock;
        this.database = database;
        this.spool = new Spool(site.home());
    }

    /** One step of a pass, if one is due. Returns whether there is more to do. */
    synchronized boolean step() throws IOException {
        long now = System.nanoTime();
        // What a crash left unacknowledged comes again at the start, and must still be known then.
        boolean recovered = routes.wereEmptyAfter(startedAt) || now - startedAt > INTERVAL.toNanos();
        if (!recovered || now - nextPass < 0) {
            return false;
        }
        boolean more = retention != null && retention.removeOnce();
        if (!more) {
            spool.removeAbandoned(database, Instant.now());
            Throughput.coarsen(database, clock.instant());
        }
        nextPass = more ? now : now + INTERVAL.toNanos();
        return more;
    }

    void finishPass() throws IOException {
        boolean more = true;
        while (more) {
            more = step();
        }
    }
}
