package waybill.console.internal.history;

import java.time.Instant;
import java.time.ZonedDateTime;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import waybill.delivery.internal.messages.Throughput;
import waybill.delivery.store.Database;

/**
 * The messages of a span of time, by step and by route.
 *
 * @param routes those that had any, the busiest first
 */
public record ThroughputReport(long handled, long parked, List<Step> steps, List<Route> routes) {
    public record Step(Instant from, Instant to, long handled, long parked) {}

    public record Route(String route, long handled, long parked) {}

    /** @param route null for all */
    public static ThroughputReport of(Database database, Span span, ZonedDateTime now, @Nullable String route) {
        List<Instant> edges = span.edges(now);
        int last = edges.size() - 1;
        long[] handled = new long[last];
        long[] parked = new long[last];
        Map<String, Route> routes = new TreeMap<>();
        int step = 0;
        for (Throughput.Slot slot : Throughput.between(database, edges.get(0), edges.get(last))) {
            while (!slot.at().isBefore(edges.get(step + 1))) {
                step++;
            }
            if (route == null || route.equals(slot.route())) {
                handled[step] += slot.handled();
                parked[step] += slot.parked();
                routes.merge(
                        slot.route(),
                        new Route(slot.route(), slot.handled(), slot.parked()),
                        (sum, more) ->
                                new Route(sum.route(), sum.handled() + more.handled(), sum.parked() + more.parked()));
            }
        }
        return new ThroughputReport(
                LongStream.of(handled).sum(),
                LongStream.of(parked).sum(),
                IntStream.range(0, last)
                        .mapToObj(i -> new Step(edges.get(i), edges.get(i + 1), handled[i], parked[i]))
                        .toList(),
                routes.values().stream()
                        .sorted(Comparator.comparingLong(Route::handled).reversed())
                        .toList());
    }
}
