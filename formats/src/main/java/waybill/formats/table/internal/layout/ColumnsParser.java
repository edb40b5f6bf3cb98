package waybill.formats.table.internal.layout;

import static waybill.formats.BadInputException.quote;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import waybill.formats.ConfigNode;
import waybill.formats.Spelling;
import waybill.formats.ValueType;
import waybill.formats.table.Column;
import waybill.formats.table.internal.values.DateOrder;
import waybill.formats.table.internal.values.Dates;

/** Reads the {@code columns} of a format file, and the filters that refer to them. */
final class ColumnsParser {
    private static final List<String> PLACE_KEYS = List.of("from", "position", "at", "constant", "absent");
    private static final List<String> TEXT_KEYS = List.of("trim", "case", "continues");
    private static final List<String> NUMBER_KEYS =
            List.of("plus", "minus", "sign", "negate", "side", "decimals", "unmarked");
    private static final List<String> CELL_KEYS = List.of("aliases", "optional", "required", "lookup");

    private final List<ColumnRule> fields = new ArrayList<>();
    private final List<SourceCell> sources = new ArrayList<>();
    private boolean ordered = true;

    ColumnsParser(ConfigNode section) {
        section.entries().forEach((name, node) -> fields.add(field(name, node)));
        if (sources.isEmpty()) {
            throw section.problem("no column is read from the file. Add one.");
        }
    }

    List<ColumnRule> fields() {
        return List.copyOf(fields);
    }

    List<SourceCell> sources() {
        return List.copyOf(sources);
    }

    boolean isOrdered() {
        return ordered;
    }

    RowFilter filter(ConfigNode rule) {
        rule.allowOnly("column", "from", "position", "at", "type", "is", "below", "above");
        List<String> places = Stream.of("column", "from", "position", "at")
                .filter(key -> rule.find(key).isPresent())
                .toList();
        if (places.size() != 1) {
            throw rule.problem("a filter needs one of column, from, position and at. Give just one.");
        }
        boolean stored = places.contains("column");
        refuse(rule, List.of("type"), stored, "a filter on a cell that is not stored");
        int column = stored ? indexOf(rule.get("column")) : RowFilter.NOT_STORED;
        ColumnRule tested = stored
                ? fields.get(column)
                : read("filterOut." + String.join("/", FormatOptions.texts(rule, places.get(0))), rule);
        ValueType type = tested.column().type();
        boolean range = rule.find("below").isPresent() || rule.find("above").isPresent();
        if (range == rule.find("is").isPresent()) {
            throw rule.problem("a filter takes either is, or below and above. Give one of the two.");
        }
        if (range && type == ValueType.TEXT) {
            throw rule.problem(tested.column().name() + " is text, which is neither below nor above anything. Use is"
                    + (stored ? "." : ", or give a type."));
        }
        List<String> words = new ArrayList<>();
        List<Object> values = new ArrayList<>();
        for (String text : FormatOptions.texts(rule, "is")) {
            Object value = type == ValueType.TEXT ? null : value(text, type);
            if (value == null) {
                words.add(text);
                if (type == ValueType.TEXT && tested.lookup() != null) {
                    values.add(text);
                }
            } else {
                values.add(value);
            }
        }
        return new RowFilter(
                column,
                tested,
                words,
                values,
                rule.find("below").map(node -> literal(node, type)).orElse(null),
                rule.find("above").map(node -> literal(node, type)).orElse(null));
    }

    private int indexOf(ConfigNode name) {
        List<String> names = fields.stream().map(field -> field.column().name()).toList();
        if (!names.contains(name.text())) {
            throw name.problem(name.text() + " is not a column." + Spelling.suggestion(name.text(), names)
                    + " To test a cell that is not stored, use from in place of column.");
        }
        return names.indexOf(name.text());
    }

    private ColumnRule field(String name, ConfigNode node) {
        node.allowOnly(Stream.of(List.of("type"), PLACE_KEYS, CELL_KEYS, TEXT_KEYS, NUMBER_KEYS)
                .flatMap(List::stream)
                .toArray(String[]::new));
        return read(name, node);
    }

