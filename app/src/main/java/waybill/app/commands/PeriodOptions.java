package waybill.app.commands;

import java.time.Instant;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import waybill.console.api.Periods;
import waybill.delivery.audit.Audit;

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
        return Periods.parse(from, to, Instant.now());
    }
}
