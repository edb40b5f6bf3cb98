package waybill.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import waybill.bench.peers.StockCamel;

/** The start on a home that has been used, beside stock Camel's whole run on one file. */
final class StartWork {
    private StartWork() {}

    static void run(Options options, Path scratch) throws Exception {
        new Race("start on an existing home")
                .side("Waybill, until ready", home -> {
                    Programs.drain(home, "");
                    try (RunningBus bus = new RunningBus(home);
                            Traffic traffic = new Traffic(bus)) {
                        // Ready must mean that it takes orders.
                        traffic.send(Traffic.Way.FILE, 1, sent -> sent < 1);
                        traffic.check();
                        return bus.secondsToReady();
                    }
                })
                .side("stock Camel, one file", home -> {
                    Tables.create(home);
                    // The first run makes the broker's journal.
                    peer(home, 0);
                    double seconds = peer(home, 1);
                    new Orders(2).check(home, 0);
                    return seconds;
                })
                .run(scratch, options.runs);
    }

    private static double peer(Path home, int order) throws IOException, InterruptedException {
        Orders.write(Files.createDirectories(home.resolve("inbox/orders")), order);
        return Programs.time(Programs.peer(StockCamel.class, home.toString(), "tuned"), home);
    }
}
