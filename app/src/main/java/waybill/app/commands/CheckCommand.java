package waybill.app.commands;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import waybill.app.bus.Site;
import waybill.connectors.internal.receive.ReceivingEndpoint;
import waybill.delivery.store.Database;
import waybill.routes.Finding;
import waybill.routes.judging.Rehearsal;

@Command(
        description =
                "Find the faults of the configuration, and say which guarantee each route gets. Exits with 2 on an error.")
public final class CheckCommand extends JudgingCommand {
    @Option(names = "--strict", description = "Count a warning as an error.")
    private boolean strict;

    @Option(names = "--json", description = "Print JSON.")
    private boolean json;

    @Override
    int judge(Site site, @Nullable Database database, Terminal out) throws IOException {
        try (Rehearsal rehearsal = rehearse(site, config(site), database)) {
            List<Finding> findings = rehearsal.findings();
            Map<String, String> guarantees = rehearsal.hasErrors() ? Map.of() : rehearsal.guarantees();
            Map<String, String> urls = new LinkedHashMap<>();
            if (!rehearsal.hasErrors()) {
                rehearsal
                        .routes()
                        .entrances()
                        .forEach(route ->
                                ReceivingEndpoint.urlOf(route.source()).ifPresent(url -> urls.put(route.id(), url)));
            }
            long errors = findings.stream().filter(Finding::error).count();
            if (json) {
                out.json(Map.of("findings", findings, "guarantees", guarantees, "urls", urls));
            } else {
                findings.forEach(finding -> out.line(finding.toString()));
                out.table(
                        "",
                        guarantees.entrySet().stream()
                                .map(route -> List.of("route " + route.getKey(), route.getValue()))
                                .toList());
                urls.forEach((route, url) -> out.line(url + " goes to the route " + route + "."));
                out.line(Terminal.count(errors, "error") + ", " + Terminal.count(findings.size() - errors, "warning")
                        + ".");
            }
            return errors > 0 || (strict && !findings.isEmpty()) ? ExitStatus.WRONG_CALL : ExitStatus.DONE;
        }
    }
}
