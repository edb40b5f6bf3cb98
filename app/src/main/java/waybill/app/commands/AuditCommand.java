package waybill.app.commands;

import java.io.IOException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import waybill.app.bus.Failure;
import waybill.app.bus.LiveStatus;
import waybill.app.bus.Site;
import waybill.connectors.Names;
import waybill.connectors.queue.Broker;
import waybill.connectors.queue.internal.BrokerEvidence;
import waybill.connectors.table.DatabaseConnector;
import waybill.delivery.audit.Audit;
import waybill.delivery.audit.AuditReport;
import waybill.delivery.internal.OutsideEvidence;
import waybill.delivery.internal.checks.SqlCheck;
import waybill.delivery.record.Trace;
import waybill.delivery.store.Database;
import waybill.delivery.work.Health;
import waybill.delivery.work.Node;
import waybill.delivery.work.OutageException;

@Command(description = "Reconcile the record with the tables, the broker and the archive. Exits with 1 if they differ.")
public final class AuditCommand extends HomeCommand {
    @Mixin
    private PeriodOptions period = new PeriodOptions();

    @Option(names = "--deep", description = "Also read the archive, and compare checksums.")
    private boolean deep;

    @Option(names = "--json", description = "Print JSON.")
    private boolean json;

    @Override
    int run(Site site, Terminal out) throws IOException {
        AuditReport report;
        try (Database database = site.requireHome().openDatabase()) {
            // With no bus, or one that is in trouble, nothing that is pending is on its way.
            boolean moving = LiveStatus.read(site.home())
                            .filter(bus -> bus.troubles().stream().noneMatch(LiveStatus.Trouble::blocking))
                            .isPresent()
                    || site.nodes(database).stream()
                            .anyMatch(node -> node.report().troubles().stream().noneMatch(Node.Trouble::blocking));
            Clock clock = Clock.systemUTC();
            Names names = site.surroundings(database, new Health(clock), clock).names();
            report = new Audit(
                            database,
                            site.home().archive(),
                            new DatabaseConnector(names)::bound,
                            SqlCheck.runnableIn(site.home().config(), database))
                    .run(
                            period.period(),
                            Instant.now().minus(moving ? Audit.STUCK_AFTER : Duration.ZERO),
                            new OutsideEvidence(deep, new BrokerEvidence(() -> brokerOf(site), names)));
        }
        if (json) {
            out.json(report);
        } else {
            print(report, out);
        }
        return report.agrees() ? ExitStatus.DONE : ExitStatus.FAILED;
    }

    private static void list(String title, List<String> sentences, Terminal out) {
        if (!sentences.isEmpty()) {
            out.line(title + ":");
            sentences.forEach(sentence -> out.line("  " + sentence));
            out.blank();
        }
    }

    private static Broker brokerOf(Site site) {
        try {
            return site.brokerOfRunningBus();
        } catch (Failure | IOException e) {
            throw new OutageException("The embedded broker can be asked only while the bus runs.", e);
        }
    }

    private static void print(AuditReport report, Terminal out) {
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of(
                "received",
                Terminal.count(report.received(), "message")
                        + (report.states().isEmpty() ? "" : ": " + Terminal.states(report.states()))));
        report.sends()
                .forEach((target, count) ->
                        rows.add(List.of(StoryText.targetName(target), Terminal.count(count, "message"))));
        for (Trace.TableTotals table : report.tables()) {
            rows.add(List.of("table " + table.table(), StoryText.totals(table)));
        }
        out.table("", rows);
        out.blank();
        list("Compared", report.compared(), out);
        list("Not compared", report.notCompared(), out);
        for (AuditReport.Finding finding : report.findings()) {
            String about = finding.messageId() == null
                    ? ""
                    : "message " + finding.messageId() + (finding.name() == null ? "" : ", " + finding.name()) + ": ";
            out.line(about + finding.problem());
        }
        out.line(
                report.agrees()
                        ? "The audit agrees: each message is in one state, nothing is stuck, and "
                                + (report.compared().isEmpty()
                                        ? "nothing outside the record could be compared."
                                        : "what was compared is as on record.")
                        : "The audit found " + Terminal.count(report.findingCount(), "difference")
                                + (report.findingCount() > report.findings().size() ? "; these are the first." : "."));
    }
}
