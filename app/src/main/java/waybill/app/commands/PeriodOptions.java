package waybill.app.commands;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import waybill.app.settings.Values;
import waybill.delivery.audit.Audit;
import waybill.formats.ConfigException;

/** A period of time on the command line. */
final class PeriodOptions {
    @Option(
            names = {"--from", "--since"},
            paramLabel = "TIME",
            description = "From this day, this time (2026-01-02T09:00), or so long ago (7d).")
    private @Nullable String from;

    @Option(names = "--to", paramLabel = "TIME", description = "Up to the end of this day, or up to this time.")
    private @Nullable String to;

    Audit.Period period() {
        Audit.Period period =
                new Audit.Period(from == null ? null : instant(from, 0), to == null ? null : instant(to, 1));
        if (period.from() != null && period.to() != null && !period.from().isBefore(period.to())) {
            throw new ConfigException("--from must be before --to.");
        }
        return period;
    }

    private static Instant instant(String text, int daysLater) {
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
            return Instant.now().minus(Values.duration(text));
        } catch (DateTimeException | IllegalArgumentException e) {
            throw new ConfigException(
                    text + " is not a day (2026-01-02), a time (2026-01-02T09:00) or an age (7d).", e);
        }
    }
}
