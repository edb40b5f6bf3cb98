package waybill.bench;

import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A ledger that is dropped into a running bus, beside Spring Batch's step alone. It is the first ledger of either process. */
final class DropWork {
    private static final Pattern STEP = Pattern.compile("The step took (\\S+) s, CPU (\\S+) s");
    private static final int IDLE_MILLIS = 2_000;
    private static final int POLL_MILLIS = 10;

    private DropWork() {}

    static void run(Options options, Path scratch) throws Exception {
        Ledger input = new Ledger(options.dropRows);
        Path file = scratch.resolve("ledger.csv");
        input.writeTo(file);
        Peer batch = LedgerWork.springBatch(scratch);
        new Race("a ledger of " + input.rows() + " rows into SQLite, without the start")
                .side("Waybill, drop to delivered", home -> drop(input, file, home))
                .side("Spring Batch, its step", home -> {
                    LedgerWork.timeAndCheck(batch, input, file, home);
                    Matcher step = STEP.matcher(Files.readString(Programs.log(home)));
                    Checks.require(step.find(), "Spring Batch did not print the time of its step");
                    return new Timing(Double.parseDouble(step.group(1)), Double.parseDouble(step.group(2)));
                })
                .run(scratch, options.runs);
    }

    private static Timing drop(Ledger input, Path file, Path home) throws Exception {
        Programs.createHome(home);
        Path copy = Files.copy(file, home.resolve("ledger.csv"));
        try (RunningBus bus = new RunningBus(home);
                Connection record = DriverManager.getConnection(Tables.url(home))) {
            // What the start left to do in the background is no part of the load.
            Thread.sleep(IDLE_MILLIS);
            double cpuBefore = Cpu.of(bus.process());
            long start = System.nanoTime();
            bus.drop(copy, "ledger");
            Tables.awaitDelivered(record, 1, POLL_MILLIS);
            Timing took = new Timing((System.nanoTime() - start) / 1e9, Cpu.of(bus.process()) - cpuBefore);
            input.check(Tables.url(home));
            return took;
        }
    }
}
