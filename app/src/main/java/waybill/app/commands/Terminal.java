package waybill.app.commands;

import static java.util.stream.Collectors.joining;

import java.io.PrintWriter;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import waybill.console.http.Json;
import waybill.delivery.record.MessageState;

/** Prints for people. What senders wrote stays text: it cannot move the cursor or start a line. */
public final class Terminal {
    private static final Pattern CONTROL = Pattern.compile("[\\p{Cc}\\u2028\\u2029\\u202A-\\u202E\\u2066-\\u2069]");
    private static final DateTimeFormatter TIME =
            DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss").withZone(ZoneId.systemDefault());
    /** One long name must not push every row off the screen. */
    private static final int WIDEST_COLUMN = 48;

    private final PrintWriter out;

    Terminal(PrintWriter out) {
        this.out = out;
    }

    public static String plain(String text) {
        return CONTROL.matcher(text).replaceAll(" ");
    }

    static String time(Instant instant) {
        return TIME.format(instant);
    }

    /** {@code 1 row}, {@code 1,200 rows} */
    static String count(long number, String noun) {
        return String.format(Locale.ROOT, "%,d %s%s", number, noun, number == 1 ? "" : "s");
    }

    /** {@code 3 delivered, 1 parked} */
    static String states(Map<MessageState, Long> counts) {
        return counts.entrySet().stream()
                .filter(count -> count.getValue() > 0)
                .map(count -> count.getValue() + " " + count.getKey().label())
                .collect(joining(", "));
    }

    void line(String text) {
        out.println(plain(text));
    }

    void blank() {
        out.println();
    }

    /** Rows in aligned columns. */
    void table(String indent, List<List<String>> rows) {
        Map<Integer, Integer> widths = new HashMap<>();
        for (List<String> row : rows) {
            for (int i = 0; i < row.size(); i++) {
                widths.merge(i, Math.min(row.get(i).length(), WIDEST_COLUMN), Math::max);
            }
        }
        for (List<String> row : rows) {
            StringBuilder text = new StringBuilder(indent);
            for (int i = 0; i < row.size(); i++) {
                text.append(row.get(i))
                        .append(" "
                                .repeat(Math.max(
                                                0,
                                                widths.getOrDefault(i, 0)
                                                        - row.get(i).length())
                                        + 2));
            }
            line(text.toString().stripTrailing());
        }
    }

    void json(Object value) {
        out.println(Json.pretty(value));
    }

    void flush() {
        out.flush();
    }
}
