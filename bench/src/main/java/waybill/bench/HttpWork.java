package waybill.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.UUID;

/** Orders that are posted by clients who wait for each answer, beside the same orders from a queue. Both count from start to stop, without the clients' CPU. */
final class HttpWork {
    private static final String PARTNER = "bench";

    private HttpWork() {}

    static void run(Options options, Path scratch) throws Exception {
        Orders input = new Orders(options.jmsOrders);
        Path filled = scratch.resolve("filled");
        StoredQueues.fill(filled, input);
        new Race(input.count() + " orders to queues and tables")
                .side("from JMS", JmsWork.waybill(filled, input))
                .side("over HTTP, " + options.clients + " clients", home -> post(home, input, options.clients))
                .run(scratch, options.runs);
    }

    private static Timing post(Path home, Orders input, int clients) throws Exception {
        Programs.createHome(home);
        String password = addPartner(home);
        double cpuBefore = Cpu.ofEndedPrograms();
        long ready;
        double seconds;
        try (RunningBus bus = new RunningBus(home)) {
            ready = System.nanoTime();
            seconds = bus.toReady().seconds();
            new HttpSenders(bus.console(), PARTNER, password, input).sendAll(clients);
        }
        seconds += (System.nanoTime() - ready) / 1e9;
        Timing took = new Timing(seconds, Cpu.ofEndedPrograms() - cpuBefore);
        input.check(home, 0);
        return took;
    }

    /** Returns its password. */
    private static String addPartner(Path home) throws IOException, InterruptedException {
        String password = UUID.randomUUID().toString();
        Path file = Files.writeString(home.resolve("partner.password"), password);
        Programs.time(
                Programs.waybill(home, "", "user", "add", PARTNER, "--receive", "orders", "--password-stdin")
                        .redirectInput(file.toFile()),
                home);
        return password;
    }
}
