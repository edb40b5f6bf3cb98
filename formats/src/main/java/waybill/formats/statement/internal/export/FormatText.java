package waybill.formats.statement.internal.export;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import waybill.formats.table.internal.values.Cells;

/** Writes a table format for one export. The file's own words are always quoted, so they stay text. */
final class FormatText {
    private final Outline outline;
    private final List<String> options = new ArrayList<>();
    private final Map<Field, String> columns = new EnumMap<>(Field.class);
    private final List<String> filters = new ArrayList<>();
    private final Map<Field, ExportColumn> sources = new EnumMap<>(Field.class);
    private @Nullable AmountRule amount;

    FormatText(Outline outline) {
        this.outline = outline;
    }

    void option(String key, String value) {
        options.add(key + ": " + value);
    }

    void read(Field field, @Nullable ExportColumn column) {
        if (column != null) {
            read(field, column, "");
        }
    }

    void read(Field field, ExportColumn column, String moreKeys) {
        columns.put(field, place(column) + moreKeys);
        sources.put(field, column);
    }

    @Nullable
    ExportColumn source(Field field) {
        return sources.get(field);
    }

    void constant(Field field, String value) {
        columns.put(field, "constant: " + quoted(value));
    }

    AmountRule amount() {
        return Objects.requireNonNull(amount);
    }

    void amount(AmountRule rule) {
        amount = rule;
        StringBuilder keys = new StringBuilder();
        if (rule.second() != null) {
            keys.append(rule.subtracts() ? ", minus: {" : ", plus: {")
                    .append(place(rule.second()))
                    .append('}');
        }
        AmountRule.Marks marks = rule.marks();
        if (marks != null) {
            // A format needs a word for each side, also for the one that this file lacks.
            keys.append(", sign: {" + place(marks.column())
                    + ", positive: " + list(marks.in().isEmpty() ? List.of("in") : marks.in())
                    + ", negative: " + list(marks.out().isEmpty() ? List.of("out") : marks.out()) + "}");
        }
        keys.append(rule.bySuffix() ? ", unmarked: negative" : "").append(rule.negates() ? ", negate: true" : "");
        read(Field.AMOUNT, rule.first(), keys.toString());
    }

    void filterOut(Field field, List<String> cells) {
        if (!cells.isEmpty()) {
            filters.add("  - {column: " + field.key + ", is: " + list(cells) + "}");
        }
    }

    String write(Findings findings) {
        List<String> lines = new ArrayList<>();
        findings.notes.forEach(note -> lines.add(comment(note)));
        findings.open.forEach(question -> lines.add(comment("CHECK: " + question.text() + " Assumed here: "
                + question.answers().get(0) + ".")));
        lines.add("");
        lines.add("layout: " + quoted(outline.layout()));
        lines.addAll(options);
        lines.add("columns:");
        for (Field field : Field.values()) {
            lines.add("  " + field.key + ": {type: " + field.type.name().toLowerCase(Locale.ROOT) + ", "
                    + columns.getOrDefault(field, "absent: true") + "}");
        }
        if (!filters.isEmpty()) {
            lines.add("filterOut:");
            lines.addAll(filters);
        }
        return String.join("\n", lines) + "\n";
    }

    private String place(ExportColumn column) {
        String key = Cells.key(column.name());
        boolean unique = !key.isEmpty()
                && outline.columns.stream()
                                .filter(other -> Cells.key(other.name()).equals(key))
                                .count()
                        == 1;
        return unique ? "from: " + quoted(column.name()) : "position: " + (column.position() + 1);
    }

    private static String list(List<String> texts) {
        return texts.stream().map(FormatText::quoted).collect(Collectors.joining(", ", "[", "]"));
    }

    static String quoted(String text) {
        StringBuilder quoted = new StringBuilder("\"");
        text.codePoints().forEach(c -> {
            if (c == '"' || c == '\\' || !isPrintable(c)) {
                quoted.append(String.format(Locale.ROOT, "\\u%04X", c));
            } else {
                quoted.appendCodePoint(c);
            }
        });
        return quoted.append('"').toString();
    }

    private static String comment(String text) {
        StringBuilder comment = new StringBuilder("# ");
        text.codePoints().forEach(c -> comment.appendCodePoint(isPrintable(c) ? c : ' '));
        return comment.toString();
    }

    private static boolean isPrintable(int c) {
        return !Character.isISOControl(c)
                && c != 0x2028
                && c != 0x2029
                && c != 0xFEFF
                && c != 0xFFFE
                && c != 0xFFFF
                && Character.getType(c) != Character.SURROGATE;
    }
}
