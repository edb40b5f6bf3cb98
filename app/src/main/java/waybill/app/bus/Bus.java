package waybill.app.bus;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import waybill.app.internal.checks.CheckJob;
import waybill.app.settings.Setting;
import waybill.app.settings.Settings;
import waybill.connectors.Secrets;
import waybill.connectors.Surroundings;
import waybill.connectors.queue.QueueDepths;
import waybill.console.Console;
import waybill.console.api.Services;
import waybill.delivery.DeliveryPath;
import waybill.delivery.Relay;
import waybill.delivery.Resumer;
import waybill.delivery.StoredBodies;
import waybill.delivery.Tally;
import waybill.delivery.internal.collecting.Collector;
import waybill.delivery.internal.files.DurableFiles;
import waybill.delivery.store.Database;
import waybill.delivery.store.SqlFaults;
import waybill.delivery.work.Causes;
import waybill.delivery.work.Health;
import waybill.delivery.work.OutageException;
import waybill.delivery.work.Worker;
import waybill.routes.Connectors;
import waybill.routes.Purpose;
import waybill.routes.Reloader;
import waybill.routes.RouteSet;
import waybill.routes.RunningRoutes;

/** A running bus: the one process of a home, or one of its nodes. */
public final class Bus implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Bus.class);
    /** How long a stop waits for the batch in hand. One that takes longer is rolled back and taken again. */
    private static final Duration PATIENCE = Duration.ofSeconds(60);

    private static final Duration LAST_SENDS = Duration.ofSeconds(5);
    /** A send that is cut off after this is made again at the next start. */
    private static final Duration SEND_IN_HAND = Duration.ofSeconds(3);

    private static final Duration RELOAD_LOOK = Duration.ofMillis(700);
    private static final Duration WAITS_LOOK = Duration.ofMillis(200);
    private static final String DATABASE = "database";

    public enum Mode {
        SERVE(Duration.ofMillis(500)),
        /** Opens no ports, and looks often so that it sees the end soon. */
        DRAIN(Duration.ofMillis(50));

        private final long restMillis;

        Mode(Duration rest) {
            this.restMillis = rest.toMillis();
        }
    }

    private final Site site;
    private final Health health;
    private final Database database;
    private final Relay relay;
    private final DeliveryPath path;
    private final RunningRoutes running;
    private final StatusKeeper status;
    private final Resumer resumer;
    private final Collector collector;
    private final RetentionJob retention;
    private final @Nullable ConsoleLink console;
    private final Deque<AutoCloseable> opened;

    private Bus(Site site, Mode mode, Deque<AutoCloseable> opened, Health health, StartWait wait, HomeLock lock)
            throws IOException {
        this.site = site;
        this.opened = opened;
        Settings settings = site.settings();
        Clock clock = Clock.systemUTC();
        this.health = health;
        status = keep(new StatusKeeper(lock.folder(), health, clock));
        if (mode == Mode.SERVE) {
            ConsoleLink.requireListeners(site);
        }
        // The broker starts on the other core while the database and the routes load.
        BrokerLink broker = keep(BrokerLink.start(site, mode == Mode.SERVE));
        database = keep(wait.until(DATABASE, site::openDatabase, SqlFaults::passingCause));
        site.claim(database, lock.slot() == 1);
        NodeLink node = site.isNode()
                ? keep(wait.until(
                        DATABASE, () -> NodeLink.ofBus(site, database, health, lock), SqlFaults::passingCause))
                : null;
        Surroundings surroundings = site.surroundings(database, health, clock);
        if (node == null) {
            surroundings.archive().removeScratch();
        }
        broker.admit(database);
        Purpose purpose = mode == Mode.SERVE && settings.get(Setting.JMX) ? Purpose.RUN_WITH_JMX : Purpose.RUN;
        Reloader reloader = keep(new Reloader(surroundings, broker.client(), purpose));
        RouteSet routes = wait.until(DATABASE, reloader::load, SqlFaults::passingCause);
        path = new DeliveryPath(database, clock, health, this::wakeRelay);
        Connectors connectors = new Connectors(broker.client(), surroundings);
        relay = new Relay(database, clock, health, path.tally(), target -> connectors.carrierFor(target, this::routes));

        running = new RunningRoutes(
                routes,
                path,
                surroundings,
                new RunningRoutes.Pace(
                        Duration.ofMillis(mode.restMillis),
                        settings.get(Setting.CRASHES),
                        mode == Mode.DRAIN,
                        lock.folder().resolve("in-hand")));
        opened.push(() -> running.current().close());
        broker.awaitStart(wait, health);
        // Once more, so that it stops counting before the broker goes.
        opened.push(status);
        status.start(
                broker.url(),
                new QueueDepths(broker.client(), () -> running.current().queues()));
        opened.push(this::stopDelivery);
        awaitDatabase(wait, path::start);
        relay.start();
        running.startAll();
        resumer = new Resumer(
                database,
                new StoredBodies(database, site.home().archive()),
                path,
                id -> running.current().router(id),
                running::stopped,
                clock);
        keepWorking(
                "waits", database.node().claim("waits").whileBusy(resumer::hasDue, resumer::resumeOnce), WAITS_LOOK);
        collector = startCollector();
        console = mode == Mode.SERVE ? serve(surroundings, broker, reloader) : null;
        if (node != null) {
            node.announce(path.tally(), status.current().console());
            keepLooking("stopped routes", running::followMarks);
        }
        retention = new RetentionJob(site, database, running, clock);
        startRetentionAndSnapshots(broker);
    }

    /** One worker does both, so that retention removes nothing from the archive that a backup has yet to copy. */
    private void startRetentionAndSnapshots(BrokerLink broker) {
        Optional<HomeSnapshot> snapshots = broker.embedded()
                .filter(embedded -> !database.isServer())
                .map(embedded -> new HomeSnapshot(site, database, path, embedded));
        keepWorking(
                "retention",
                () -> !(snapshots.isPresent() && snapshots.get().serve()) && retention.step(),
                RELOAD_LOOK);
    }

    private Collector startCollector() {
        Collector started =
                keep(path.collector(health, name -> running.current().groupStep(name), running::stopped));
        keepWorking(
                "aggregates",
                database.node().claim("aggregates").whileBusy(started::hasDue, started::collectOnce),
                WAITS_LOOK);
        return started;
    }

    private void wakeRelay(Set<String> targets) {
        relay.wake(targets);
    }

    private ConsoleLink serve(Surroundings surroundings, BrokerLink broker, Reloader reloader) throws IOException {
        ConsoleLink link = keep(new ConsoleLink(
                site,
                new Services(
                        surroundings,
                        broker.client(),
                        running,
                        reloader,
                        path,
                        () -> status.current().queues())));
        status.announceConsole(link.url());
        keepLooking("reload", () -> reloader.lookOnce(running));
        CheckJob checks = new CheckJob(
                site.home().config(),
                database,
                health,
                () -> List.of(path.tally().total(), path.isLoading(), running.current()));
        keepLooking("checks", checks::lookOnce);
        return link;
    }

    private interface Look {
        void once() throws IOException;
    }

    private void keepLooking(String name, Look look) {
        keepWorking(
                name,
                () -> {
                    look.once();
                    return false;
                },
                RELOAD_LOOK);
    }

    /** Waits for a database that is locked or a disk that is full; to drain, no longer than {@code drain.patience}. */
    public static Bus start(Site site, Mode mode) throws IOException {
        prepare(site);
        HomeLock lock = site.isNode()
                ? HomeLock.acquireAsNode(site.home())
                : HomeLock.acquire(site.home())
                        .orElseThrow(() -> new Failure("Another bus is already running in "
                                + site.home().root() + ": stop it first, or choose another home with --home."));
        Deque<AutoCloseable> opened = new ArrayDeque<>(List.of(lock));
        Health health = new Health(Clock.systemUTC());
        try (StartWait wait =
                new StartWait(health, mode == Mode.DRAIN ? () -> requireProgress(site, health) : () -> {})) {
            return new Bus(site, mode, opened, health, wait, lock);
        } catch (IOException | RuntimeException e) {
            closeAll(opened);
            throw e;
        }
    }

    /** Nodes that start together in a new home take turns to make it. */
    private static synchronized void prepare(Site site) throws IOException {
        Path data = site.home().data();
        if (!Files.isDirectory(data)) {
            DurableFiles.createFolders(data);
        }
        try (FileChannel turn =
                FileChannel.open(data.resolve("start.lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
            turn.lock();
            Distribution.find().prepare(site.home());
            AdminPassword.of(site.home(), site.settings());
        }
    }

    public Site site() {
        return site;
    }

    public Database database() {
        return database;
    }

    public RouteSet routes() {
        return running.current();
    }

    /** Empty for a bus that drains. */
    public Optional<Console> console() {
        return Optional.ofNullable(console).map(ConsoleLink::console);
    }

    /** Empty unless {@code /receive/} has a port of its own. */
    public Optional<String> receiveUrl() {
        return Optional.ofNullable(console).map(ConsoleLink::receiveUrl);
    }

    public Tally tally() {
        return path.tally();
    }

    public LiveStatus status() {
        return status.current();
    }

    /**
     * Returns when no source has anything waiting and all has reached its target.
     *
     * @throws Failure if an outage lasts longer than {@code drain.patience}
     */
    public void drain() throws IOException, InterruptedException {
        while (true) {
            long handled = tally().total();
            boolean sent = isAllSent();
            long since = System.nanoTime();
            do {
                Thread.sleep(20);
                requireProgress(site, health);
            } while (sent && !running.wereEmptyAfter(since));
            // A send may feed another route, so the sources count as empty only if nothing moved meanwhile.
            if (sent && handled == tally().total() && isAllSent()) {
                if (!HomeLock.isBackingUp(site.home())) {
                    retention.finishPass();
                }
                return;
            }
        }
    }

    @Override
    public synchronized void close() {
        closeAll(opened);
    }

    private boolean isAllSent() {
        try {
            // The collector is asked twice: a send that arrives gives it work, and its work makes sends.
            return !path.isLoading()
                    && !collector.hasDue()
                    && relay.isEmpty()
                    && !resumer.hasDue()
                    && !collector.hasDue();
        } catch (OutageException reportedByTheWorkers) {
            return false;
        }
    }

    private static void awaitDatabase(StartWait wait, Runnable step) throws IOException {
        wait.until(
                DATABASE,
                () -> {
                    step.run();
                    return true;
                },
                SqlFaults::passingCause);
    }

    private static void requireProgress(Site site, Health health) {
        Instant tooLong = Instant.now().minus(site.settings().get(Setting.DRAIN_PATIENCE));
        for (Health.Trouble trouble : health.troubles()) {
            if (trouble.blocking() && trouble.since().isBefore(tooLong)) {
                throw new Failure(trouble.part() + ": " + Secrets.mask(trouble.cause())
                        + " Nothing is lost: run it again when that is mended.");
            }
        }
    }

    private void stopDelivery() throws InterruptedException {
        running.stopAll();
        path.stop(PATIENCE);
        long end = System.nanoTime() + LAST_SENDS.toNanos();
        while (System.nanoTime() < end && !health.isBlocked() && !isRelayDone()) {
            Thread.sleep(20);
        }
        relay.stop(SEND_IN_HAND);
    }

    private boolean isRelayDone() {
        try {
            return relay.isEmpty();
        } catch (OutageException nothingMoreCanBeSent) {
            return true;
        }
    }

    private void keepWorking(String name, Worker.Step step, Duration rest) {
        Worker worker = new Worker(name, step, rest, health).start();
        opened.push(() -> worker.stop(PATIENCE));
    }

    private <T extends AutoCloseable> T keep(T part) {
        opened.push(part);
        return part;
    }

    private static void closeAll(Deque<AutoCloseable> opened) {
        while (!opened.isEmpty()) {
            try {
                opened.pop().close();
            } catch (Exception e) {
                LOG.warn("A part of the bus did not stop cleanly: {}", Causes.describe(e));
            }
        }
    }
}
