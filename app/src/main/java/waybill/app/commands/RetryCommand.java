package waybill.app.commands;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import waybill.app.bus.Operator;
import waybill.app.bus.Site;
import waybill.delivery.Body;
import waybill.delivery.Parking;
import waybill.delivery.internal.repeats.RowChoice;
import waybill.delivery.store.Database;
import waybill.formats.ConfigException;

@Command(description = "Run parked messages again, through today's routes. Exits with 1 if any is still parked.")
public final class RetryCommand extends HomeCommand {
    @Mixin
    private Selection selection = new Selection();

    @Option(
            names = "--body",
            paramLabel = "FILE",
            description = "A corrected body for one message. The original stays on record.")
    private @Nullable Path body;

    @Option(
            names = "--duplicate",
            description =
                    "Deliver it even if the same content, or other content under its business key, was delivered before.")
    private boolean duplicate;

    @Option(names = "--new-rows", description = "Load only the rows that are not loaded yet.")
    private boolean newRows;

    @Option(names = "--all-rows", description = "Load all its rows, whatever overlaps or does not balance.")
    private boolean allRows;

    @Option(names = "--json", description = "Print JSON.")
    private boolean json;

    @Override
    int run(Site site, Terminal out) throws IOException, InterruptedException {
        if (body != null && (!selection.isOne() || !Files.isRegularFile(body))) {
            throw new ConfigException(
                    selection.isOne() ? body + " is not a file." : "--body corrects one message: give one id.");
        }
        if (newRows && allRows) {
            throw new ConfigException("Give --new-rows or --all-rows, not both.");
        }
        RowChoice rows = allRows ? RowChoice.ALL_ROWS : newRows ? RowChoice.NEW_ROWS : RowChoice.BY_EVIDENCE;
        Body corrected = body == null ? null : Body.ofFile(body, Files.size(body), false);
        try (Database database = site.requireHome().openDatabase()) {
            List<Long> ids = selection.ids(database);
            if (ids.isEmpty() && !json) {
                out.line("No parked messages to retry.");
                return ExitStatus.DONE;
            }
            try (Operator operator = new Operator(site, database)) {
                Parking.Retried retried =
                        operator.parking().retry(ids, new Parking.Retry(actor(), corrected, duplicate, rows));
                operator.finishDelivery();
                boolean through = Outcomes.print(database, retried.ids(), json, out);
                retried.refusals().forEach(this::complain);
                return through && retried.refusals().isEmpty() ? ExitStatus.DONE : ExitStatus.FAILED;
            }
        }
    }
}
