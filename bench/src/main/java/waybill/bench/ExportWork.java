package waybill.bench;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import waybill.bench.peers.BatchExport;

/** The ledger table to a CSV file, beside Spring Batch on the same database. */
final class ExportWork {
    private ExportWork() {}

    static void run(Options options, Path scratch) throws Exception {
        Ledger input = new Ledger(options.rows);
        Path loaded = scratch.resolve("loaded");
        Path expected = scratch.resolve("expected.csv");
        input.writeTo(loaded.resolve("inbox/ledger/ledger.csv"));
        input.writeCleanTo(expected, "");
        Programs.drain(loaded, "");
        // The whole export is short enough for a rehearsal.
        Peer batch =
                Peer.rehearsed(BatchExport.class, scratch, (peer, home) -> export(loaded, home, by(peer), expected));
        Race.Side waybill = home -> Programs.time(Programs.waybill(home, "", "trigger", "ledger-export"), home);
        new Race("a ledger of " + input.rows() + " rows from SQLite to CSV")
                .side("Waybill", home -> export(loaded, home, waybill, expected))
                .side("Spring Batch", home -> export(loaded, home, by(batch), expected))
                .run(scratch, options.runs);
    }

    private static Race.Side by(Peer batch) {
        return home -> batch.time(home, home.resolve("outbox/ledger/ledger.csv").toString());
    }

    private static Timing export(Path loaded, Path home, Race.Side program, Path expected) throws Exception {
        Folders.copy(loaded, home);
        Timing took = program.run(home);
        try (Stream<Path> outbox = Files.list(home.resolve("outbox/ledger"))) {
            List<Path> files =
                    outbox.filter(file -> file.toString().endsWith(".csv")).toList();
            Checks.require(files.size() == 1, "the export wrote " + files);
            long difference = Files.mismatch(files.get(0), expected);
            Checks.require(difference < 0, "the export differs from " + expected + " at byte " + difference);
        }
        return took;
    }
}
