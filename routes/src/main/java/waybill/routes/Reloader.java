package waybill.routes;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import waybill.connectors.Surroundings;
import waybill.connectors.queue.Broker;
import waybill.delivery.record.Changes;
import waybill.delivery.record.Event;
import waybill.delivery.store.Migrations;
import waybill.formats.ConfigException;

/** Keeps the running routes in step with {@code config/}. A change that fails its check is refused, and the old routes run on. */
public final class Reloader implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Reloader.class);
    private static final String PART = "configuration";
    /** Time for the messages that were in the old routes to leave them. */
    private static final Duration GRACE = Duration.ofMinutes(2);

    private record Retired(RouteSet routes, Instant at) {}

    private interface Step {
        void run() throws IOException;
    }

    private final Surroundings surroundings;
    private final Broker broker;
    private final Purpose purpose;
    private final ConfigVersions versions;
    private final Deque<Retired> retired = new ArrayDeque<>();
    private String lastSeen = "";
    private String lastTried = "";

    public Reloader(Surroundings surroundings, Broker broker, Purpose purpose) {
        this.surroundings = surroundings;
        this.broker = broker;
        this.purpose = purpose;
        this.versions = new ConfigVersions(surroundings.home());
    }

    /** Checks and compiles the configuration as it is now, and brings its tables up to date. */
    public synchronized RouteSet load() throws IOException {
        return load(versions.copyOf(surroundings.home().config()), () -> {});
    }

    private RouteSet load(Path copy, Step onceCompiled) throws IOException {
        RouteSet routes = null;
        try {
            routes = RouteSet.load(copy, surroundings, broker, purpose);
            if (!versions.hasRun(copy)) {
                routes.compileEverything();
            }
            onceCompiled.run();
            Migrations.migrateTables(
                    surroundings.database(), surroundings.home().config().resolve("migrations"));
            routes.requireTables(table -> surroundings.database().read(sql -> sql.columnsOf(table)));
            versions.applied(copy, surroundings.clock().instant());
            routes.warnings().forEach(warning -> LOG.warn("{}", warning.text()));
            lastTried = routes.version();
            return routes;
        } catch (IOException | RuntimeException e) {
            if (routes != null) {
                routes.close();
            }
            versions.removeRefused();
            throw e;
        }
    }

    /** Reloads once a change has stayed the same for two looks, since an editor or a deployment writes file by file. */
    public synchronized void lookOnce(RunningRoutes running) throws IOException {
        while (!retired.isEmpty()
                && retired.getFirst()
                        .at()
                        .plus(GRACE)
                        .isBefore(surroundings.clock().instant())) {
            retired.removeFirst().routes().close();
        }
        String seen = ConfigFiles.version(surroundings.home().config());
        boolean settled = seen.equals(lastSeen);
        lastSeen = seen;
        if (seen.equals(running.current().version())) {
            lastTried = seen;
            surroundings.health().clear(PART);
        } else if (settled && !seen.equals(lastTried)) {
            try {
                switchTo(load(), running);
                Changes.record(
                        surroundings.database(),
                        new Event(
                                surroundings.clock().instant(),
                                "a change in config/",
                                "applied",
                                "version " + running.current().version()));
            } catch (ConfigException | Migrations.RefusedException e) {
                lastTried = seen;
                surroundings
                        .health()
                        .notice(
                                PART,
                                "A change was refused, and version "
                                        + running.current().version() + " keeps running. " + e.getMessage());
            }
        }
    }

    /** Makes a change to the files and applies it, with no look in between. If it is refused, the files stay as they were. */
    public synchronized void change(RunningRoutes running, Map<String, Optional<byte[]>> files) throws IOException {
        Path config = surroundings.home().config();
        Map<String, Optional<byte[]>> before = new HashMap<>();
        try {
            // Written last, so that a crash during the check cannot leave a faulty edit in the way of the next start.
            switchTo(
                    load(versions.copyOf(config, files), () -> before.putAll(ConfigFiles.write(config, files))),
                    running);
        } catch (IOException | RuntimeException e) {
            ConfigFiles.write(config, before);
            throw e;
        }
    }

    @Override
    public synchronized void close() {
        retired.forEach(old -> old.routes().close());
        retired.clear();
    }

    private void switchTo(RouteSet routes, RunningRoutes running) throws IOException {
        RouteSet old = running.current();
        running.switchTo(routes);
        retired.addLast(new Retired(old, surroundings.clock().instant()));
        surroundings.health().clear(PART);
        LOG.info("The routes are now version {}.", running.current().version());
    }
}
