package waybill.console.api;

import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import waybill.connectors.FileNames;
import waybill.connectors.Secrets;
import waybill.connectors.folder.FolderRules;
import waybill.connectors.schedule.Tick;
import waybill.console.access.Role;
import waybill.console.http.Call;
import waybill.console.http.Operation;
import waybill.console.http.Problem;
import waybill.formats.BadInputException;
import waybill.routes.RouteDiagram;
import waybill.routes.RouteSet;

/** The routes: what they are, and starting, stopping and feeding them. */
public final class RoutesApi {
    /** @param source the text of its file, with passwords masked */
    public record Detail(
            Pulse.RouteState route,
            String file,
            String source,
            String version,
            String guarantee,
            RouteDiagram.Step diagram) {}

    public record Dropped(String name, String folder) {}

    private final Services bus;
    private final Pulse pulse;

    public RoutesApi(Services bus, Pulse pulse) {
        this.bus = bus;
        this.pulse = pulse;
    }

    public List<Operation> operations() {
        return List.of(
                Operation.of(
                        "GET /routes",
                        Role.VIEWER,
                        "List the routes",
                        new Operation.ListOf(Pulse.RouteState.class),
                        call -> pulse.routes()),
                Operation.of(
                        "GET /routes/{id}",
                        Role.VIEWER,
                        "A route with its diagram and its source",
                        Detail.class,
                        this::detail),
                Operation.of(
                        "POST /routes/{id}/stop",
                        Role.OPERATOR,
                        "Stop a route; it stays stopped across a restart",
                        Pulse.RouteState.class,
                        this::stop),
                Operation.of(
                        "POST /routes/{id}/start", Role.OPERATOR, "Start a route", Pulse.RouteState.class, this::start),
                Operation.of(
                        "POST /routes/{id}/trigger",
                        Role.OPERATOR,
                        "Run a scheduled route now",
                        StoryView.class,
                        this::trigger),
                Operation.of(
                                "POST /routes/{id}/files",
                                Role.OPERATOR,
                                "Drop a file into a route's folder",
                                Dropped.class,
                                this::drop)
                        .with("name", "The file's name")
                        .taking(byte[].class));
    }

    private Pulse.RouteState state(Call call) {
        return pulse.routes().stream()
                .filter(route -> route.id().equals(call.path("id")))
                .findFirst()
                .orElseThrow(
                        () -> Problem.notFound("There is no route " + BadInputException.quote(call.path("id")) + "."));
    }

    private RouteSet.Entrance entrance(Call call) {
        String id = state(call).id();
        return bus.routes()
                .current()
                .entrance(id)
                .orElseThrow(
                        () -> new Problem(409, "The route " + id + " has no source of its own: other routes call it."));
    }

    private Detail detail(Call call) throws IOException {
        Pulse.RouteState route = state(call);
        RouteSet routes = bus.routes().current();
        return new Detail(
                route,
                routes.fileOf(route.id()),
                Secrets.maskSource(routes.sourceOf(route.id())),
                routes.version(),
                routes.guaranteeOf(route.id()),
                routes.diagramOf(route.id()));
    }

    private Pulse.RouteState stop(Call call) {
        bus.routes().stop(entrance(call), call.user().name());
        bus.changed(call, "stopped", "the route " + call.path("id"));
        return state(call);
    }

    private Pulse.RouteState start(Call call) throws IOException {
        bus.routes().start(entrance(call));
        bus.changed(call, "started", "the route " + call.path("id"));
        return state(call);
    }

    private StoryView trigger(Call call) {
        RouteSet.Entrance route = entrance(call);
        if (!route.source().isScheduled()) {
            throw new Problem(409, "The route " + route.id() + " runs when a message comes, not on a schedule.");
        }
        long id = bus.path()
                .deliverNow(
                        route.id(),
                        route.router(),
                        Tick.triggered(call.user().name(), ZonedDateTime.now(ZoneId.systemDefault()), Map.of()));
        bus.changed(call, "triggered", "the route " + route.id() + ", as message " + id);
        return StoryView.of(bus.messages().story(id).orElseThrow());
    }

    private Dropped drop(Call call) throws IOException {
        RouteSet.Entrance route = entrance(call);
        Path folder = route.source().folders().stream()
                .findFirst()
                .orElseThrow(() -> new Problem(409, "The route " + route.id() + " takes no files."));
        String name =
                call.query("name").orElseThrow(() -> Problem.badRequest("Give the file's name as the parameter name."));
        if (!FileNames.safe(name, 240).equals(name) || FolderRules.isLeftAlone(name)) {
            throw Problem.badRequest(
                    BadInputException.quote(name)
                            + " is not a name that a route takes: it is too long, hidden or temporary, or has one of / \\ : * ? \" < > |. Rename the file.");
        }
        Path partial = folder.resolve("." + UUID.randomUUID() + ".part");
        try {
            call.save(partial);
            Files.move(partial, folder.resolve(name));
        } catch (FileAlreadyExistsException e) {
            throw new Problem(
                    409, "A file of that name is still waiting in the folder. Wait for it, or rename this one.");
        } finally {
            Files.deleteIfExists(partial);
        }
        for (String doneFile : route.source().doneFileOf(name).stream().toList()) {
            Files.write(folder.resolve(doneFile), new byte[0]);
        }
        FileNames.syncFolder(folder);
        bus.changed(call, "dropped", name + " into the route " + route.id());
        call.http().status(202);
        return new Dropped(name, bus.surroundings().home().show(folder));
    }
}
