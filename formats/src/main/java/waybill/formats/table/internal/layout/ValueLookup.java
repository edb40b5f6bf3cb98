package waybill.formats.table.internal.layout;

import static waybill.formats.BadInputException.quote;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import waybill.formats.ConfigNode;
import waybill.formats.ValueType;
import waybill.formats.table.Lookups;

/** Replaces the text of a cell by what a map or a database table holds for it. */
final class ValueLookup {
    /** A value, which may be empty; or the problem, as the rest of a sentence about the key. */
    record Answer(@Nullable Object value, @Nullable String problem) {}

    private record Place(String table, String key, String value) {}

    private final ValueType type;
    private final Map<String, Answer> map = new HashMap<>();
    private final Map<String, String> keysWithoutZeros = new HashMap<>();
    private final @Nullable Place place;
    private final @Nullable Answer otherwise;

    private ValueLookup(ConfigNode node, ValueType type) {
        this.type = type;
        this.otherwise =
                node.find("default").map(value -> declared(value, type)).orElse(null);
        if (node.find("map").isPresent()) {
            node.allowOnly("map", "default").get("map").entries().forEach((key, value) -> {
                map.put(key, declared(value, type));
                keysWithoutZeros.put(withoutZeros(key), key);
            });
            place = null;
        } else {
            place = new Place(sqlName(node.get("table")), sqlName(node.get("key")), sqlName(node.get("value")));
        }
    }

    static ValueLookup of(ConfigNode node, ValueType type) {
        node.allowOnly("map", "table", "key", "value", "default");
        if (node.find("map").isPresent() == node.find("table").isPresent()) {
            throw node.problem("a lookup takes either map, or table with key and value. Give one of the two.");
        }
        return new ValueLookup(node, type);
    }

    Answer find(String key, Lookups lookups) {
        if (place == null) {
            return inMap(key);
        }
        String found = lookups.find(place.table(), place.key(), place.value(), key);
        if (found == null) {
            return unknown("is not a " + place.key() + " in the table " + place.table());
        }
        Object value = found.isEmpty() ? null : ColumnsParser.value(found, type);
        return value != null || found.isEmpty()
                ? new Answer(value, null)
                : new Answer(
                        null,
                        "stands for " + quote(found) + " in the table " + place.table()
                                + ", which does not suit the column's type. Correct the table.");
    }

    private Answer inMap(String key) {
        Answer answer = map.get(key);
        if (answer != null) {
            return answer;
        }
        // A spreadsheet turns 001 into 1, which must not pass for the default.
        String meant = keysWithoutZeros.get(withoutZeros(key));
        return meant == null
                ? unknown("is not in the format's map")
                : new Answer(
                        null, "is not in the format's map, but " + quote(meant) + " is. Correct it, or add it there.");
    }

    private Answer unknown(String cause) {
        return otherwise != null
                ? otherwise
                : new Answer(null, cause + ". Correct it, add it there, or give the lookup a default.");
    }

    private static Answer declared(ConfigNode node, ValueType type) {
        return new Answer(node.text().isEmpty() ? null : ColumnsParser.literal(node, type), null);
    }

    private static String withoutZeros(String key) {
        return key.replaceFirst("^0+", "");
    }

    private static String sqlName(ConfigNode node) {
        if (!node.text().matches("[A-Za-z_]\\w*(\\.[A-Za-z_]\\w*)?")) {
            throw node.problem(quote(node.text()) + " is not a plain SQL name. Use letters, digits and underscores.");
        }
        return node.text();
    }
}
