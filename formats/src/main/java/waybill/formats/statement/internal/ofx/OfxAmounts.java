package waybill.formats.statement.internal.ofx;

import java.math.BigDecimal;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import waybill.formats.BadInputException;
import waybill.formats.internal.CauseKind;
import waybill.formats.statement.internal.BankValues;

/**
 * The amounts of one file. OFX allows a decimal point or comma and no thousands mark, but some banks write one, so 1,234 is
 * believed only if the rest of the file bears it out.
 */
final class OfxAmounts {
    private static final Pattern PLAIN = Pattern.compile("[+-]?(?=.?\\d)\\d{0,30}(?:([.,])\\d{0,18})?");
    private static final Pattern GROUPED =
            Pattern.compile("[+-]?[1-9]\\d{0,2}([.,])(?:\\d{2,3}\\1){0,6}\\d{3}(?:(?!\\1)[.,]\\d{1,18})?");
    private static final Set<String> THREE_DECIMALS = Set.of("BHD", "IQD", "JOD", "KWD", "LYD", "OMR", "TND");

    private boolean decimalPoint;
    private boolean decimalComma;
    private @Nullable BadInputException doubtfulPoint;
    private @Nullable BadInputException doubtfulComma;

    BigDecimal read(Aggregate source, String name, @Nullable String currency) {
        String written = source.get(name);
        String text = written == null ? "" : written.replace(" ", "");
        Matcher grouped = GROUPED.matcher(text);
        boolean mayBeGrouped = grouped.matches();
        if (mayBeGrouped && !PLAIN.matcher(text).matches()) {
            text = text.replace(grouped.group(1), "");
            mayBeGrouped = false;
        }
        Matcher plain = PLAIN.matcher(text);
        if (!plain.matches()) {
            throw BankValues.unreadable(source.line(), name, written, "an amount such as -1234.50");
        }
        boolean point = ".".equals(plain.group(1));
        boolean comma = ",".equals(plain.group(1));
        if (!mayBeGrouped || (currency != null && THREE_DECIMALS.contains(currency))) {
            decimalPoint |= point;
            decimalComma |= comma;
        } else if (point && doubtfulPoint == null) {
            doubtfulPoint = doubt(source.line(), name, text);
        } else if (comma && doubtfulComma == null) {
            doubtfulComma = doubt(source.line(), name, text);
        }
        return new BigDecimal(text.replace(',', '.'));
    }

    /** Call it at the end of the file. */
    void refuseDoubts() {
        if (doubtfulComma != null && (decimalPoint || !decimalComma)) {
            throw doubtfulComma;
        }
        if (doubtfulPoint != null && decimalComma) {
            throw doubtfulPoint;
        }
    }

    private static BadInputException doubt(long line, String name, String text) {
        return BadInputException.at(
                CauseKind.BAD_STATEMENT,
                line,
                "the mark in " + name + " " + text + " may stand before decimals or thousands, and the other amounts"
                        + " do not settle it. Write it with two decimals, or download another format.");
    }
}
