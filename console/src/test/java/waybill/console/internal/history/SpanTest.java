package waybill.console.internal.history;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.time.ZonedDateTime;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SpanTest {
    @ParameterizedTest
    @CsvSource({
        "MINUTES, 2026-03-29T12:00:07Z, 120, 2026-03-29T11:50:10Z, 2026-03-29T12:00:05Z, 2026-03-29T12:00:10Z",
        // Hours that start at a quarter past.
        "DAY, 2026-03-29T12:00+05:45[Asia/Kathmandu], 24, 2026-03-28T07:15:00Z, 2026-03-29T06:15:00Z, 2026-03-29T07:15:00Z",
        // A day of 23 hours.
        "WEEK, 2026-03-29T12:00+02:00[Europe/Berlin], 7, 2026-03-22T23:00:00Z, 2026-03-28T23:00:00Z, 2026-03-29T22:00:00Z",
        // A day that has no midnight.
        "MONTH, 2026-03-08T12:00-04:00[America/Havana], 30, 2026-02-07T05:00:00Z, 2026-03-08T05:00:00Z, 2026-03-09T04:00:00Z"
    })
    void stepsFollowTheLocalClock(Span span, ZonedDateTime now, int steps, Instant first, Instant last, Instant end) {
        List<Instant> edges = span.edges(now);
        assertThat(edges).hasSize(steps + 1).isSorted().startsWith(first).endsWith(last, end);
    }
}
