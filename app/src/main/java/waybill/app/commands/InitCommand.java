package waybill.app.commands;

import java.io.IOException;
import java.nio.file.Files;
import java.time.Clock;
import picocli.CommandLine.Command;
import waybill.app.bus.AdminPassword;
import waybill.app.bus.Distribution;
import waybill.app.bus.Site;
import waybill.connectors.Home;
import waybill.connectors.queue.Broker;
import waybill.delivery.store.Database;
import waybill.delivery.store.Migrations;
import waybill.delivery.work.Health;
import waybill.routes.RouteSet;

@Command(description = "Create a home, and start nothing.")
public final class InitCommand extends HomeCommand {
    @Override
    int run(Site site, Terminal out) throws IOException {
        Home home = site.home();
        boolean existed = Files.isDirectory(home.config().resolve("routes"));
        Distribution.find().prepare(home);
        AdminPassword.of(home, site.settings());
        Clock clock = Clock.systemUTC();
        try (Database database = site.openDatabase();
                RouteSet routes =
                        RouteSet.load(home.config(), site.surroundings(new Health(clock), clock), Broker.NONE)) {
            Migrations.migrateTables(database, home.config().resolve("migrations"));
            routes.createFolders();
        }
        out.line(
                existed
                        ? "The home " + home.root() + " is already there, and keeps its files."
                        : "Created the home " + home.root() + ".");
        out.line("Start it with: " + commandLine("run"));
        return ExitStatus.DONE;
    }
}
