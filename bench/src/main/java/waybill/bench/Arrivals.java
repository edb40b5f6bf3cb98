package waybill.bench;

import static java.util.Objects.requireNonNull;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The orders that have come out of the queues. Each must be unchanged, in its own queue, and there once. */
final class Arrivals {
    private static final Pattern NUMBER = Pattern.compile("PurchaseOrderNumber=\"(\\d+)\"");

    private final Map<Integer, Long> times = new ConcurrentHashMap<>();

    void add(String queue, String text) {
        long now = System.nanoTime();
        Matcher found = NUMBER.matcher(text);
        int number = found.find() ? Integer.parseInt(found.group(1)) : -1;
        Checks.require(number >= 0 && text.equals(Orders.text(number)), "an order was changed on its way");
        Checks.require(
                queue.equals("ImportantPOQ") == Orders.isImportant(number), "order " + number + " is in " + queue);
        Checks.require(times.putIfAbsent(number, now) == null, "order " + number + " was delivered twice");
    }

    int count() {
        return times.size();
    }

    /** The {@link System#nanoTime} at which it came. */
    long timeOf(int number) {
        return requireNonNull(times.get(number));
    }

    void requireAll(int sent) {
        Checks.require(
                count() == sent && IntStream.range(0, sent).allMatch(times::containsKey),
                count() + " orders reached a queue, which are not the " + sent + " that were sent");
    }
}
