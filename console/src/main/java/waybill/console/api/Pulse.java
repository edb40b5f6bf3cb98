package waybill.console.api;

import static java.util.Objects.requireNonNullElse;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import waybill.connectors.Secrets;
import waybill.connectors.SourceEndpoint;
import waybill.connectors.folder.FolderRules;
import waybill.console.internal.history.Span;
import waybill.console.internal.history.ThroughputReport;
import waybill.delivery.DeliveryPath;
import waybill.delivery.internal.Troubles;
import waybill.delivery.internal.messages.Throughput;
import waybill.delivery.record.MessageState;
import waybill.delivery.record.internal.Census;
import waybill.delivery.work.Causes;
import waybill.delivery.work.Health;
import waybill.delivery.work.OutageException;
import waybill.routes.RouteSet;

/** How the bus is doing: its routes' counts, its backlog and its throughput. */
public final class Pulse {
    public static final Duration STEP = Throughput.FINE;

    /**
     * @param state {@code running}, {@code stopped}, or {@code internal} for one that only other routes call
     * @param silent whether it has had no message for longer than its {@code expectEvery}
     */
    public record RouteState(
            String id,
            String state,
            String from,
            List<String> folders,
            List<String> queues,
            boolean scheduled,
            Map<MessageState, Long> counts,
            @Nullable Instant lastMessageAt,
            @Nullable Long expectEverySeconds,
            boolean silent) {}

    /** @param routing the messages that are in their routes now, and not yet on record */
    public record Backlog(long files, long queued, long pending, List<DeliveryPath.InHand> routing) {}

    /** The messages that were handled in the step that ends then. */
    public record Point(Instant at, long handled, long parked) {}

    /** @param status "ok"; "attention" if a person should look; "trouble" if messages wait for an outage */
    public record Overview(
            String status,
            Instant since,
            List<Health.Trouble> troubles,
            Map<MessageState, Long> counts,
            Backlog backlog,
            List<RouteState> routes,
            long stepSeconds,
            List<Point> throughput,
            List<NodeState> nodes) {}

    private record Counted(long goodUntilNanos, Census census) {}

    private final Services bus;
    private final Instant since;

    private @Nullable Counted counted;

    public Pulse(Services bus) {
        this.bus = bus;
        this.since = bus.surroundings().clock().instant();
    }

    /**
     * Does nothing.
     *
     * @deprecated the delivery transaction counts the throughput
     */
    @Deprecated
    public void sample() {}

    public List<RouteState> routes() {
        Census census = census();
        RouteSet routes = bus.routes().current();
        return routes.ids().stream().map(id -> route(routes, id, census)).toList();
    }

    /** Answers during an outage too, without the counts that it cannot get. */
    public Overview overview() {
        List<Health.Trouble> troubles =
                new ArrayList<>(bus.surroundings().health().troubles());
        troubles.addAll(NodeState.troublesOfOthers(
                bus.database().node(), troubles, bus.surroundings().clock().instant()));
        List<RouteState> routes = List.of();
        List<Point> points = List.of();
        Map<MessageState, Long> counts = zeros();
        try {
            routes = routes();
            census().counts().forEach(count -> counts.merge(count.state(), count.messages(), Long::sum));
            points = lastMinutes();
        } catch (OutageException e) {
            troubles.add(new Health.Trouble(
                    "counts", Causes.describe(e), bus.surroundings().clock().instant(), true));
        }
        troubles.replaceAll(trouble -> Troubles.masked(trouble, Secrets::mask));
        boolean attention = !troubles.isEmpty()
                || counts.getOrDefault(MessageState.PARKED, 0L) > 0
                || routes.stream().anyMatch(RouteState::silent);
        String status =
                troubles.stream().anyMatch(Health.Trouble::blocking) ? "trouble" : attention ? "attention" : "ok";
        Backlog backlog = new Backlog(
                waitingFiles(),
                queued(routes),
                counts.getOrDefault(MessageState.PENDING, 0L),
                bus.path().inHand());
        return new Overview(
                status,
                since,
                troubles,
                counts,
                backlog,
                routes,
                STEP.toSeconds(),
                points,
                NodeState.all(bus.database().node()));
    }

    private List<Point> lastMinutes() {
        ZonedDateTime now = bus.surroundings().clock().instant().atZone(ZoneOffset.UTC);
        return ThroughputReport.of(bus.database(), Span.MINUTES, now, null).steps().stream()
                .map(step -> new Point(step.to(), step.handled(), step.parked()))
                .toList();
    }

    private RouteState route(RouteSet routes, String id, Census census) {
        Map<MessageState, Long> counts = zeros();
        census.counts().stream()
                .filter(count -> count.route().equals(id))
                .forEach(count -> counts.put(count.state(), count.messages()));
        SourceEndpoint source =
                routes.entrance(id).map(RouteSet.Entrance::source).orElse(null);
        String from = routes.diagramOf(id).detail();
        if (source == null) {
            return new RouteState(id, "internal", from, List.of(), List.of(), false, counts, null, null, false);
        }
        Instant last = census.lastReceived().get(id);
        Duration expected = source.expectEvery().orElse(null);
        boolean silent = expected != null
                && requireNonNullElse(last, since)
                        .plus(expected)
                        .isBefore(bus.surroundings().clock().instant());
        return new RouteState(
                id,
                bus.routes().isRunning(id) ? "running" : "stopped",
                from,
                source.folders().stream().map(bus.surroundings().home()::show).toList(),
                source.queues(),
                source.isScheduled(),
                counts,
                last,
                expected == null ? null : expected.toSeconds(),
                silent);
    }

    /** Counting a million messages takes a while, so a slow count serves for twenty times as long as it took. */
    private synchronized Census census() {
        long start = System.nanoTime();
        if (counted == null || start - counted.goodUntilNanos() > 0) {
            Census census = Census.of(bus.database());
            long took = System.nanoTime() - start;
            counted = new Counted(start + (took > TimeUnit.MILLISECONDS.toNanos(20) ? 20 * took : 0), census);
        }
        return counted.census();
    }

    private long waitingFiles() {
        long files = 0;
        for (RouteSet.Entrance route : bus.routes().current().entrances()) {
            for (Path folder : route.source().folders()) {
                files += Arrays.stream(requireNonNullElse(folder.toFile().list(), new String[0]))
                        .filter(name -> !FolderRules.isLeftAlone(name))
                        .count();
            }
        }
        return files;
    }

    private long queued(List<RouteState> routes) {
        Map<String, Long> depths = bus.queueDepths().get();
        return routes.stream()
                .flatMap(route -> route.queues().stream())
                .distinct()
                .mapToLong(queue -> depths.getOrDefault(queue, 0L))
                .sum();
    }

    private static Map<MessageState, Long> zeros() {
        Map<MessageState, Long> counts = new EnumMap<>(MessageState.class);
        EnumSet.allOf(MessageState.class).forEach(state -> counts.put(state, 0L));
        return counts;
    }
}
