package waybill.bench;

import static java.util.stream.Collectors.joining;

import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Locale;
import java.util.stream.IntStream;

/** New orders on a home with a long record, beside the same on an empty home. Then the console's pages on that record. */
final class HistoryWork {
    private static final int BATCH = 10_000;

    private HistoryWork() {}

    static void run(Options options, Path scratch) throws Exception {
        Orders input = new Orders(options.newOrders);
        Path written = input.writeTo(scratch.resolve("orders"));
        new Race(input.count() + " new order files")
                .side("empty home", onHomeWith(0, scratch.resolve("empty"), input, written))
                .side(
                        options.history + " on record",
                        onHomeWith(options.history, scratch.resolve("used"), input, written))
                .run(scratch, options.runs);
        PageTimes.run(scratch.resolve("used"), scratch.resolve("browsed"));
    }

    /** Makes the home once, by having Waybill deliver the old orders. */
    private static Race.Side onHomeWith(int oldOrders, Path original, Orders input, Path written) throws Exception {
        Path inbox = Files.createDirectories(original.resolve("inbox/orders"));
        for (int first = 0; first < oldOrders; first += BATCH) {
            Files.writeString(
                    inbox.resolve("batch-" + first + ".xml"),
                    IntStream.range(first, Math.min(first + BATCH, oldOrders))
                            .mapToObj(HistoryWork::oldOrder)
                            .collect(joining("\n", "<PurchaseOrders>\n", "\n</PurchaseOrders>\n")));
        }
        double took = Programs.drain(original, "").seconds();
        System.err.printf(Locale.ROOT, "A home with %d orders on record was made in %.0f s.%n", oldOrders, took);
        Checks.requireRow(
                Tables.url(original),
                "select count(*) from purchase_order o join waybill_message m on m.id = o.message_id where m.state = 'delivered'",
                oldOrders);
        identifyAsFiles(original);
        // As if the old orders had been read from their queues.
        Folders.delete(StoredQueues.in(original));
        long lastOld = Tables.number(original, "select coalesce(max(id), 0) from waybill_message");
        return home -> {
            Folders.copy(original, home);
            Timing timing = OrdersWork.drain(input, written, home, "");
            input.check(home, lastOld);
            return timing;
        };
    }

    /** The parts of a batch have no identities of their own. Files do, and those indexes are what a long record slows. */
    private static void identifyAsFiles(Path home) throws SQLException {
        try (Connection connection = DriverManager.getConnection(Tables.url(home));
                Statement sql = connection.createStatement()) {
            sql.execute("pragma cache_size = -400000");
            sql.executeUpdate(
                    "update waybill_trace set arrival = printf('f1%015x.%s', message_id, hex(randomblob(14))) where arrival is null");
            sql.executeUpdate(
                    "insert into waybill_fingerprint select route, lower(hex(randomblob(32))), id from waybill_message where parent_id is not null");
        }
    }

    private static String oldOrder(int number) {
        return "<PurchaseOrder PurchaseOrderNumber=\"H" + number
                + "\" OrderDate=\"2025-06-02\"><Items><Item PartNumber=\"P-"
                + number % 1_000 + "\"><ProductName>Valve</ProductName><Quantity>" + (1 + number % 9)
                + "</Quantity><USPrice>9.95</USPrice></Item></Items></PurchaseOrder>";
    }
}
