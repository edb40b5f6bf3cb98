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
        Race race =
                new Race(input.count() + " JMS orders to queues and tables").side("Waybill", waybill(filled, input));
        race.side("stock Camel, batched", camel("jms-batched", filled, input, scratch));
        if (!options.skipTunedPeer) {
            race.side("stock Camel, transacted", camel("jms", filled, input, scratch));
        }
        race.run(scratch, options.runs);
    }

    private static Race.Side camel(String mode, Path filled, Orders input, Path scratch) throws Exception {
        Peer camel = Peer.rehearsed(StockCamel.class, scratch, (peer, home) -> {
            StoredQueues.fill(home, Orders.FEW);
            return OrdersWork.timeAndCheck(peer, mode, Orders.FEW, home);
        });
        return home -> {
            Folders.copy(filled, home);
            return OrdersWork.timeAndCheck(camel, mode, input, home);
        };
    }

    /** @param filled a home whose broker holds the input */
    static Race.Side waybill(Path filled, Orders input) {
        return home -> {
            Programs.createHome(home);
            Folders.delete(StoredQueues.in(home));
            Folders.copy(filled, home);
            Timing took = Programs.drain(home, "");
            input.check(home, 0);
            return took;
        };
    }
}
