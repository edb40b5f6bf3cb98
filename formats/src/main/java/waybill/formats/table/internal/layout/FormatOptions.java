package waybill.formats.table.internal.layout;

import static waybill.formats.BadInputException.quote;

import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import waybill.formats.ConfigNode;
import waybill.formats.Spelling;
import waybill.formats.table.internal.rows.Cursor;
import waybill.formats.table.internal.rows.RawRow;
import waybill.formats.table.internal.values.DateOrder;
import waybill.formats.table.internal.values.Dates;
import waybill.formats.table.internal.values.DecimalMark;

/** The keys of a format file that concern the whole table. Null means that the key is left out. */
public record FormatOptions(
        @Nullable Charset encoding,
        @Nullable Character separator,
        HeaderRule header,
        @Nullable Integer width,
        ExtraCells extraCells,
        List<String> skipRows,
        @Nullable DateOrder dateOrder,
        DateOrder dottedDateOrder,
        int twoDigitYearsFrom,
        DecimalMark decimalMark,
        @Nullable String sheet,
        @Nullable Character space,
        @Nullable String blank,
        MissingCells missingCells,
        @Nullable String layout) {

    enum HeaderRule {
        OPTIONAL,
        REQUIRED
    }

    enum MissingCells {
        REJECT,
        EMPTY
    }

    enum ExtraCells {
        REJECT,
        IGNORE
    }

    static FormatOptions of(ConfigNode root) {
        return new FormatOptions(
                root.find("encoding").map(FormatOptions::charset).orElse(null),
                root.find("separator").map(FormatOptions::separator).orElse(null),
                choice(root, "header", HeaderRule.OPTIONAL),
                root.find("width").map(FormatOptions::count).orElse(null),
                choice(root, "extraCells", ExtraCells.REJECT),
                texts(root, "skipRows"),
                root.find("dateOrder").map(node -> node.choice(DateOrder.class)).orElse(null),
                choice(root, "dottedDateOrder", DateOrder.DAY_FIRST),
                root.find("twoDigitYearsFrom")
                        .map(node -> between(node, 1000, 9900))
                        .orElse(Dates.DEFAULT_PIVOT),
                choice(root, "decimalMark", DecimalMark.POINT),
                root.find("sheet").map(ConfigNode::text).orElse(null),
                root.find("space").map(FormatOptions::space).orElse(null),
                root.find("blank").map(ConfigNode::text).orElse(null),
                choice(root, "missingCells", MissingCells.REJECT),
                root.find("layout").map(ConfigNode::text).orElse(null));
    }

    /** The rows, with a space for each character that stands for one. */
    Cursor<RawRow> withSpaces(Cursor<RawRow> rows) {
        return space == null ? rows : rows.map(row -> row.withSpacesFor(space));
    }

    /** The rows, with an empty cell for each that is {@code blank} and, if the format allows it, for each that is missing. */
    Cursor<RawRow> withEmptyCells(Cursor<RawRow> rows, int cells) {
        if (blank == null && missingCells == MissingCells.REJECT) {
            return rows;
        }
        return rows.map(row -> {
            String[] written =
                    new String[missingCells == MissingCells.EMPTY ? Math.max(cells, row.size()) : row.size()];
            Arrays.setAll(written, at -> row.cell(at).equals(blank) ? "" : row.untrimmed(at));
            return new RawRow(row.line(), row.text(), written, row.fault(), row.exact());
        });
    }

    /** Whether {@code skipRows} names a row that starts so. */
    boolean skips(String first) {
        return skipRows.stream().anyMatch(start -> first.regionMatches(true, 0, start, 0, start.length()));
    }

    static <E extends Enum<E>> E choice(ConfigNode parent, String key, E otherwise) {
        return parent.find(key)
                .map(node -> node.choice(otherwise.getDeclaringClass()))
                .orElse(otherwise);
    }

    static List<String> texts(ConfigNode parent, String key) {
        return parent.find(key).stream()
                .flatMap(node -> node.items().stream())
                .map(ConfigNode::text)
                .toList();
    }

    /** A width or a position, from 1. */
    static int count(ConfigNode node) {
        return between(node, 1, Short.MAX_VALUE);
    }

    static int between(ConfigNode node, int least, int most) {
        int number = node.integer();
        if (number < least || number > most) {
            throw node.problem(number + " is out of range. Give a number from " + least + " to " + most + ".");
        }
        return number;
    }

    private static Charset charset(ConfigNode node) {
        try {
            return Charset.forName(node.text());
        } catch (IllegalArgumentException e) {
            throw node.problem(quote(node.text()) + " is not an encoding."
                    + Spelling.suggestion(
                            node.text(), Charset.availableCharsets().keySet()));
        }
    }

    private static char space(ConfigNode node) {
        String text = node.text();
        if (text.length() != 1 || Character.isLetterOrDigit(text.charAt(0)) || "-.,".contains(text)) {
            throw node.problem(quote(text)
                    + " cannot stand for a space. Give one character in quotes that is no part of a word or a number.");
        }
        return text.charAt(0);
    }

    private static char separator(ConfigNode node) {
        String text = node.text().equals("tab") ? "\t" : node.text();
        if (text.length() != 1 || "\"\r\n\0".contains(text)) {
            throw node.problem(quote(text) + " cannot be a separator. Give one character in quotes, or the word tab.");
        }
        return text.charAt(0);
    }
}
