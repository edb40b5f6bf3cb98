package waybill.app.commands;

import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import waybill.app.bus.Site;
import waybill.delivery.Parking;
import waybill.delivery.record.Event;
import waybill.delivery.store.Database;

@Command(description = "Give up on parked messages. Who did it and why goes on record, and their bytes stay.")
public final class DiscardCommand extends HomeCommand {
    @Mixin
    private Selection selection = new Selection();

    @Option(
            names = {"--reason", "--why"},
            paramLabel = "TEXT",
            description = "Why.")
    private String reason = "no reason was given";

    @Override
    int run(Site site, Terminal out) throws IOException {
        try (Database database = site.requireHome().openDatabase()) {
            List<Long> ids = selection.ids(database);
            Parking.discard(database, ids, new Event(Instant.now(), actor(), "discarded", reason));
            out.line("Discarded " + Terminal.count(Set.copyOf(ids).size(), "message") + ".");
        }
        return ExitStatus.DONE;
    }
}
