package waybill.bench;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import waybill.bench.peers.BatchLoad;

/** Ledgers of two sizes into SQLite, beside Spring Batch and beside a mapping that looks for no repeats. */
final class LedgerWork {
    private static final String FILE = "inbox/ledger/ledger.csv";

    private LedgerWork() {}

    static void run(Options options, Path scratch) throws Exception {
        double small = race(new Ledger(options.rows / 10), scratch, options.runs);
        double large = race(new Ledger(options.rows), scratch, options.runs);
        System.out.printf(Locale.ROOT, "  ten times the rows take Waybill %.2f times as long%n", large / small);
    }

    private static double race(Ledger input, Path scratch, int runs) throws Exception {
        Path waiting = scratch.resolve("waiting");
        input.writeTo(waiting.resolve(FILE));
        return new Race("a ledger of " + input.rows() + " rows into SQLite")
                .side("Waybill, -Xmx256m", home -> load(input, waiting, home, true))
                .side("Waybill without repeats", home -> load(input, waiting, home, false))
                .side("Spring Batch", home -> {
                    Tables.create(home);
                    double seconds = Programs.time(
                            Programs.peer(
                                    BatchLoad.class,
                                    home.toString(),
                                    waiting.resolve(FILE).toString()),
                            home);
                    input.check(Tables.url(home));
                    return seconds;
                })
                .run(scratch, runs);
    }

    private static double load(Ledger input, Path waiting, Path home, boolean repeats) throws Exception {
        Programs.createHome(home);
        if (!repeats) {
            Path mapping = home.resolve("config/tables/ledger.yaml");
            String shipped = Files.readString(mapping);
            String without = shipped.replaceFirst("(?m)^ *repeats:.*$", "");
            Checks.require(!without.equals(shipped), "the ledger's mapping has no repeats");
            Files.writeString(mapping, without);
        }
        Files.copy(waiting.resolve(FILE), home.resolve(FILE));
        double seconds = Programs.drain(home, "-Xmx256m");
        input.check(Tables.url(home));
        return seconds;
    }
}
