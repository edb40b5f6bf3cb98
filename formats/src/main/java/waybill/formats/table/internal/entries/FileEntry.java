package waybill.formats.table.internal.entries;

import java.util.List;
import java.util.function.Predicate;

/**
 * One element or object of an XML or JSON file.
 *
 * @param text the entry as a document of its own, for a retry
 * @param beside whether it is no row, but a title or the like among the entries
 */
public record FileEntry(long line, String text, List<Value> values, boolean beside) {
    public enum Kind {
        TEXT,
        /** Written with a decimal point, whatever the file's text has. */
        NUMBER,
        /** A list or a structure, which no column can take. */
        NESTED
    }

    public record Value(String name, String text, Kind kind) {}

    /** How many of its plain values have a known name. */
    long known(Predicate<String> known) {
        return values.stream()
                .filter(value -> value.kind() != Kind.NESTED)
                .map(Value::name)
                .filter(known)
                .count();
    }
}
