package waybill.connectors.schedule;

import static java.time.ZoneOffset.UTC;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import waybill.formats.ConfigException;

class TimetableTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            0 2 * * *      | Europe/Berlin       | 2026-03-28T12:00+01 | 29T03:00+02 30T02:00+02
            0 30 2 * * *   | America/New_York    | 2026-03-07T12:00-05 | 08T03:00-04 09T02:30-04
            0,30 2,3 * * * | Europe/Berlin       | 2026-03-28T12:00+01 | 29T03:00+02 29T03:30+02 30T02:00+02
            0 0 * * *      | America/Santiago    | 2026-09-05T12:00-04 | 06T01:00-03 07T00:00-03
            15 2 * * *     | Australia/Lord_Howe | 2026-10-03T12:00+11 | 04T02:30+11 05T02:15+11
            30 * * * *     | Europe/Berlin       | 2026-03-29T01:00+01 | 29T01:30+01 29T03:30+02
            0 2 * * *      | Europe/Berlin       | 2026-10-24T12:00+02 | 25T02:00+02 26T02:00+01
            0,30 2 * * *   | Europe/Berlin       | 2026-10-24T12:00+02 | 25T02:00+02 25T02:30+02 26T02:00+01
            30 2 * * *     | Europe/Berlin       | 2026-10-25T02:10+01 | 26T02:30+01
            */30 * * * *   | Europe/Berlin       | 2026-10-25T02:10+02 | 25T02:30+02 25T02:00+01 25T02:30+01 25T03:00+01
            0 0-23 1 11 *  | Europe/Berlin       | 2026-01-01T00:00+01 | 01T00:00+01 01T01:00+01
            """)
    void aChangeOfTheClocksNeitherSkipsARunNorDoublesIt(String cron, ZoneId zone, OffsetDateTime from, String runs) {
        assertThat(runs(new Timetable(cron, zone), from.toInstant(), "dd'T'HH:mmx", runs))
                .isEqualTo(runs);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            * * SUN-THU     | EEE   | Sun Mon Tue Wed Thu Sun
            * * sun-sat     | EEE   | Sun Mon Tue Wed Thu Fri Sat Sun
            * * FRI-MON     | EEE   | Sun Mon Fri Sat Sun
            * * WED,6-0     | EEE   | Sun Wed Sat Sun
            * * 7-2         | EEE   | Sun Mon Tue Sun
            * * 5-7         | EEE   | Sun Fri Sat Sun
            * * 7           | EEE   | Sun Sun
            * * THU-MON/2   | EEE   | Mon Thu Sat Mon
            1 NOV-FEB *     | MMM   | Feb Nov Dec Jan Feb
            30-2 * *        | d     | 30 31 1 2 1
            29 2 *          | uuuu  | 2028 2032
            """)
    void aRangeMayPassTheEndOfItsFieldWithFiveFieldsOrSix(String days, String pattern, String runs) {
        Instant saturday = Instant.parse("2026-01-03T12:00:00.5Z");

        assertThat(runs(new Timetable("0 0 " + days, UTC), saturday, pattern, runs))
                .isEqualTo(runs);
        assertThat(runs(new Timetable("0 0 0 " + days, UTC), saturday, pattern, runs))
                .isEqualTo(runs);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            0 0 30 2 *       | never comes
            0 0 0 31 4,6 *   | never comes
            0 0 * * 9-2      | is not a cron expression
            0 0 * * FRI-MOON | is not a cron expression
            0 0 *            | is not a cron expression
            """)
    void anExpressionThatCannotRunIsRefused(String cron, String reason) {
        assertThatThrownBy(() -> new Timetable(cron, UTC))
                .isInstanceOf(ConfigException.class)
                .hasMessageContainingAll(cron, reason);
    }

    /** As many runs as are expected. */
    private static String runs(Timetable times, Instant from, String pattern, String expected) {
        return Stream.iterate(times.after(from), times::after)
                .limit(expected.split(" ").length)
                .map(DateTimeFormatter.ofPattern(pattern, Locale.US).withZone(times.zone())::format)
                .collect(joining(" "));
    }
}
