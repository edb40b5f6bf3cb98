package waybill.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;

/** Ten times the order files in the same small heap, and the disk that an order takes. */
final class ScaleWork {
    private ScaleWork() {}

    static void run(Options options, Path scratch) throws Exception {
        Map<Integer, String> disk = new TreeMap<>();
        Race race = new Race("order files under -Xmx256m");
        for (Orders input : List.of(new Orders(options.orders / 10), new Orders(options.orders))) {
            Path written = input.writeTo(scratch.resolve("orders-" + input.count()));
            race.side(input.count() + " files", home -> {
                Timing took = OrdersWork.drain(input, written, home, "-Xmx256m");
                // Before the check, which empties the queues.
                disk.put(input.count(), diskPerOrder(home, input.count()));
                input.check(home, 0);
                return took;
            });
        }
        race.run(scratch, options.runs);
        disk.values().forEach(System.out::println);
    }

    private static String diskPerOrder(Path home, int orders) throws IOException {
        long broker = Folders.bytesOnDisk(StoredQueues.in(home));
        return String.format(
                Locale.ROOT,
                "  bytes on disk for each of %d orders of about %d: database %d, archive %d, broker with none read %d",
                orders,
                Orders.text(orders - 1).length(),
                (Folders.bytesOnDisk(home.resolve("data")) - broker) / orders,
                Folders.bytesOnDisk(home.resolve("archive")) / orders,
                broker / orders);
    }
}
