package waybill.console.api;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import org.jspecify.annotations.Nullable;
import waybill.console.http.Call;
import waybill.console.http.Operation;
import waybill.delivery.audit.Audit;
import waybill.formats.BadInputException;
import waybill.formats.ConfigException;
import waybill.formats.Durations;

/** A period as people write it. */
public final class Periods {
    static final String ZONE = "The time zone of days and times, such as Europe/Berlin; by default the bus's";

    private Periods() {}

    /** Each end is a day, a time or an age. A day at the end is included. */
    public static Audit.Period parse(@Nullable String from, @Nullable String to, Instant now) {
        return parse(from, to, now.atZone(ZoneId.systemDefault()));
    }

    /** Adds the parameters that {@link #of} reads. */
    static Operation declaredOn(Operation operation) {
        return operation
                .with("from", "A day, a time, or an age such as 7d")
                .with("to", "A day, which is included, or a time")
                .with("zone", ZONE);
    }

    static Audit.Period of(Call call, Instant now) {
        return parse(call.query("from").orElse(null), call.query("to").orElse(null), now.atZone(zoneOf(call)));
    }

    static ZoneId zoneOf(Call call) {
        String name = call.query("zone").orElse(ZoneId.systemDefault().getId());
        try {
            return ZoneId.of(name);
        } catch (DateTimeException e) {
            throw new ConfigException(BadInputException.quote(name) + " is not a time zone, such as Europe/Berlin.", e);
        }
    }

    private static Audit.Period parse(@Nullable String from, @Nullable String to, ZonedDateTime now) {
        Audit.Period period =
                new Audit.Period(from == null ? null : instant(from, 0, now), to == null ? null : instant(to, 1, now));
        if (period.from() != null && period.to() != null && !period.from().isBefore(period.to())) {
            throw new ConfigException("The period must start before it ends.");
        }
        return period;
    }

    private static Instant instant(String text, int daysLater, ZonedDateTime now) {
        try {
            if (text.matches("\\d{4}-\\d\\d-\\d\\d")) {
                return LocalDate.parse(text)
                        .plusDays(daysLater)
                        .atStartOfDay(now.getZone())
                        .toInstant();
            }
            if (text.matches("\\d{4}-.*")) {
                return Instant.from(
                        DateTimeFormatter.ISO_DATE_TIME.withZone(now.getZone()).parse(text.replace(' ', 'T')));
            }
            return now.minus(Durations.parse(text)).toInstant();
        } catch (DateTimeException | IllegalArgumentException e) {
            throw new ConfigException(
                    BadInputException.quote(text)
                            + " is not a day (2026-01-02), a time (2026-01-02T09:00) or an age (7d).",
                    e);
        }
    }
}
