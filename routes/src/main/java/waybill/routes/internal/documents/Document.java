package waybill.routes.internal.documents;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * A message as a person reads it. Every value is text, so that an amount keeps its digits.
 *
 * @param fields what stands above its lists; those without a value are left out
 * @param totals what stands below them
 */
public record Document(String title, List<Field> fields, List<Listing> lists, List<Field> totals) {
    /** @param type {@code text}, {@code integer}, {@code decimal}, {@code amount} or {@code date} */
    public record Column(String name, String type) {}

    public record Field(String name, String type, String value) {}

    /** @param key by which the same row is known in another document */
    public record Line(String key, List<String> values) {}

    public record Listing(String name, List<Column> columns, List<Line> rows) {}

    /** A value is empty where its document has none. */
    public record Difference(String what, String earlier, String later) {}

    public List<Difference> differencesFrom(Document earlier) {
        List<Difference> found = new ArrayList<>();
        compare("", valuesOf(earlier.fields), valuesOf(fields), found);
        for (Listing list : lists) {
            earlier.lists.stream()
                    .filter(other -> other.name().equals(list.name()))
                    .forEach(other -> compare(other, list, found));
        }
        // A total that cannot be worked out is nothing that a sender has changed.
        if (totals.size() == earlier.totals.size()) {
            compare("", valuesOf(earlier.totals), valuesOf(totals), found);
        }
        return found;
    }

    /** Rows are paired by their keys, so one that is left out does not make all behind it differ. */
    private static void compare(Listing earlier, Listing later, List<Difference> found) {
        Map<String, Map<String, String>> before = rowsOf(earlier);
        Map<String, Map<String, String>> after = rowsOf(later);
        for (String key : namesIn(before, after)) {
            Map<String, String> was = before.getOrDefault(key, Map.of());
            Map<String, String> is = after.getOrDefault(key, Map.of());
            if (was.isEmpty() || is.isEmpty()) {
                found.add(new Difference(key, summaryOf(was), summaryOf(is)));
            } else {
                compare(key + ": ", was, is, found);
            }
        }
    }

    private static void compare(
            String prefix, Map<String, String> earlier, Map<String, String> later, List<Difference> found) {
        namesIn(earlier, later).stream()
                .map(name ->
                        new Difference(prefix + name, earlier.getOrDefault(name, ""), later.getOrDefault(name, "")))
                .filter(difference -> !difference.earlier().equals(difference.later()))
                .forEach(found::add);
    }

    private static List<String> namesIn(Map<String, ?> one, Map<String, ?> other) {
        return Stream.concat(one.keySet().stream(), other.keySet().stream())
                .distinct()
                .toList();
    }

    private static Map<String, String> valuesOf(List<Field> fields) {
        Map<String, String> values = new LinkedHashMap<>();
        fields.forEach(field -> values.put(field.name(), field.value()));
        return values;
    }

    private static Map<String, Map<String, String>> rowsOf(Listing list) {
        Map<String, Map<String, String>> rows = new LinkedHashMap<>();
        Map<String, Integer> seen = new HashMap<>();
        for (Line row : list.rows()) {
            Map<String, String> values = new LinkedHashMap<>();
            for (int i = 0; i < row.values().size(); i++) {
                values.put(list.columns().get(i).name(), row.values().get(i));
            }
            int count = seen.merge(row.key(), 1, Integer::sum);
            rows.put(count == 1 ? row.key() : row.key() + " (" + count + ")", values);
        }
        return rows;
    }

    private static String summaryOf(Map<String, String> row) {
        return row.entrySet().stream()
                .filter(value -> !value.getValue().isEmpty())
                .map(value -> value.getKey() + " " + value.getValue())
                .collect(joining(", "));
    }
}
