package waybill.formats.table;

import static waybill.formats.BadInputException.quote;

import java.nio.charset.Charset;
import java.util.List;
import org.jspecify.annotations.Nullable;
import waybill.formats.ConfigNode;
import waybill.formats.Spelling;

/** The keys of a format file that concern the whole table. Null means that the key is left out. */
record Settings(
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
        @Nullable Character space) {

    enum HeaderRule {
        OPTIONAL,
        REQUIRED
    }

    enum ExtraCells {
        REJECT,
        IGNORE
    }

    static Settings of(ConfigNode root) {
        return new Settings(
                root.find("encoding").map(Settings::charset).orElse(null),
                root.find("separator").map(Settings::separator).orElse(null),
                root.find("header").map(node -> node.choice(HeaderRule.class)).orElse(HeaderRule.OPTIONAL),
                root.find("width")
                        .map(node -> between(node, 1, Short.MAX_VALUE))
                        .orElse(null),
                root.find("extraCells")
                        .map(node -> node.choice(ExtraCells.class))
                        .orElse(ExtraCells.REJECT),
                texts(root, "skipRows"),
                root.find("dateOrder").map(node -> node.choice(DateOrder.class)).orElse(null),
                root.find("dottedDateOrder")
                        .map(node -> node.choice(DateOrder.class))
                        .orElse(DateOrder.DAY_FIRST),
                root.find("twoDigitYearsFrom")
                        .map(node -> between(node, 1000, 9900))
                        .orElse(Dates.DEFAULT_PIVOT),
                root.find("decimalMark")
                        .map(node -> node.choice(DecimalMark.class))
                        .orElse(DecimalMark.POINT),
                root.find("sheet").map(ConfigNode::text).orElse(null),
                root.find("space").map(Settings::space).orElse(null));
    }

    /** Whether {@code skipRows} names a row that starts so. */
    boolean skips(String first) {
        return skipRows.stream().anyMatch(start -> first.regionMatches(true, 0, start, 0, start.length()));
    }

    static List<String> texts(ConfigNode parent, String key) {
        return parent.find(key).stream()
                .flatMap(node -> node.items().stream())
                .map(ConfigNode::text)
                .toList();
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
