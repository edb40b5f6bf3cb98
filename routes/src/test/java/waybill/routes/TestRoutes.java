package waybill.routes;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import waybill.connectors.Bodies;
import waybill.connectors.Home;
import waybill.connectors.Names;
import waybill.connectors.Surroundings;
import waybill.connectors.queue.Broker;
import waybill.delivery.Body;
import waybill.delivery.DryRun;
import waybill.delivery.store.Database;
import waybill.delivery.work.Health;
import waybill.formats.Limits;
import waybill.formats.xml.Xml;

/** Routes from the shipped configuration, or from text, to run without a broker or a database. */
final class TestRoutes {
    static final Path SHIPPED = Path.of("../config").toAbsolutePath().normalize();

    private TestRoutes() {}

    static Surroundings surroundings(Path home) {
        Clock clock = Clock.systemUTC();
        return new Surroundings(
                new Home(home),
                Names.none(new Home(home)),
                new Bodies(new Xml(Limits.DEFAULT)),
                new Database("jdbc:sqlite:" + home.resolve("test.db")),
                new Health(clock),
                clock,
                Duration.ZERO,
                Long.MAX_VALUE);
    }

    static RouteSet shipped() {
        return RouteSet.load(SHIPPED, surroundings(SHIPPED.getParent()), Broker.NONE, Purpose.DRY_RUN);
    }

    /** A route {@code test} from the folder {@code in}, with these steps. */
    static RouteSet withSteps(Path home, String steps) throws IOException {
        write(
                home,
                "routes/test.yaml",
                "- route:\n    id: test\n    from:\n      uri: inbox:in\n      steps:\n" + steps.indent(8));
        return load(home);
    }

    static RouteSet load(Path home) {
        return RouteSet.load(home.resolve("config"), surroundings(home), Broker.NONE, Purpose.DRY_RUN);
    }

    static void write(Path home, String name, String text) throws IOException {
        Path file = home.resolve("config").resolve(name);
        Files.createDirectories(file.getParent());
        Files.writeString(file, text);
    }

    static DryRun.Result run(RouteSet routes, String route, String text) {
        return run(routes, route, "input", text.getBytes(UTF_8));
    }

    static DryRun.Result run(RouteSet routes, String route, String name, byte[] bytes) {
        return DryRun.of(routes.entrance(route).orElseThrow().router(), name, Body.of(bytes), Map.of());
    }

    /** Each send as {@code target body}. */
    static List<String> sends(DryRun.Result result) {
        return result.sends().stream()
                .map(send -> send.target() + " " + new String(send.body().bytes(), UTF_8))
                .toList();
    }
}
