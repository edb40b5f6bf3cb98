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
        Peer batch = springBatch(scratch);
        double large = race(new Ledger(options.rows), batch, options, scratch);
        if (!options.skipSmallLedger) {
            double small = race(new Ledger(options.rows / 10), batch, options, scratch);
            System.out.printf(Locale.ROOT, "  ten times the rows take Waybill %.2f times as long%n", large / small);
        }
    }

    static Peer springBatch(Path scratch) throws Exception {
        return Peer.rehearsed(BatchLoad.class, scratch, (peer, home) -> {
            Ledger few = new Ledger(2_000);
            few.writeTo(home.resolve(FILE));
            return timeAndCheck(peer, few, home.resolve(FILE), home);
        });
    }

    static Timing timeAndCheck(Peer batch, Ledger input, Path file, Path home) throws Exception {
        Tables.create(home);
        Timing took = batch.time(home, file.toString());
        input.check(Tables.url(home));
        return took;
    }

    private static double race(Ledger input, Peer batch, Options options, Path scratch) throws Exception {
        Path file = scratch.resolve("ledger.csv");
        input.writeTo(file);
        String heap = "-Xmx" + options.ledgerHeap;
        Race race = new Race("a ledger of " + input.rows() + " rows into SQLite")
                .side("Waybill, " + heap, home -> load(input, file, home, heap, true))
                .side("Spring Batch", home -> timeAndCheck(batch, input, file, home));
        if (!options.skipWithoutRepeats) {
            race.side("Waybill without repeats", home -> load(input, file, home, heap, false));
        }
        return race.run(scratch, options.runs);
    }

    private static Timing load(Ledger input, Path file, Path home, String heap, boolean repeats) throws Exception {
        Programs.createHome(home);
        if (!repeats) {
            Path mapping = home.resolve("config/tables/ledger.yaml");
            String shipped = Files.readString(mapping);
            String without = shipped.replaceFirst("(?m)^ *repeats:.*$", "");
            Checks.require(!without.equals(shipped), "the ledger's mapping has no repeats");
            Files.writeString(mapping, without);
        }
        Files.copy(file, home.resolve(FILE));
        Timing took = Programs.drain(home, heap);
        input.check(Tables.url(home));
        return took;
    }
}
