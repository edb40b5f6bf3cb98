package waybill.formats.table.internal.values;

import java.time.LocalDate;
import java.time.Month;
import java.time.Year;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads dates as people write them. It runs for every cell, so it uses neither patterns nor exceptions. */
public final class Dates {
    /** Two-digit years mean this year or one of the 99 after it, unless the format names another. */
    public static final int DEFAULT_PIVOT = 1970;

    private static final Set<String> ORDINALS = Set.of("st", "nd", "rd", "th", "er");
    private static final Set<String> AFTER_TIME = Set.of("am", "pm", "a", "p", "m", "z", "uhr");

    /** As in 14 marca 2026 r. and 2026. 03. 14. */
    private static final List<String> ENDINGS = List.of(" г", " р", " r", ".");

    private final String text;
    private final int pivot;
    private int at;

    private Dates(String text, int pivot) {
        this.text = text;
        this.pivot = pivot;
    }

    /** The date in a trimmed cell, or null if it is none in this order. A time after it is dropped. */
    public static @Nullable LocalDate read(String cell, DateOrder order, int pivot) {
        Dates reader = new Dates(Cells.narrow(cell), pivot);
        LocalDate date = Cells.startsWithDigit(reader.text) ? reader.numberFirst(order) : reader.wordFirst(order);
        return date != null && reader.onlyTimeRemains() ? date : null;
    }

    public static boolean isDate(String cell) {
        return read(cell, DateOrder.MONTH_FIRST, DEFAULT_PIVOT) != null
                || read(cell, DateOrder.DAY_FIRST, DEFAULT_PIVOT) != null;
    }

    public static boolean isDotted(String cell) {
        return cell.startsWith(".", Cells.skipDigits(cell, 0));
    }

    private @Nullable LocalDate numberFirst(DateOrder order) {
        int start = at;
        int first = number(8);
        int digits = at - start;
        if (digits == 8) {
            // A year such as 1012 shows that this is not year first, but 10122024.
            return first < 1900_00_00 ? null : date(first / 10_000, first / 100 % 100, first % 100);
        }
        if (first < 0 || (digits > 2 && digits != 4) || at == text.length()) {
            return null;
        }
        char separator = text.charAt(at);
        if (digits == 4 && (separator == '年' || separator == '년')) {
            at++;
            return date(first, numberBefore("月월"), numberBefore("日일"));
        }
        int next = Cells.skipSpaces(text, at + 1);
        if ((separator == '/' || separator == '.' || separator == '-') && Cells.skipDigits(text, next) > next) {
            at = next;
            return threeNumbers(first, digits, separator, order);
        }
        skipOrdinal();
        int month = monthName(true);
        if (digits == 4) {
            return date(first, month, number(2));
        }
        return order == DateOrder.YEAR_FIRST && Cells.skipDigits(text, at) - at <= 2
                ? date(fullYear(first, digits), month, number(2))
                : date(year(), month, first);
    }

    private @Nullable LocalDate threeNumbers(int first, int digits, char separator, DateOrder order) {
        int second = number(2);
        if (at == text.length() || text.charAt(at) != separator) {
            return null;
        }
        at = Cells.skipSpaces(text, at + 1);
        if (digits == 4 || order == DateOrder.YEAR_FIRST) {
            return date(fullYear(first, digits), second, number(2));
        }
        return order == DateOrder.MONTH_FIRST ? date(year(), first, second) : date(year(), second, first);
    }

    private @Nullable LocalDate wordFirst(DateOrder order) {
        int end = Cells.skipLetters(text, 0);
        if (end > 0 && MonthNames.isWeekday(text.substring(0, end))) {
            at = end;
            skipPunctuation();
            if (Cells.skipDigits(text, at) > at) {
                return numberFirst(order);
            }
        }
        int month = monthName(false);
        int day = number(2);
        skipOrdinal();
        skipPunctuation();
        return date(year(), month, day);
    }

    /** The number before one of these units, as in 3月; or -1. */
    private int numberBefore(String units) {
        at = Cells.skipSpaces(text, at);
        int number = number(2);
        if (at == text.length() || units.indexOf(text.charAt(at)) < 0) {
            return -1;
        }
        at++;
        return number;
    }

    private int monthName(boolean afterNumber) {
        skipFiller();
        int start = at;
        at = Cells.skipLetters(text, at);
        String word = text.substring(start, at);
        skipFiller();
        int month = word.isEmpty() ? 0 : MonthNames.number(word);
        boolean betweenNumbers = afterNumber && !word.isEmpty() && Cells.skipDigits(text, at) > at;
        return month == 0 && betweenNumbers ? MonthNames.numberInFurtherLanguages(word) : month;
    }

    /** As in 14 de marzo de 2026. */
    private void skipFiller() {
        skipPunctuation();
        at += text.startsWith("de ", at) ? 3 : 0;
    }

    private void skipOrdinal() {
        int end = Cells.skipLetters(text, at);
        if (ORDINALS.contains(text.substring(at, end))) {
            at = end;
        }
    }

    private void skipPunctuation() {
        while (at < text.length() && (Cells.isSpace(text.charAt(at)) || "-/.,".indexOf(text.charAt(at)) >= 0)) {
            at++;
        }
    }

    /** The number that stands here, or -1 if there is none or it is too long. */
    private int number(int mostDigits) {
        int start = at;
        int number = 0;
        while (at < text.length() && Cells.isDigit(text.charAt(at))) {
            number = number * 10 + (text.charAt(at++) - '0');
        }
        return at == start || at - start > mostDigits ? -1 : number;
    }

    private int year() {
        int start = at;
        int year = number(4);
        return fullYear(year, at - start);
    }

    private int fullYear(int year, int digits) {
        return switch (digits) {
            case 2 -> pivot + Math.floorMod(year - pivot, 100);
            case 4 -> year;
            default -> -1;
        };
    }

    private static @Nullable LocalDate date(int year, int month, int day) {
        boolean real = year >= 1000
                && month >= 1
                && month <= 12
                && day >= 1
                && day <= Month.of(month).length(Year.isLeap(year));
        return real ? LocalDate.of(year, month, day) : null;
    }

    private boolean onlyTimeRemains() {
        if (at == text.length()) {
            return true;
        }
        for (String ending : ENDINGS) {
            at += text.startsWith(ending, at) ? ending.length() : 0;
        }
        if (at == text.length()) {
            return true;
        }
        char lead = text.charAt(at);
        if (lead != 'T' && lead != ',' && !Cells.isSpace(lead)) {
            return false;
        }
        at = Cells.skipSpaces(text, at + 1);
        int hour = number(2);
        if (hour < 0 || hour > 24 || !text.startsWith(":", at++)) {
            return false;
        }
        int minute = number(2);
        return minute >= 0 && minute < 60 && onlySecondsAndZoneRemain();
    }

    private boolean onlySecondsAndZoneRemain() {
        while (at < text.length()) {
            char c = text.charAt(at);
            if (Character.isLetter(c)) {
                String word = text.substring(at, Cells.skipLetters(text, at));
                boolean zone = word.length() <= 4 && word.equals(word.toUpperCase(Locale.ROOT));
                if (!zone && !AFTER_TIME.contains(word.toLowerCase(Locale.ROOT))) {
                    return false;
                }
                at += word.length();
            } else if (Cells.isDigit(c) || Cells.isSpace(c) || ":.,+-".indexOf(c) >= 0) {
                at++;
            } else {
                return false;
            }
        }
        return true;
    }
}
