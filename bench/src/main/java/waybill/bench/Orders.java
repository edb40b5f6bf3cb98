package waybill.bench;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Five-line orders, the same for every side. One in four has the important part, on any of its lines. */
record Orders(int count) {
    private static final int LINES = 5;
    private static final Pattern NUMBER = Pattern.compile("PurchaseOrderNumber=\"(\\d+)\"");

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

    void writeTo(Path folder) throws IOException {
        Files.createDirectories(folder);
        for (int number = 0; number < count; number++) {
            Files.writeString(folder.resolve("order-" + number + ".xml"), text(number));
        }
    }

    /** Each order must be once in its queue, and in the tables with its lines and their prices. */
    void check(Path journalParent, Path database) throws Exception {
        BitSet seen = new BitSet();
        StoredQueues.read(journalParent, List.of("ImportantPOQ", "AllOtherPOsQ"), (queue, text) -> {
            Matcher found = NUMBER.matcher(text);
            int number = found.find() ? Integer.parseInt(found.group(1)) : count;
            Checks.require(number < count && text.equals(text(number)), "an order was changed on its way");
            Checks.require(!seen.get(number), "order " + number + " was delivered twice");
            Checks.require(queue.equals("ImportantPOQ") == isImportant(number), "order " + number + " is in " + queue);
            seen.set(number);
        });
        Checks.require(seen.cardinality() == count, seen.cardinality() + " of " + count + " orders reached a queue");
        long total = 0;
        for (int number = 0; number < count; number++) {
            for (int line = 0; line < LINES; line++) {
                total += cents(number, line) * (line + 1);
            }
        }
        Checks.requireRow(database, "select count(*), count(distinct order_number) from purchase_order", count, count);
        Checks.requireRow(
                database,
                "select count(*), sum(quantity * round(unit_price * 100)) from purchase_order_line",
                (long) count * LINES,
                total);
    }

    private static boolean isImportant(int number) {
        return number % 4 == 0;
    }

    private static long cents(int number, int line) {
        return 100 + (number * 31L + line * 17L) % 9_900;
    }
}
