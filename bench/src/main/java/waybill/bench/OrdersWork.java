package waybill.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import waybill.bench.peers.StockCamel;

/** Order files to queues and tables, beside stock Camel. */
final class OrdersWork {
    private OrdersWork() {}

    static void run(Options options, Path scratch) throws Exception {
        Orders input = new Orders(options.orders);
        Path written = input.writeTo(scratch.resolve("orders"));
        Race race = new Race(input.count() + " order files to queues and tables").side("Waybill", home -> {
            Timing took = drain(input, written, home, "");
            input.check(home, 0);
            return took;
        });
        List<String> modes = new ArrayList<>(List.of("batched"));
        if (!options.skipTunedPeer) {
            modes.add("tuned");
        }
        if (options.defaultPeer && !options.skipDefaultPeer) {
            modes.add("default");
        }
        for (String mode : modes) {
            Peer camel = camel(mode, scratch);
            race.side("stock Camel, " + mode, home -> {
                input.link(written, 0, home);
                return timeAndCheck(camel, mode, input, home);
            });
        }
        race.run(scratch, options.runs);
    }

    /** Stock Camel, rehearsed in a mode that reads the folder. */
    static Peer camel(String mode, Path scratch) throws Exception {
        return Peer.rehearsed(StockCamel.class, scratch, (peer, home) -> {
            Orders.FEW.writeTo(home.resolve("inbox/orders"));
            return timeAndCheck(peer, mode, Orders.FEW, home);
        });
    }

    static Timing timeAndCheck(Peer camel, String mode, Orders waiting, Path home) throws Exception {
        Tables.create(home);
        Timing took = camel.time(home, mode);
        waiting.check(home, 0);
        return took;
    }

    static Timing drain(Orders input, Path written, Path home, String javaOptions)
            throws IOException, InterruptedException {
        Programs.createHome(home);
        input.link(written, 0, home);
        return Programs.drain(home, javaOptions);
    }
}
