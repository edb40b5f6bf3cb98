package waybill.routes;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import waybill.connectors.FileNames;
import waybill.connectors.Surroundings;
import waybill.connectors.internal.receive.ReceivingEndpoint;
import waybill.connectors.internal.receive.Reception;
import waybill.delivery.CrashGuard;
import waybill.delivery.DeliveryPath;
import waybill.delivery.Intake;
import waybill.delivery.Marks;
import waybill.delivery.Router;
import waybill.delivery.Source;
import waybill.delivery.internal.Internal;
import waybill.delivery.work.OutageException;
import waybill.routes.stock.StockEndpoint;

/** Feeds each route from its sources. A route that someone has stopped stays stopped, across restarts too. */
public final class RunningRoutes {
    private static final Duration PATIENCE = Duration.ofSeconds(60);

    /**
     * @param rest how long an empty source waits for a sign of life before it looks again
     * @param mostDeaths how often a message may take the process down before it is parked
     * @param toEnd whether the bus ends once its sources are empty
     * @param notes where this process notes the messages in hand
     */
    public record Pace(Duration rest, int mostDeaths, boolean toEnd, Path notes) {}

    private final DeliveryPath path;
    private final Surroundings surroundings;
    private final Pace pace;
    private final Reception reception;
    private final Map<String, List<Intake<?>>> intakes = new ConcurrentHashMap<>();
    private final Set<String> stopped = ConcurrentHashMap.newKeySet();
    private volatile RouteSet routes;

    public RunningRoutes(RouteSet routes, DeliveryPath path, Surroundings surroundings, Pace pace) {
        this.routes = routes;
        this.path = path;
        this.surroundings = surroundings;
        this.pace = pace;
        this.reception = new Reception(surroundings);
    }

    public RouteSet current() {
        return routes;
    }

    @Internal
    public Reception reception() {
        return reception;
    }

    /** The routes that have sources, and that someone has stopped. */
    public Set<String> stopped() {
        return Set.copyOf(stopped);
    }

    public boolean isRunning(String routeId) {
        return intakes.containsKey(routeId);
    }

    public synchronized void startAll() throws IOException {
        routes.createFolders();

        followMarks();
    }

    /** Starts and stops routes as the record says, which another node may have changed. */
    public synchronized void followMarks() throws IOException {
        for (RouteSet.Entrance route : routes.entrances()) {
            String stoppedBy = surroundings
                    .database()
                    .read(sql -> Marks.find(sql, markOf(route.id())))
                    .orElse(routes.startsByItself(route.id()) ? "" : "its autoStartup");
            if (stoppedBy.isEmpty()) {
                resume(route);
            } else {
                starve(route.id());
                noticeStopped(route.id(), stoppedBy);
            }
        }
    }

    /**
     * From the next message on, these routes handle it. A source that has not changed is not even paused; one that has
     * finishes its batch first.
     */
    public synchronized void switchTo(RouteSet next) throws IOException {
        for (RouteSet.Entrance old : routes.entrances()) {
            // One of Camel's own consumers belongs to the context that made it.
            boolean same = !(old.source() instanceof StockEndpoint)
                    && next.entrance(old.id())
                            .filter(route -> route.source()
                                    .getEndpointUri()
                                    .equals(old.source().getEndpointUri()))
                            .isPresent();
            if (!same) {
                starve(old.id());
                surroundings.health().clear("route " + old.id());
            }
        }
        routes = next;
        startAll();
    }

    /** Lets each source finish the batch in hand. */
    public synchronized void stopAll() {
        all().forEach(Intake::requestStop);
        all().forEach(intake -> intake.stop(PATIENCE));
        intakes.clear();
    }

    public synchronized void start(RouteSet.Entrance route) throws IOException {
        surroundings.database().change(sql -> Marks.set(sql, markOf(route.id()), ""));
        resume(route);
    }

    private void resume(RouteSet.Entrance route) throws IOException {
        if (stopped.remove(route.id())) {
            surroundings.health().clear("route " + route.id());
        }
        feed(route);
    }

    /** Returns once the batch in hand is finished. Its messages wait in their folders and queues. */
    public synchronized void stop(RouteSet.Entrance route, String actor) {
        surroundings.database().change(sql -> Marks.set(sql, markOf(route.id()), actor));
        starve(route.id());
        noticeStopped(route.id(), actor);
    }

    private void starve(String routeId) {
        List<Intake<?>> stopping = requireNonNullElse(intakes.remove(routeId), List.of());
        stopping.forEach(Intake::requestStop);
        stopping.forEach(intake -> intake.stop(PATIENCE));
    }

    /** Whether every source was found empty by a look that began after {@code nanoTime}. */
    public boolean wereEmptyAfter(long nanoTime) {
        return all().allMatch(intake -> intake.wasEmptyAfter(nanoTime));
    }

    private Stream<Intake<?>> all() {
        return intakes.values().stream().flatMap(List::stream);
    }

    private static String markOf(String routeId) {
        return "stopped " + routeId;
    }

    private void noticeStopped(String routeId, String actor) {
        stopped.add(routeId);
        surroundings
                .health()
                .notice(
                        "route " + routeId,
                        "It was stopped by " + actor + ", and its messages wait. Start it in the console.");
    }

    private void feed(RouteSet.Entrance route) throws IOException {
        if (intakes.containsKey(route.id())) {
            return;
        }
        // A timer never runs out, so a bus that is to end does not start one.
        if (pace.toEnd()
                && route.source() instanceof StockEndpoint
                && route.source().isScheduled()) {
            return;
        }
        String id = route.id();
        Router newest = handling -> routes.router(id)
                .orElseThrow(() -> new OutageException("The route " + id + " has been removed."))
                .route(handling);
        List<Intake<?>> started = new ArrayList<>();
        List<Source<?>> sources = new ArrayList<>(route.source().sources());
        ReceivingEndpoint.pathOf(route.source()).map(reception::sourceFor).ifPresent(sources::add);
        for (Source<?> source : sources) {
            Path note = pace.notes().resolve(FileNames.safe(route.id() + " " + source.name(), 200));
            started.add(new Intake<>(
                    route.id(), source, newest, path, CrashGuard.open(note, pace.mostDeaths()), surroundings.health()));
        }
        intakes.put(route.id(), started);
        started.forEach(intake -> intake.start(pace.rest()));
    }
}
