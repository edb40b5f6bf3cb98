package waybill.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "bench/run",
        mixinStandardHelpOptions = true,
        showDefaultValues = true,
        description = "Run Waybill and its peers in turn on the same input, check the results and print the ratios.",
        footer = {
            "",
            "WAYBILL_DIST names a built distribution to measure instead of this checkout's.",
            "JAVA_OPTS goes to Waybill, and PEER_JAVA_OPTS to the peers, in place of their own options."
        })
public final class Bench implements Callable<Integer> {
    enum Work {
        ORDERS,
        JMS,
        HTTP,
        LEDGER,
        DROP,
        POSTGRES,
        NODES,
        EXPORT,
        START,
        LATENCY,
        FAIRNESS,
        SCALE,
        HISTORY,
        SOAK
    }

    @Parameters(paramLabel = "WORK", description = "Any of ${COMPLETION-CANDIDATES}.")
    private List<Work> works = List.copyOf(EnumSet.complementOf(EnumSet.of(Work.SOAK)));

    @Mixin
    private Options options = new Options();

    public static void main(String[] arguments) {
        System.exit(new CommandLine(new Bench())
                .setCaseInsensitiveEnumValuesAllowed(true)
                .execute(arguments));
    }

    @Override
    public Integer call() throws IOException {
        Path root = Files.createDirectories(Programs.ROOT.resolve("bench/target/scratch"));
        int status = 0;
        for (Work work : works) {
            String name = work.name().toLowerCase(Locale.ROOT);
            Path scratch = Files.createTempDirectory(root, name);
            try {
                run(work, scratch);
                Folders.delete(scratch);
            } catch (Exception e) {
                System.out.println(name + " FAILED, and its files are in " + scratch + ": " + e);
                status = 1;
            }
        }
        return status;
    }

    private void run(Work work, Path scratch) throws Exception {
        switch (work) {
            case ORDERS -> OrdersWork.run(options, scratch);
            case JMS -> JmsWork.run(options, scratch);
            case HTTP -> HttpWork.run(options, scratch);
            case LEDGER -> LedgerWork.run(options, scratch);
            case POSTGRES -> PostgresWork.run(options, scratch);
            case DROP -> DropWork.run(options, scratch);
            case NODES -> NodesWork.run(options, scratch);
            case EXPORT -> ExportWork.run(options, scratch);
            case START -> StartWork.run(options, scratch);
            case LATENCY -> LatencyWork.run(options, scratch);
            case FAIRNESS -> FairnessWork.run(options, scratch);
            case SCALE -> ScaleWork.run(options, scratch);
            case HISTORY -> HistoryWork.run(options, scratch);
            case SOAK -> SoakWork.run(options, scratch);
        }
    }
}
