package waybill.delivery.internal.effects;

import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.UUID;
import java.util.function.Supplier;
import waybill.delivery.Send;
import waybill.delivery.record.StoredJson;

/**
 * Stand-ins for numbers that only the delivery transaction may take, such as the control number of an EDI interchange. Each
 * is random, so that no sender's text can pass for one. A send names those of its message in a header, and so they travel
 * in a staged chunk too.
 */
public final class Placeholders {
    public static final String HEADER = "waybill-placeholders";

    /** For each placeholder: its width, a space, and its counter. */
    private final Map<String, String> counters = new LinkedHashMap<>();

    public String add(String counter, int width) {
        String placeholder = "NUMBER"
                + HexFormat.of().withUpperCase().toHexDigits(UUID.randomUUID().getLeastSignificantBits());
        counters.put(placeholder, width + " " + counter);
        return placeholder;
    }

    public static String padded(long number, int width) {
        String digits = Long.toString(number);
        return "0".repeat(Math.max(0, width - digits.length())) + digits;
    }

    public void addAll(Placeholders others) {
        counters.putAll(others.counters);
    }

    public boolean isEmpty() {
        return counters.isEmpty();
    }

    public Send mark(Send send) {
        if (counters.isEmpty()) {
            return send;
        }
        Map<String, String> headers = new LinkedHashMap<>(send.headers());
        headers.put(HEADER, StoredJson.writeHeaders(counters));
        return new Send(send.target(), headers, send.body());
    }

    /** For what the transaction does not fill in. */
    public void requireNoneIn(String what, Supplier<String> text) {
        if (!counters.isEmpty() && counters.keySet().stream().anyMatch(text.get()::contains)) {
            throw new IllegalStateException(what + " cannot hold a number that is taken only at the commit."
                    + " Send the document to a queue, and go on from there");
        }
    }
}
