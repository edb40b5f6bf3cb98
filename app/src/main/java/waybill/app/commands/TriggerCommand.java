package waybill.app.commands;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import waybill.app.bus.Operator;
import waybill.app.bus.Site;
import waybill.delivery.store.Database;

@Command(description = "Run a scheduled route now.")
public final class TriggerCommand extends HomeCommand {
    @Parameters(paramLabel = "ROUTE")
    private String route = "";

    @Option(names = "--header", paramLabel = "NAME=VALUE", description = "A header for this run; may be repeated.")
    private Map<String, String> headers = new LinkedHashMap<>();

    @Option(names = "--json", description = "Print JSON.")
    private boolean json;

    @Override
    int run(Site site, Terminal out) throws IOException, InterruptedException {
        try (Database database = site.requireHome().openDatabase();
                Operator operator = new Operator(site, database)) {
            long id = operator.trigger(route, actor(), headers);
            operator.finishDelivery();
            return Outcomes.print(database, List.of(id), json, out) ? ExitStatus.DONE : ExitStatus.FAILED;
        }
    }
}
