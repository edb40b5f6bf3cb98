package waybill.app.commands;

import java.io.IOException;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import waybill.app.bus.Operator;
import waybill.app.bus.Site;
import waybill.delivery.store.Database;

@Command(description = "Deliver a delivered message once more, as a new one that is linked to it.")
public final class ReplayCommand extends HomeCommand {
    @Parameters(paramLabel = "ID")
    private long id;

    @Option(names = "--json", description = "Print JSON.")
    private boolean json;

    @Override
    int run(Site site, Terminal out) throws IOException, InterruptedException {
        try (Database database = site.requireHome().openDatabase();
                Operator operator = new Operator(site, database)) {
            long replay = operator.parking().replay(id, actor());
            operator.finishDelivery();
            return Outcomes.print(database, List.of(replay), json, out) ? ExitStatus.DONE : ExitStatus.FAILED;
        }
    }
}
