package waybill.bench;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;

/** Five-line orders, the same for every side. One in four has the important part, on any of its lines. */
record Orders(int count) {
    /** Enough for a rehearsal. */
    static final Orders FEW = new Orders(100);

    private static final int LINES = 5;
    static final List<String> QUEUES = List.of("ImportantPOQ", "AllOtherPOsQ");
    static final String INPUT_QUEUE = "orders.in";

    static String text(int number) {
        StringBuilder xml = new StringBuilder("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
        xml.append("<PurchaseOrder PurchaseOrderNumber=\"").append(number).append("\" OrderDate=\"2026-01-02\">\n");
        xml.append(
                "  <Address Type=\"Shipping\"><Name>North Depot</Name><Street>1 Quay Road</Street><City>Leith</City></Address>\n  <Items>\n");
        for (int line = 0; line < LINES; line++) {
            String part = isImportant(number) && line == number % LINES ? "WXJ-1" : "P-" + (number * 7 + line) % 1000;
            xml.append("    <Item PartNumber=\"")
                    .append(part)
                    .append("\"><ProductName>Valve</ProductName><Quantity>")
                    .append(line + 1)
                    .append("</Quantity><USPrice>")
                    .append(BigDecimal.valueOf(cents(number, line), 2))
                    .append("</USPrice></Item>\n");
        }
        return xml.append("  </Items>\n</PurchaseOrder>\n").toString();
    }

    static void write(Path folder, int number) throws IOException {
        Files.writeString(folder.resolve(fileName(number)), text(number));
    }

    static String fileName(int number) {
        return "order-" + number + ".xml";
    }

    /** Returns the folder. */
    Path writeTo(Path folder) throws IOException {
        Files.createDirectories(folder);
        for (int number = 0; number < count; number++) {
            write(folder, number);
        }
        return folder;
    }

    /** Puts the files from the given one on into the home's inbox, as hard links, which is quicker than writing them again. */
    void link(Path written, int first, Path home) throws IOException {
        Path inbox = Files.createDirectories(home.resolve("inbox/orders"));
        for (int number = first; number < count; number++) {
            Files.createLink(inbox.resolve(fileName(number)), written.resolve(fileName(number)));
        }
    }

    /**
     * Each order must be once in its queue, and in the tables with its lines and their prices. Empties the queues.
     *
     * @param lastOldMessage rows of messages up to this id were there before
     */
    void check(Path home, long lastOldMessage) throws Exception {
        checkQueues(home);
        checkTables(Tables.url(home), lastOldMessage);
    }

    void checkQueues(Path home) throws Exception {
        Arrivals arrivals = new Arrivals();
        StoredQueues.read(home, QUEUES, arrivals::add);
        arrivals.requireAll(count);
    }

    void checkTables(String url, long lastOldMessage) throws SQLException {
        String recent = " where message_id > " + lastOldMessage;
        long total = 0;
        for (int number = 0; number < count; number++) {
            for (int line = 0; line < LINES; line++) {
                total += cents(number, line) * (line + 1);
            }
        }
        Checks.requireRow(
                url,
                "select count(*), count(distinct order_number), sum(round(total * 100)) from purchase_order" + recent,
                count,
                count,
                total);
        Checks.requireRow(
                url,
                "select count(*), sum(quantity * round(unit_price * 100)) from purchase_order_line" + recent,
                (long) count * LINES,
                total);
    }

    static boolean isImportant(int number) {
        return number % 4 == 0;
    }

    private static long cents(int number, int line) {
        return 100 + (number * 31L + line * 17L) % 9_900;
    }
}
