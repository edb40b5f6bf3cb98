package waybill.routes;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import waybill.connectors.FileNames;
import waybill.connectors.Surroundings;
import waybill.delivery.CrashGuard;
import waybill.delivery.DeliveryPath;
import waybill.delivery.Intake;
import waybill.delivery.Source;

/** Feeds each route from its sources. */
public final class RunningRoutes {
    /**
     * @param rest how long an empty source waits for a sign of life before it looks again
     * @param mostDeaths how often a message may take the process down before it is parked
     */
    public record Pace(Duration rest, int mostDeaths) {}

    private final RouteSet routes;
    private final DeliveryPath path;
    private final Surroundings surroundings;
    private final Pace pace;
    private final Map<String, List<Intake<?>>> intakes = new ConcurrentHashMap<>();

    public RunningRoutes(RouteSet routes, DeliveryPath path, Surroundings surroundings, Pace pace) {
        this.routes = routes;
        this.path = path;
        this.surroundings = surroundings;
        this.pace = pace;
    }

    public synchronized void startAll() throws IOException {
        routes.createFolders();
        for (RouteSet.Entrance route : routes.entrances()) {
            start(route);
        }
    }

    /** Lets each source finish the batch in hand. */
    public synchronized void stopAll(Duration patience) {
        all().forEach(Intake::requestStop);
        all().forEach(intake -> intake.stop(patience));
        intakes.clear();
    }

    /** Whether every source was found empty by a look that began after {@code nanoTime}. */
    public boolean wereEmptyAfter(long nanoTime) {
        return all().allMatch(intake -> intake.wasEmptyAfter(nanoTime));
    }

    private Stream<Intake<?>> all() {
        return intakes.values().stream().flatMap(List::stream);
    }

    private void start(RouteSet.Entrance route) throws IOException {
        List<Intake<?>> started = new ArrayList<>();
        for (Source<?> source : route.source().sources()) {
            Path note = surroundings
                    .home()
                    .data()
                    .resolve("in-hand")
                    .resolve(FileNames.safe(route.id() + " " + source.name(), 200));
            started.add(new Intake<>(
                    route.id(),
                    source,
                    route.router(),
                    path,
                    CrashGuard.open(note, pace.mostDeaths()),
                    surroundings.health()));
        }
        intakes.put(route.id(), started);
        started.forEach(intake -> intake.start(pace.rest()));
    }
}
