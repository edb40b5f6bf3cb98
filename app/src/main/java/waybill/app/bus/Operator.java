package waybill.app.bus;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.time.Clock;
import java.time.Duration;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import waybill.connectors.EndpointSpec.Trait;
import waybill.connectors.Surroundings;
import waybill.connectors.internal.ConnectorCatalog;
import waybill.connectors.queue.Broker;
import waybill.connectors.schedule.Tick;
import waybill.delivery.DeliveryPath;
import waybill.delivery.Parking;
import waybill.delivery.Relay;
import waybill.delivery.StoredBodies;
import waybill.delivery.Tally;
import waybill.delivery.record.Changes;
import waybill.delivery.record.Event;
import waybill.delivery.record.Messages;
import waybill.delivery.store.Database;
import waybill.delivery.store.Migrations;
import waybill.delivery.work.Health;
import waybill.routes.Connectors;
import waybill.routes.Purpose;
import waybill.routes.RouteSet;

/** Runs recorded messages through today's routes in this process, whether a bus runs or not. */
public final class Operator implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofSeconds(10);

    private final Site site;
    private final Database database;
    private final Clock clock = Clock.systemUTC();
    private final Health health = new Health(clock);
    private final RouteSet routes;
    private final Surroundings surroundings;
    private final DeliveryPath path;
    private final @Nullable NodeLink node;

    public Operator(Site site, Database database) throws IOException {
        this.site = site;
        this.database = database;
        Migrations.migrateTables(database, site.home().config().resolve("migrations"));
        surroundings = site.surroundings(database, health, clock);
        routes = RouteSet.load(site.home().config(), surroundings, site.brokerIfReachable(), Purpose.RUN);
        node = site.isNode() ? NodeLink.ofCommand(site, database, health) : null;
        path = new DeliveryPath(database, clock, health, targets -> {});
    }

    public Parking parking() {
        return new Parking(database, new StoredBodies(database, site.home().archive()), path, routes::router, clock);
    }

    /** Returns the id of the run's message. */
    public long trigger(String route, String actor, Map<String, String> headers) {
        long id = path.deliverNow(
                route,
                routes.scheduled(route).router(),
                Tick.triggered(actor, ZonedDateTime.now(ZoneId.systemDefault()), headers));
        Changes.record(
                database, new Event(clock.instant(), actor, "triggered", "the route " + route + ", as message " + id));
        return id;
    }

    /** Gives what was committed a while to reach its targets. With no bus running, this process takes it there. */
    public void finishDelivery() throws IOException, InterruptedException {
        boolean loading = true;
        while (loading) {
            loading = path.loadOnce();
        }
        Messages messages = new Messages(database);
        if (messages.unsent().isEmpty()) {
            return;
        }
        if (node != null) {
            relayTo(site.brokerOfRunningBus(), messages);
            return;
        }
        Optional<HomeLock> lock = HomeLock.acquire(site.home());
        if (lock.isEmpty()) {
            awaitOutbox(messages);
            return;
        }
        HomeLock held = lock.get();
        try (held) {
            ConnectorCatalog catalog = ConnectorCatalog.of(surroundings.names().classes());
            if (messages.unsent().keySet().stream().anyMatch(target -> catalog.has(target, Trait.NEEDS_BROKER))) {
                relayWithBroker(messages);
            } else {
                relayTo(Broker.NONE, messages);
            }
        }
    }

    private void relayWithBroker(Messages messages) throws IOException, InterruptedException {
        try (BrokerLink broker = BrokerLink.start(site, false)) {
            try (StartWait wait = new StartWait(health, () -> {
                throw new Failure("The embedded broker cannot start, so the messages are pending until the bus runs.");
            })) {
                broker.awaitStart(wait, health);
            }
            relayTo(broker.client(), messages);
        }
    }

    private void relayTo(Broker broker, Messages messages) throws InterruptedException {
        Connectors connectors = new Connectors(broker, surroundings);
        // relay:jms: sends through the routes' broker, which may have started since they were loaded.
        try (RouteSet onBroker = messages.unsent().keySet().stream().anyMatch(target -> target.startsWith("relay:"))
                ? RouteSet.load(site.home().config(), surroundings, broker, Purpose.RUN)
                : null) {
            Relay relay = new Relay(
                    database,
                    clock,
                    health,
                    new Tally(),
                    target -> connectors.carrierFor(target, () -> requireNonNullElse(onBroker, routes)));
            relay.start();
            awaitOutbox(messages);
            relay.stop(PATIENCE);
        }
    }

    @Override
    public void close() throws IOException {
        path.stop(PATIENCE);
        routes.close();
        if (node != null) {
            node.close();
        }
    }

    private static void awaitOutbox(Messages messages) throws InterruptedException {
        long end = System.nanoTime() + PATIENCE.toNanos();
        while (System.nanoTime() < end && !messages.unsent().isEmpty()) {
            Thread.sleep(50);
        }
    }
}
