package waybill.console.api;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import org.jspecify.annotations.Nullable;
import waybill.delivery.audit.Audit;
import waybill.formats.BadInputException;
import waybill.formats.ConfigException;
import waybill.formats.Durations;

/** A period as people write it. */
public final class Periods {
    private Periods() {}

    /** Each end is a day, a time or an age. A day at the end is included. */
    public static Audit.Period parse(@Nullable String from, @Nullable String to, Instant now) {
        Audit.Period period =
                new Audit.Period(from == null ? null : instant(from, 0, now), to == null ? null : instant(to, 1, now));
        if (period.from() != null && period.to() != null && !period.from().isBefore(period.to())) {
            throw new ConfigException("The period must start before it ends.");
        }
        return period;
    }

    private static Instant instant(String text, int daysLater, Instant now) {
        try {
            if (text.matches("\\d{4}-\\d\\d-\\d\\d")) {
                return LocalDate.parse(text)
                        .plusDays(daysLater)
                        .atStartOfDay(ZoneId.systemDefault())
                        .toInstant();
            }
            if (text.matches("\\d{4}-.*")) {
                return Instant.from(DateTimeFormatter.ISO_DATE_TIME
                        .withZone(ZoneId.systemDefault())
                        .parse(text.replace(' ', 'T')));
            }
            return now.minus(Durations.parse(text));
        } catch (DateTimeException | IllegalArgumentException e) {
            throw new ConfigException(
                    BadInputException.quote(text)
                            + " is not a day (2026-01-02), a time (2026-01-02T09:00) or an age (7d).",
                    e);
        }
    }
}
