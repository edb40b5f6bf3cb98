package waybill.formats.export;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.HexFormat;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import waybill.formats.BadInputException;
import waybill.formats.ConfigNode;
import waybill.formats.ValueType;
import waybill.formats.internal.CauseKind;

/**
 * How one column is written.
 *
 * @param width for fixed width; 0 if none is given
 * @param decimals the least number of decimals for a number; it is never rounded
 * @param right whether it is padded on the left; null for "if it is a number"
 */
record ExportColumn(
        String name,
        int width,
        int decimals,
        @Nullable Boolean right,
        char pad,
        @Nullable DateTimeFormatter datePattern) {
    private enum Align {
        LEFT,
        RIGHT
    }

    static ExportColumn plain(String name) {
        return new ExportColumn(name, 0, 0, null, ' ', null);
    }

    static ExportColumn of(String name, ConfigNode node) {
        node.allowOnly("width", "decimals", "align", "pad", "datePattern");
        return new ExportColumn(
                name,
                node.find("width").map(ConfigNode::integer).orElse(0),
                node.find("decimals").map(ConfigNode::integer).orElse(0),
                node.find("align")
                        .map(align -> align.choice(Align.class) == Align.RIGHT)
                        .orElse(null),
                node.find("pad").map(ExportFormat::character).orElse(' '),
                node.find("datePattern").map(ExportColumn::pattern).orElse(null));
    }

    String text(@Nullable Object value, long row) {
        if (value == null) {
            return "";
        }
        if (value instanceof Number number && !isNonFinite(value)) {
            BigDecimal exact = exact(number);
            return (exact.scale() < decimals ? exact.setScale(decimals) : exact).toPlainString();
        }
        String text = value instanceof byte[] bytes ? "\\x" + HexFormat.of().formatHex(bytes) : value.toString();
        try {
            return datePattern == null ? text : datePattern.format(LocalDate.parse(text));
        } catch (DateTimeException e) {
            throw fault(row, text, "is not a date");
        }
    }

    String padded(@Nullable Object value, long row) {
        String text = text(value, row);
        int length = text.codePointCount(0, text.length());
        if (length > width || text.indexOf('\n') >= 0 || text.indexOf('\r') >= 0) {
            throw fault(row, text, length > width ? "is longer than its width of " + width : "has a line break");
        }
        char filler = pad == '0' && (value == null || isNonFinite(value)) ? ' ' : pad;
        String padding = String.valueOf(filler).repeat(width - length);
        if (!requireNonNullElse(right, value instanceof Number)) {
            return text + padding;
        }
        return filler == '0' && text.startsWith("-") ? "-" + padding + text.substring(1) : padding + text;
    }

    private BadInputException fault(long row, String text, String cause) {
        return new BadInputException(
                CauseKind.UNWRITABLE,
                "row " + row + ": " + name + " " + BadInputException.quote(text) + " " + cause
                        + ". Change the export's column or its query.");
    }

    private static boolean isNonFinite(Object value) {
        return (value instanceof Double wide && !Double.isFinite(wide))
                || (value instanceof Float narrow && !Float.isFinite(narrow));
    }

    private static BigDecimal exact(Number number) {
        if (number instanceof BigDecimal decimal) {
            return decimal;
        }
        if (number instanceof Float) {
            return new BigDecimal(number.toString()).stripTrailingZeros();
        }
        if (number instanceof Double) {
            // Whole cents are by far the most common, and need no trip through a string.
            long cents = Math.round(number.doubleValue() * 100);
            BigDecimal value = Math.abs(cents) < 1e15 && cents / 100.0 == number.doubleValue()
                    ? BigDecimal.valueOf(cents, 2)
                    : ValueType.fromStored(number.doubleValue());
            return value.stripTrailingZeros();
        }
        return BigDecimal.valueOf(number.longValue());
    }

    private static DateTimeFormatter pattern(ConfigNode node) {
        try {
            return DateTimeFormatter.ofPattern(node.text(), Locale.ENGLISH);
        } catch (IllegalArgumentException e) {
            throw node.problem("this is not a date pattern such as MM/dd/yyyy: " + e.getMessage() + ".");
        }
    }
}
