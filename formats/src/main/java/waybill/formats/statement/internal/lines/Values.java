package waybill.formats.statement.internal.lines;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import waybill.formats.BadInputException;
import waybill.formats.internal.CauseKind;

/** Dates, texts and references as MT940 and BAI2 write them. */
public final class Values {
    /** The next step for a file that the bank wrote and nobody should have edited. */
    public static final String ASK_AGAIN = " Download the file again, and if it is the same, ask the bank.";

    private static final Pattern SIX_DIGITS = Pattern.compile("\\d{6}");
    private static final Pattern SPACES = Pattern.compile(" {2,}");
    private static final Pattern PLACEHOLDER = Pattern.compile("(?i)NON?REF|NOT ?PROVIDED|NONE|N/?A|[EKMP]REF|[0 /-]*");
    private static final Pattern NO_ID = Pattern.compile("[^1-9]*+|0*+\\d{1,4}");
    private static final int FIRST_YEAR = 1980;

    private Values() {}

    /** Reads YYMMDD. */
    public static LocalDate date(long line, String text) {
        LocalDate date = null;
        if (SIX_DIGITS.matcher(text).matches()) {
            int year = FIRST_YEAR + Math.floorMod(Integer.parseInt(text.substring(0, 2)) - FIRST_YEAR, 100);
            date = dayIn(year, text.substring(2));
        }
        if (date == null) {
            throw BadInputException.at(
                    CauseKind.BAD_STATEMENT,
                    line,
                    BadInputException.quote(text) + " is not a date as YYMMDD." + ASK_AGAIN);
        }
        return date;
    }

    /** Reads four digits as MMDD; null if there is no such day. Interest is reckoned to 30 February, the month's last day. */
    public static @Nullable LocalDate dayIn(int year, String digits) {
        int month = Integer.parseInt(digits.substring(0, 2));
        int day = Integer.parseInt(digits.substring(2));
        try {
            return month == 2 && (day == 29 || day == 30)
                    ? YearMonth.of(year, month).atEndOfMonth()
                    : LocalDate.of(year, month, day);
        } catch (DateTimeException e) {
            return null;
        }
    }

    /** The text without its padding, or null if it is blank. */
    public static @Nullable String text(@Nullable String padded) {
        return padded == null || padded.isBlank()
                ? null
                : SPACES.matcher(padded.strip()).replaceAll(" ");
    }

    /** The reference, or null if it only says that there is none. */
    public static @Nullable String reference(@Nullable String padded) {
        String text = text(padded);
        return text == null || PLACEHOLDER.matcher(text).matches() ? null : text;
    }

    /** The bank's reference if it can tell entries apart. Words cannot, and a small number is a row's or a batch's. */
    public static @Nullable String bankId(@Nullable String padded) {
        String text = text(padded);
        return text == null || NO_ID.matcher(text).matches() ? null : text;
    }
}
