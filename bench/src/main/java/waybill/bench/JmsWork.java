package waybill.bench;

import java.nio.file.Path;
import waybill.bench.peers.StockCamel;

/** Orders that wait in the broker's journal, to queues and tables, beside stock Camel. */
final class JmsWork {
    private JmsWork() {}

    static void run(Options options, Path scratch) throws Exception {
        Orders input = new Orders(options.jmsOrders);
        Path filled = scratch.resolve("filled");
        StoredQueues.fill(filled, input);
        new Race(input.count() + " JMS orders to queues and tables")
                .side("Waybill", waybill(filled, input))
                .side("stock Camel, transacted", home -> {
                    Folders.copy(filled, home);
                    Tables.create(home);
                    double seconds = Programs.time(Programs.peer(StockCamel.class, home.toString(), "jms"), home);
                    input.check(home, 0);
                    return seconds;
                })
                .run(scratch, options.runs);
    }

    /** @param filled a home whose broker holds the input */
    static Race.Side waybill(Path filled, Orders input) {
        return home -> {
            Programs.createHome(home);
            Folders.delete(StoredQueues.in(home));
            Folders.copy(filled, home);
            double seconds = Programs.drain(home, "");
            input.check(home, 0);
            return seconds;
        };
    }
}
