package waybill.app.commands;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import waybill.app.bus.Failure;
import waybill.app.bus.Site;
import waybill.delivery.StoredBodies;
import waybill.delivery.store.Database;
import waybill.routes.judging.Rehearsal;
import waybill.routes.judging.WhatIf;

@Command(
        description =
                "Run recorded messages through changed routes, with no side effects, and report what would differ.")
public final class WhatIfCommand extends JudgingCommand {
    private static final int MOST_SHOWN = 10;

    @Mixin
    private PeriodOptions period = new PeriodOptions();

    @Option(names = "--route", paramLabel = "ID", description = "Only this route's messages.")
    private @Nullable String route;

    @Option(names = "--limit", paramLabel = "N", description = "Only the newest so many.")
    private long limit = Long.MAX_VALUE;

    @Option(names = "--json", description = "Print JSON, with up to 1,000 messages for each difference.")
    private boolean json;

    @Override
    int judge(Site site, @Nullable Database database, Terminal out) throws IOException {
        if (database == null) {
            throw new Failure("This home has no messages on record yet.");
        }
        Path changed = config(site);
        boolean copy = !changed.equals(site.home().config());
        try (Rehearsal after = rehearse(site, changed, database);
                Rehearsal before = copy ? rehearse(site, site.home().config(), database) : null) {
            WhatIf.Report report = new WhatIf(
                            database,
                            new StoredBodies(database, site.home().archive()),
                            before == null ? null : before.routes(),
                            after.routes())
                    .run(period.period(), route, limit);
            if (json) {
                out.json(report);
            } else {
                print(report, out);
            }
        }
        return ExitStatus.DONE;
    }

    private static void print(WhatIf.Report report, Terminal out) {
        report.summary().forEach(out::line);
        if (report.summary().isEmpty()) {
            out.line("No messages are on record for that.");
        }
        if (report.unavailable() > 0) {
            out.line(Terminal.count(report.unavailable(), "message")
                    + " could not be run: their files are no longer in the archive.");
        }
        for (WhatIf.Difference difference : report.differences()) {
            out.blank();
            out.line(difference.count() + " would " + difference.change()
                    + (difference.count() > MOST_SHOWN ? "; the newest:" : ":"));
            out.table(
                    "  ",
                    difference.messages().stream()
                            .limit(MOST_SHOWN)
                            .map(message -> List.of(Long.toString(message.id()), message.name(), message.after()))
                            .toList());
        }
    }
}
