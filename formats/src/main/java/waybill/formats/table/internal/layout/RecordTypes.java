package waybill.formats.table.internal.layout;

import static waybill.formats.BadInputException.quote;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import waybill.formats.ConfigNode;
import waybill.formats.table.internal.rows.RawRow;
import waybill.formats.table.internal.values.Cells;

/** The {@code records} of a format, and the key in each row that tells them apart. */
final class RecordTypes {
    static final int SKIPPED = -1;
    static final int UNKNOWN = -2;

    private final List<FormatSpec> formats = new ArrayList<>();
    private final Map<String, Integer> byKey = new LinkedHashMap<>();
    private final @Nullable CharRange span;
    private final int position;

    RecordTypes(String formatName, ConfigNode root, FormatOptions options) {
        ConfigNode key = root.get("recordKey").allowOnly("position", "at");
        if (key.entries().size() != 1) {
            throw key.problem("recordKey needs either position or, in a fixed-width file, at.");
        }
        span = key.find("at").map(CharRange::of).orElse(null);
        position =
                key.find("position").map(node -> FormatOptions.count(node) - 1).orElse(0);
        root.get("records").entries().forEach((name, node) -> add(formatName, name, node, options));
        if (formats.isEmpty()) {
            throw root.get("records").problem("no record type is read. Give one of them columns.");
        }
    }

    /** Of the types that are read. */
    List<FormatSpec> formats() {
        return formats;
    }

    /** A row of a fixed-width file is still one cell. */
    String keyOf(RawRow row) {
        return span == null
                ? row.cell(position)
                : Cells.trim(span.cut(row.untrimmed(0).codePoints().toArray()));
    }

    int keyEnd() {
        return span == null ? position + 1 : span.end();
    }

    /** The index among the formats, {@link #SKIPPED} or {@link #UNKNOWN}. */
    int typeOf(RawRow row) {
        return byKey.getOrDefault(keyOf(row), UNKNOWN);
    }

    long knownRows(List<RawRow> rows) {
        return rows.stream().filter(row -> typeOf(row) != UNKNOWN).count();
    }

    String unknown(RawRow row) {
        return "the record key " + quote(keyOf(row)) + " is not one of " + String.join(", ", byKey.keySet())
                + ". Correct it, or add its type under records in the format.";
    }

    private void add(String formatName, String name, ConfigNode node, FormatOptions options) {
        if (!name.matches("[\\p{L}\\d_-]+")) {
            throw node.problem(quote(name) + " cannot name a record type. Use letters, digits and hyphens.");
        }
        node.allowOnly("key", "skip", "columns", "filterOut", "width");
        boolean skipped = node.find("skip").map(ConfigNode::flag).orElse(false);
        List<String> keys = node.find("key").isPresent() ? FormatOptions.texts(node, "key") : List.of(name);
        for (String key : keys) {
            if (byKey.put(key, skipped ? SKIPPED : formats.size()) != null) {
                throw node.problem("the key " + quote(key) + " belongs to two record types. Change one.");
            }
        }
        if (!skipped) {
            FormatSpec format = new FormatSpec(formatName, node, options, name);
            if (format.isFixedWidth() != (span != null)
                    || format.sources().stream().anyMatch(SourceCell::isNamed)) {
                throw node.get("columns")
                        .problem("each column of " + name + " needs " + (span == null ? "a position" : "at")
                                + ", as recordKey has. Add it.");
            }
            formats.add(format);
        }
    }
}
