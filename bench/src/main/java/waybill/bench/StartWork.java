package waybill.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** The start on a home that has been used, beside stock Camel's whole run on one file. */
final class StartWork {
    private StartWork() {}

    static void run(Options options, Path scratch) throws Exception {
        Peer camel = OrdersWork.camel("tuned", scratch);
        new Race("start on an existing home")
                .side("Waybill, until ready", home -> {
                    Programs.drain(home, "");
                    try (RunningBus bus = new RunningBus(home);
                            Traffic traffic = new Traffic(bus)) {
                        // Ready must mean that it takes orders.
                        traffic.send(Traffic.Way.FILE, 1, sent -> sent < 1);
                        traffic.check();
                        return bus.toReady();
                    }
                })
                .side("stock Camel, one file", home -> {
                    Tables.create(home);
                    // The first run makes the broker's journal.
                    peer(camel, home, 0);
                    Timing took = peer(camel, home, 1);
                    new Orders(2).check(home, 0);
                    return took;
                })
                .run(scratch, options.runs);
    }

    private static Timing peer(Peer camel, Path home, int order) throws IOException, InterruptedException {
        Orders.write(Files.createDirectories(home.resolve("inbox/orders")), order);
        return camel.time(home, "tuned");
    }
}
