package waybill.formats.table;

import java.util.List;
import java.util.function.Predicate;

/**
 * One element or object of an XML or JSON file.
 *
 * @param text stands alone, so that it can be read again
 * @param beside whether it only stands beside the entries, as a title does
 */
record Entry(long line, String text, List<Value> values, boolean beside) {
    enum Kind {
        TEXT,
        /** Written with a decimal point, whatever the file's text has. */
        NUMBER,
        /** A list or a structure, which no column can take. */
        NESTED
    }

    record Value(String name, String text, Kind kind) {}

    /** How many of its plain values have a known name. */
    long known(Predicate<String> known) {
        return values.stream()
                .filter(value -> value.kind() != Kind.NESTED)
                .map(Value::name)
                .filter(known)
                .count();
    }
}
