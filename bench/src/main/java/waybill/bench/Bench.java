package waybill.bench;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import waybill.bench.peers.StockCamel;

@Command(
        name = "bench/run",
        mixinStandardHelpOptions = true,
        showDefaultValues = true,
        description = "Run Waybill and its peers in turn on the same input, check the results and print the ratios.")
public final class Bench implements Callable<Integer> {
    enum Work {
        ORDERS,
        LEDGER
    }

    @Parameters(paramLabel = "WORK", description = "Any of ${COMPLETION-CANDIDATES}.")
    private List<Work> works = List.of(Work.values());

    @Option(names = "--runs", description = "Runs of each side.")
    private int runs = 3;

    @Option(names = "--orders", description = "Order files.")
    private int orders = 20_000;

    @Option(names = "--rows", description = "Ledger rows.")
    private int rows = 2_000_000;

    @Option(names = "--skip-default-peer", description = "Leave out the untuned Camel, which is the slowest side.")
    private boolean skipDefaultPeer;

    public static void main(String[] arguments) {
        System.exit(new CommandLine(new Bench())
                .setCaseInsensitiveEnumValuesAllowed(true)
                .execute(arguments));
    }

    @Override
    public Integer call() throws Exception {
        Path scratch = Files.createDirectories(Programs.ROOT.resolve("bench/target/scratch"));
        for (Work work : works) {
            Race race = switch (work) {
                case ORDERS -> orderFiles(new Orders(orders));
                case LEDGER -> ledger(new Ledger(rows));
            };
            race.run(scratch, runs);
        }
        return 0;
    }

    private Race orderFiles(Orders input) {
        Race race = new Race(input.count() + " order files to queues and tables").side("Waybill", home -> {
            input.writeTo(home.resolve("inbox/orders"));
            double seconds = Programs.time(Programs.waybill(home, "", "run", "--drain"), home);
            input.check(home.resolve("data/broker"), home.resolve("data/waybill.db"));
            return seconds;
        });
        for (String mode : skipDefaultPeer ? List.of("tuned") : List.of("tuned", "default")) {
            race.side("stock Camel, " + mode, home -> {
                input.writeTo(home.resolve("inbox/orders"));
                double seconds = Programs.time(Programs.peer(StockCamel.class, home.toString(), mode), home);
                input.check(home.resolve("data"), home.resolve("peer.db"));
                return seconds;
            });
        }
        return race;
    }

    private static Race ledger(Ledger input) {
        return new Race("a ledger of " + input.rows() + " rows into SQLite").side("Waybill, -Xmx256m", home -> {
            input.writeTo(home.resolve("inbox/ledger/ledger.csv"));
            double seconds = Programs.time(Programs.waybill(home, "-Xmx256m", "run", "--drain"), home);
            input.check(home.resolve("data/waybill.db"));
            return seconds;
        });
    }
}
