package waybill.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import waybill.bench.peers.StockCamel;

/** Order files to queues and tables, beside stock Camel. */
final class OrdersWork {
    private OrdersWork() {}

    static void run(Options options, Path scratch) throws Exception {
        Orders input = new Orders(options.orders);
        Race race = new Race(input.count() + " order files to queues and tables").side("Waybill", home -> {
            double seconds = drain(input, home, "");
            input.check(home, 0);
            return seconds;
        });
        for (String mode :
                options.defaultPeer && !options.skipDefaultPeer ? List.of("tuned", "default") : List.of("tuned")) {
            race.side("stock Camel, " + mode, home -> {
                input.writeTo(home.resolve("inbox/orders"));
                Tables.create(home);
                double seconds = Programs.time(Programs.peer(StockCamel.class, home.toString(), mode), home);
                input.check(home, 0);
                return seconds;
            });
        }
        race.run(scratch, options.runs);
    }

    static double drain(Orders input, Path home, String javaOptions) throws IOException, InterruptedException {
        Programs.createHome(home);
        input.writeTo(home.resolve("inbox/orders"));
        return Programs.drain(home, javaOptions);
    }
}
