package waybill.console.internal.history;

import java.time.Instant;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.stream.IntStream;
import waybill.delivery.internal.messages.Throughput;

/** How far the throughput looks back, and in which steps. The last step is the one under way. */
public enum Span {
    MINUTES(120),
    DAY(24),
    WEEK(7),
    MONTH(30);

    private final int steps;

    Span(int steps) {
        this.steps = steps;
    }

    /** The start of each step, and the end of the last. A day need not have 24 hours, nor start at midnight. */
    List<Instant> edges(ZonedDateTime now) {
        long millis = now.toInstant().toEpochMilli();
        return IntStream.rangeClosed(1 - steps, 1)
                .mapToObj(step -> switch (this) {
                    case MINUTES ->
                        Instant.ofEpochMilli((millis / Throughput.FINE.toMillis() + step) * Throughput.FINE.toMillis());
                    case DAY ->
                        now.truncatedTo(ChronoUnit.HOURS).plusHours(step).toInstant();
                    case WEEK, MONTH ->
                        now.toLocalDate()
                                .plusDays(step)
                                .atStartOfDay(now.getZone())
                                .toInstant();
                })
                .toList();
    }
}