    private ColumnRule read(String name, ConfigNode node) {
        ValueType type = FormatOptions.choice(node, "type", ValueType.TEXT);
        if (PLACE_KEYS.stream().filter(key -> node.find(key).isPresent()).count() > 1) {
            throw node.problem(
                    name + " can have only one of " + String.join(", ", PLACE_KEYS) + ". Remove the others.");
        }
        boolean inFile = node.find("constant").isEmpty() && !flag(node, "absent", false);
        refuse(node, CELL_KEYS, !inFile, "a column that is read from the file");
        refuse(node, TEXT_KEYS, !inFile || type != ValueType.TEXT, "a text column that is read from the file");
        refuse(
                node,
                NUMBER_KEYS,
                !inFile || (type != ValueType.AMOUNT && type != ValueType.DECIMAL),
                "an amount or decimal column that is read from the file");
        ValueLookup lookup =
                node.find("lookup").map(value -> ValueLookup.of(value, type)).orElse(null);
        refuse(node, NUMBER_KEYS, lookup != null, "a column without a lookup");
        int decimals = node.find("decimals")
                .map(value -> FormatOptions.between(value, 0, 9))
                .orElse(0);
        return new ColumnRule(
                new Column(name, type),
                inFile ? source(name, lookup == null ? type : ValueType.TEXT, node, decimals) : null,
                node.find("constant").map(value -> literal(value, type)).orElse(null),
                flag(node, "required", false),
                lookup,
                new ColumnRule.TextRules(
                        flag(node, "trim", true),
                        FormatOptions.choice(node, "case", ColumnRule.LetterCase.KEEP),
                        flag(node, "continues", false)),
                new ColumnRule.NumberRules(
                        node.find("unmarked")
                                .map(value -> value.choice(ColumnRule.Unmarked.class))
                                .orElse(null),
                        operand(node, name, "plus", type, decimals),
                        operand(node, name, "minus", type, decimals),
                        node.find("sign")
                                .map(value -> sign(name + ".sign", value))
                                .orElse(null),
                        flag(node, "negate", false),
                        FormatOptions.choice(node, "side", ColumnRule.Side.BOTH)));
    }

    private @Nullable SourceCell operand(ConfigNode column, String name, String key, ValueType type, int decimals) {
        return column.find(key)
                .map(node -> secondSource(name + "." + key, type, node.allowOnly("from", "position", "at"), decimals))
                .orElse(null);
    }

    private ColumnRule.Sign sign(String id, ConfigNode node) {
        node.allowOnly("from", "position", "at", "positive", "negative");
        List<String> positive = FormatOptions.texts(node, "positive");
        List<String> negative = FormatOptions.texts(node, "negative");
        if (positive.isEmpty() || negative.isEmpty() || !Collections.disjoint(positive, negative)) {
            throw node.problem("sign needs words under positive, and other words under negative.");
        }
        return new ColumnRule.Sign(secondSource(id, ValueType.TEXT, node, 0), positive, negative);
    }

    private SourceCell secondSource(String id, ValueType type, ConfigNode node, int decimals) {
        if (PLACE_KEYS.stream().filter(key -> node.find(key).isPresent()).count() != 1) {
            throw node.problem(id + " needs either from or position; in a fixed-width file, at.");
        }
        return source(id, type, node, decimals);
    }

    private SourceCell source(String id, ValueType type, ConfigNode node, int decimals) {
        CharRange span = node.find("at").map(CharRange::of).orElse(null);
        int position = node.find("position")
                .map(value -> FormatOptions.count(value) - 1)
                .orElse(span == null ? SourceCell.NOWHERE : sources.size());
        refuse(
                node,
                List.of("aliases", "optional"),
                position != SourceCell.NOWHERE,
                "a column that is found by its name");
        List<String> names = new ArrayList<>(FormatOptions.texts(node, "from"));
        ordered &= names.isEmpty() && position == SourceCell.NOWHERE;
        if (names.isEmpty() && position == SourceCell.NOWHERE) {
            names.add(id);
        }
        names.addAll(FormatOptions.texts(node, "aliases"));
        if (names.contains("")) {
            throw node.problem(id + " has an empty header name. Take a column without a name by its position.");
        }
        SourceCell source = new SourceCell(
                sources.size(), id, type, List.copyOf(names), position, flag(node, "optional", false), span, decimals);
        sources.add(source);
        return source;
    }

    private static void refuse(ConfigNode node, List<String> keys, boolean misplaced, String properPlace) {
        for (String key : keys) {
            if (misplaced && node.find(key).isPresent()) {
                throw node.get(key).problem(key + " applies only to " + properPlace + ". Remove it.");
            }
        }
    }

    private static boolean flag(ConfigNode node, String key, boolean otherwise) {
        return node.find(key).map(ConfigNode::flag).orElse(otherwise);
    }

    static Object literal(ConfigNode node, ValueType type) {
        Object value = value(node.text(), type);
        if (value == null) {
            throw node.problem(quote(node.text())
                    + " does not suit the column's type. Write a date as 2026-01-31, and a number as 1234.5.");
        }
        return value;
    }

    static @Nullable Object value(String text, ValueType type) {
        return switch (type) {
            case TEXT -> text;
            case DATE ->
                text.matches("\\d{4}-\\d\\d-\\d\\d")
                        ? Dates.read(text, DateOrder.YEAR_FIRST, Dates.DEFAULT_PIVOT)
                        : null;
            case INTEGER -> text.matches("-?\\d{1,18}") ? Long.valueOf(text) : null;
            case DECIMAL, AMOUNT ->
                text.matches("-?\\d+(\\.\\d+)?") && ValueType.fitsExactly(new BigDecimal(text))
                        ? new BigDecimal(text)
                        : null;
        };
    }
}
