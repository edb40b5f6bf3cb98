package waybill.app.commands;

import java.io.IOException;
import java.time.Instant;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import waybill.app.bus.Site;
import waybill.delivery.Parking;
import waybill.delivery.record.Event;
import waybill.delivery.store.Database;

@Command(description = "Park a message whose send keeps failing, so that those behind it go on.")
final class ParkCommand extends HomeCommand {
    @Parameters(paramLabel = "ID")
    private long id;

    @Option(
            names = {"--reason", "--why"},
            paramLabel = "TEXT",
            description = "Why.")
    private String reason = "no reason was given";

    @Option(names = "--json", description = "Print JSON.")
    private boolean json;

    @Override
    int run(Site site, Terminal out) throws IOException {
        try (Database database = site.requireHome().openDatabase()) {
            Parking.park(database, id, new Event(Instant.now(), actor(), "parked", reason));
            Outcomes.print(database, List.of(id), json, out);
        }
        return ExitStatus.DONE;
    }
}
