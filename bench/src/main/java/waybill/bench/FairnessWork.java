package waybill.bench;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;

/** How long orders and the console wait while a large ledger loads. */
final class FairnessWork {
    private static final int ORDERS_A_SECOND = 10;
    private static final String OVERVIEW = "/api/v1/overview";
    private static final String FINISHED =
            "select count(*) from waybill_message where route = 'ledger' and parent_id is null and finished_at is not null";

    private FairnessWork() {}

    static void run(Options options, Path home) throws Exception {
        Ledger input = new Ledger(options.fairnessRows);
        Path file = home.resolve("ledger.csv");
        input.writeTo(file);
        try (RunningBus bus = new RunningBus(home);
                Traffic traffic = new Traffic(bus)) {
            bus.get(OVERVIEW);
            Waits warmUp = traffic.sendFor(options.warmUp, Traffic.Way.FILE, ORDERS_A_SECOND);
            bus.drop(file, "ledger");
            FutureTask<Load> watching = new FutureTask<>(() -> watch(bus));
            new Thread(watching).start();
            Waits orders = traffic.send(Traffic.Way.FILE, ORDERS_A_SECOND, sent -> !watching.isDone());
            Load load = watching.get();
            input.check(Tables.url(home));
            traffic.check();
            System.out.printf(
                    Locale.ROOT,
                    "while a ledger of %d rows loaded, in %.1f s (results checked)%n",
                    input.rows(),
                    load.seconds());
            warmUp.print("warm-up, before it");
            orders.print("file to queue");
            load.console().print("console's overview");
        }
    }

    private record Load(double seconds, Waits console) {}

    /** Asks the console again and again until the ledger is in. */
    private static Load watch(RunningBus bus) throws Exception {
        long start = System.nanoTime();
        List<Double> answers = new ArrayList<>();
        do {
            Checks.require(
                    System.nanoTime() - start < TimeUnit.MINUTES.toNanos(Programs.LONGEST_MINUTES),
                    "the ledger did not finish");
            answers.add(bus.get(OVERVIEW));
            Thread.sleep(200);
        } while (Tables.number(bus.home(), FINISHED) == 0);
        return new Load((System.nanoTime() - start) / 1e9, new Waits(answers));
    }
}
