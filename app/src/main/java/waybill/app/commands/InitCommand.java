package waybill.app.commands;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import waybill.app.bus.AdminPassword;
import waybill.app.bus.Distribution;
import waybill.app.bus.Site;
import waybill.connectors.Home;
import waybill.connectors.queue.Broker;
import waybill.delivery.store.Database;
import waybill.delivery.store.Migrations;
import waybill.delivery.work.Health;
import waybill.routes.Purpose;
import waybill.routes.RouteSet;

@Command(description = "Create a home, and start nothing.")
public final class InitCommand extends HomeCommand {
    @Option(
            names = "--example",
            paramLabel = "NAME",
            description = "Also add an example's routes, with its samples in samples/.")
    private @Nullable String example;

    @Override
    int run(Site site, Terminal out) throws IOException {
        Home home = site.home();
        boolean existed = Files.isDirectory(home.config().resolve("routes"));
        Distribution distribution = Distribution.find();
        Path chosen = example == null ? null : distribution.example(example);
        distribution.prepare(home);
        if (chosen != null) {
            Distribution.addExample(chosen, home);
        }
        AdminPassword.of(home, site.settings());
        Clock clock = Clock.systemUTC();
        try (Database database = site.openDatabase();
                RouteSet routes = RouteSet.load(
                        home.config(),
                        readSite().surroundings(database, new Health(clock), clock),
                        Broker.NONE,
                        Purpose.DRY_RUN)) {
            Migrations.migrateTables(database, home.config().resolve("migrations"));
            routes.createFolders();
        }
        out.line(
                existed
                        ? "The home " + home.root() + " is already there, and keeps its files."
                        : "Created the home " + home.root() + ".");
        if (example != null) {
            out.line("It has the example " + example + ". To try it, copy the folders in "
                    + home.root().resolve("samples") + " into " + home.inbox() + ".");
        }
        out.line("Start it with: " + commandLine("run"));
        return ExitStatus.DONE;
    }
}
