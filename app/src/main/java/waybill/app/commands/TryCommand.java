package waybill.app.commands;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import waybill.app.bus.Site;
import waybill.delivery.Body;
import waybill.delivery.DryRun;
import waybill.delivery.Router;
import waybill.delivery.record.MessageState;
import waybill.delivery.store.Database;
import waybill.formats.ConfigException;
import waybill.formats.Globs;
import waybill.formats.Spelling;
import waybill.routes.RouteSet;
import waybill.routes.judging.Rehearsal;

@Command(description = "Run one input through a route with no side effects. Exits with 1 if it would be parked.")
public final class TryCommand extends JudgingCommand {
    @Parameters(paramLabel = "FILE")
    private Path file = Path.of("");

    @Option(names = "--route", paramLabel = "ID", description = "By default, the route that takes files of this name.")
    private @Nullable String route;

    @Option(names = "--header", paramLabel = "NAME=VALUE", description = "A header from the sender; may be repeated.")
    private Map<String, String> headers = new LinkedHashMap<>();

    @Option(names = "--json", description = "Print JSON.")
    private boolean json;

    @Override
    int judge(Site site, @Nullable Database database, Terminal out) throws IOException {
        if (!Files.isRegularFile(file)) {
            throw new ConfigException(file + " is not a file.");
        }
        try (Rehearsal rehearsal = rehearse(site, config(site), database)) {
            RouteSet routes = rehearsal.routes();
            String name = String.valueOf(file.getFileName());
            String id = route == null ? routeFor(name, routes) : route;
            Router router = routes.router(id)
                    .orElseThrow(() -> new ConfigException(
                            "There is no route " + id + "." + Spelling.suggestion(id, routes.ids())));
            Trial trial = Trial.of(DryRun.of(router, name, Body.ofFile(file, Files.size(file), false), headers));
            if (json) {
                out.json(trial);
            } else {
                out.line("Through the route " + id + ", with no side effects:");
                trial.print(out);
            }
            return trial.state() == MessageState.PARKED ? ExitStatus.FAILED : ExitStatus.DONE;
        }
    }

    /** A route that names the file's type comes before those that take any. */
    private static String routeFor(String name, RouteSet routes) {
        List<RouteSet.Entrance> takers = routes.entrances().stream()
                .filter(route -> !route.source().folders().isEmpty())
                .toList();
        List<String> named = takers.stream()
                .filter(route -> !route.source().fileTypes().isEmpty()
                        && Globs.compile(route.source().fileTypes())
                                .matcher(name)
                                .matches())
                .map(RouteSet.Entrance::id)
                .toList();
        List<String> fitting = named.isEmpty()
                ? takers.stream()
                        .filter(route -> route.source().fileTypes().isEmpty())
                        .map(RouteSet.Entrance::id)
                        .toList()
                : named;
        if (fitting.size() != 1) {
            throw new ConfigException("Name the route with --route: "
                    + String.join(", ", fitting.isEmpty() ? routes.ids() : fitting) + ".");
        }
        return fitting.get(0);
    }
}
