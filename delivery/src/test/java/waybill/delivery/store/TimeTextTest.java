package waybill.delivery.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.ZoneId;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TimeTextTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "2026-01-31",
                "2026-01-31 10:00",
                "2026-01-31T10:00:00.120000",
                "2026-01-31T10:00:00Z",
                "2026-01-31 10:00:00+00:00",
                "2026-01-31 10:00:00-0000",
                "20260131T100000",
                "Jan 5 2026 9:00 PM",
                "Sat Jan 31 10:00:00 UTC 2026",
                "infinity"
            })
    void aTimestampTakesWhatHasNoOffset(String text) {
        assertThat(TimeText.asTimestamp(text, 3)).isNull();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "2026-01-31T10:00:00+02:00",
                "2026-01-31 10:00-05",
                "2026-01-31 10:00:00.5 +0530",
                "2026-01-31 10:00+00:30",
                "2026-01-31 10:00+0030",
                "2026-01-31+02:00",
                "20260131T100000-0800",
                "2026-01-31 10:00 America/Lima",
                "2026-01-31 10:00 UTC+2",
                "Sat Jan 31 10:00:00 2026 PST"
            })
    void anOffsetOrAZoneIsFound(String text) {
        assertThat(TimeText.asTimestamp(text, 3)).contains("no place for an offset");
    }

    @Test
    void aTimeKeepsNoDayAndOnlyItsOwnDecimals() {
        assertThat(TimeText.asTime("2026-01-31 10:00", 6, false)).contains("the day");
        assertThat(TimeText.asTime("10:00:00.25+02", 1, true)).contains("1 decimals");
        assertThat(TimeText.asTime("10:00:00.25+02", 2, true)).isNull();
        assertThat(TimeText.asTime("10:00:00.25+02", 2, false)).contains("offset");
    }

    @Test
    void aTimeThatTheClocksSkipNeedsAnOffset() {
        ZoneId berlin = ZoneId.of("Europe/Berlin");
        assertThat(TimeText.asInstant("2026-03-29 02:30:00", 6, berlin)).contains("skip that time");
        assertThat(TimeText.asInstant("2026-03-29 02:30:00+01", 6, berlin)).isNull();
        assertThat(TimeText.asInstant("2026-03-29 03:30:00", 6, berlin)).isNull();
    }
}
