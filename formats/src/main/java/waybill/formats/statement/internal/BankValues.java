package waybill.formats.statement.internal;

import static waybill.formats.statement.internal.lines.Values.ASK_AGAIN;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import waybill.formats.BadInputException;
import waybill.formats.internal.CauseKind;

/** Values that the tagged formats, CAMT and OFX, write alike. */
public final class BankValues {

    private static final Pattern PLACEHOLDER =
            Pattern.compile("(?i)NOT[ _-]?(PROVIDED|AVAILABLE)|NON?[ _-]?REF|N/?A|NONE|NULL|UNKNOWN|[0 .?*/-]*");
    private static final Pattern DATE = Pattern.compile("([12]\\d{3})(-?)(\\d\\d)\\2(\\d\\d)");
    private static final Pattern CURRENCY = Pattern.compile("[A-Za-z]{3}");
    private static final Pattern SPACES = Pattern.compile("[\\s\\p{Z}\\p{Cc}]+");

    private BankValues() {}

    /** On one line, with single spaces. Null if it is blank. */
    public static @Nullable String tidy(String text) {
        String tidy = text.isBlank() ? "" : SPACES.matcher(text).replaceAll(" ").strip();
        return tidy.isEmpty() ? null : tidy;
    }

    /** The first that is present and no placeholder, such as NOTPROVIDED or 0. */
    public static @Nullable String firstReference(@Nullable String... candidates) {
        for (String candidate : candidates) {
            if (candidate != null && !PLACEHOLDER.matcher(candidate).matches()) {
                return candidate;
            }
        }
        return null;
    }

    /** The day with which a date or a time starts, whatever its zone: the bank's day is the one on its statement. */
    public static @Nullable LocalDate day(@Nullable String text) {
        Matcher date = DATE.matcher(text == null ? "" : text);
        try {
            return date.lookingAt()
                    ? LocalDate.of(
                            Integer.parseInt(date.group(1)),
                            Integer.parseInt(date.group(3)),
                            Integer.parseInt(date.group(4)))
                    : null;
        } catch (DateTimeException noSuchDay) {
            return null;
        }
    }

    /** Null if there is none, or it is XXX, which stands for an account in several currencies. */
    public static @Nullable String currency(@Nullable String code, long line) {
        if (code != null && !CURRENCY.matcher(code).matches()) {
            throw unreadable(line, "the currency", code, "a code such as EUR");
        }
        return code == null || code.equalsIgnoreCase("XXX") ? null : code.toUpperCase(Locale.ROOT);
    }

    public static BadInputException unreadable(long line, String what, @Nullable String value, String expected) {
        return BadInputException.at(
                CauseKind.BAD_STATEMENT,
                line,
                what + " is " + (value == null ? "missing" : BadInputException.quote(value)) + ", where " + expected
                        + " is expected." + ASK_AGAIN);
    }
}
