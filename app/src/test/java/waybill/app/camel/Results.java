package waybill.app.camel;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** What came of each case, in the words of the manual's table: its messages in their order, and then its failures. */
final class Results {
    static final String NOTHING = "nothing";

    private final Map<RouteCase, List<String>> messages = new HashMap<>();
    private final Map<RouteCase, Integer> failures = new HashMap<>();

    /** Leaves out the headers that only one of the two would set. */
    synchronized void addMessage(RouteCase from, @Nullable String body, Map<String, String> headers) {
        Map<String, String> own = new TreeMap<>(headers);
        own.keySet().removeIf(name -> name.matches("(Camel|Waybill|JMS|_AMQ).*"));
        String text = body == null || body.isEmpty()
                ? "(empty)"
                : body.replace("\r", "\\r").replace("\n", "\\n");
        messages.computeIfAbsent(from, unused -> new ArrayList<>())
                .add("`" + text + (own.isEmpty() ? "" : " " + own) + "`");
    }

    synchronized void addFailure(RouteCase from) {
        failures.merge(from, 1, Integer::sum);
    }

    synchronized String of(RouteCase route) {
        List<String> all = new ArrayList<>(messages.getOrDefault(route, List.of()));
        if (failures.containsKey(route)) {
            all.add(failures.get(route) + " failed");
        }
        return all.isEmpty() ? NOTHING : String.join(", ", all);
    }
}
