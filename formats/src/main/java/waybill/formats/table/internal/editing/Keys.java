package waybill.formats.table.internal.editing;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.snakeyaml.engine.v2.api.Dump;
import org.snakeyaml.engine.v2.api.DumpSettings;
import org.snakeyaml.engine.v2.api.Load;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.schema.FailsafeSchema;

/** The keys of a format, or of one part of it, to be changed and written. Every value is text, and is written as text. */
final class Keys {
    private final Map<String, Object> values;

    Keys() {
        values = new LinkedHashMap<>();
    }

    @SuppressWarnings("unchecked") // The failsafe schema has only texts as keys.
    private Keys(Object map) {
        values = (Map<String, Object>) map;
    }

    static Keys parse(String yaml) {
        return new Keys(
                new Load(LoadSettings.builder().setSchema(new FailsafeSchema()).build()).loadFromString(yaml));
    }

    String write() {
        return new Dump(DumpSettings.builder()
                        .setSchema(new FailsafeSchema())
                        .setSplitLines(false)
                        .build())
                .dumpToString(values);
    }

    boolean has(String key) {
        return values.containsKey(key);
    }

    @Nullable
    String text(String key) {
        return values.get(key) instanceof String text ? text : null;
    }

    List<String> texts(String key) {
        Object value = values.get(key);
        return (value instanceof List<?> list ? list.stream() : Stream.ofNullable(value))
                .map(String::valueOf)
                .toList();
    }

    /** Empty, and attached to nothing, if there is no such key. */
    Keys part(String key) {
        return values.get(key) instanceof Map<?, ?> map ? new Keys(map) : new Keys();
    }

    /** Null removes the key. */
    Keys set(String key, @Nullable Object value) {
        if (value == null) {
            values.remove(key);
        } else {
            values.put(
                    key,
                    value instanceof Keys part
                            ? part.values
                            : value instanceof List<?> list ? new ArrayList<>(list) : value.toString());
        }
        return this;
    }

    Keys copy(Keys other, String... keys) {
        Stream.of(keys).filter(other::has).forEach(key -> values.put(key, other.values.get(key)));
        return this;
    }

    /** Removes the items of a list whose keys are such. */
    void removeItems(String key, Predicate<Keys> such) {
        if (values.get(key) instanceof List<?> items) {
            items.removeIf(item -> such.test(new Keys(item)));
        }
    }

    /** Where the cell stands, from 0; -1 if none is read. */
    int position() {
        String position = text("position");
        return position == null ? -1 : Integer.parseInt(position) - 1;
    }

    Keys at(int position) {
        return set("position", position + 1);
    }

    Keys negate(boolean turn) {
        return set("negate", has("negate") != turn ? true : null);
    }
}
