package waybill.formats.table.internal.values;

import java.math.BigDecimal;
import java.util.Currency;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Reads numbers as people write money. It runs for every cell, so it uses neither patterns nor exceptions. */
public final class Amounts {
    private static final int LONGEST = 100;
    private static final int DIGITS_IN_A_LONG = 18;

    private final String text;
    private int at;
    private int signs;
    private boolean negative;
    private boolean inBrackets;
    private boolean hasSymbol;
    private boolean hasCode;
    private boolean credit;

    /** How an amount shows its side. */
    public enum Marking {
        NONE,
        /** By {@code Cr}. */
        CREDIT,
        /** By a sign, by brackets or by {@code Dr}. */
        OTHER
    }

    private Amounts(String text) {
        this.text = Cells.narrow(text);
    }

    /** The number in a trimmed cell, or null if it is none with this decimal mark. */
    public static @Nullable BigDecimal read(String cell, DecimalMark mark) {
        return cell.length() > LONGEST ? null : new Amounts(cell).amount(mark);
    }

    public static boolean isAmount(String cell) {
        return read(cell, DecimalMark.POINT) != null || read(cell, DecimalMark.COMMA) != null;
    }

    public static boolean isCurrencyCode(String cell) {
        return Currencies.CODES.contains(cell);
    }

    /** Null for zero, which has no side, and for a cell that is no amount. */
    public static @Nullable Marking marking(String cell) {
        for (DecimalMark mark : DecimalMark.values()) {
            Amounts reader = new Amounts(cell);
            BigDecimal number = cell.length() > LONGEST ? null : reader.amount(mark);
            if (number != null && number.signum() != 0) {
                return reader.signs == 0 ? Marking.NONE : reader.credit ? Marking.CREDIT : Marking.OTHER;
            }
        }
        return null;
    }

    private @Nullable BigDecimal amount(DecimalMark mark) {
        if (!readSignAndCurrency(true)) {
            return null;
        }
        if (at == text.length()) {
            // A spreadsheet's accounting style writes zero as "$ -".
            return hasSymbol && signs == 1 && text.endsWith("-") ? BigDecimal.ZERO : null;
        }
        BigDecimal number = number(mark);
        if (number == null || !readSignAndCurrency(false) || at < text.length() || inBrackets || signs > 1) {
            return null;
        }
        return negative ? number.negate() : number;
    }

    /** Reads up to the next part of a number. False if something else stands there. */
    private boolean readSignAndCurrency(boolean beforeNumber) {
        while (at < text.length()) {
            char c = text.charAt(at);
            if (Cells.isDigit(c) || c == '.' || c == ',') {
                return true;
            }
            if (Character.isLetter(c)) {
                if (!readWord()) {
                    return false;
                }
                continue;
            }
            if (c == '-' || c == '−' || c == '–' || c == '▲' || c == '△' || c == '+') {
                sign(c != '+');
            } else if (c == '(' && beforeNumber) {
                sign(true);
                inBrackets = true;
            } else if (c == ')' && inBrackets && !beforeNumber) {
                inBrackets = false;
            } else if (Character.getType(c) == Character.CURRENCY_SYMBOL && c != '¢' && !hasSymbol) {
                hasSymbol = true;
            } else if (!Cells.isSpace(c)) {
                return false;
            }
            at++;
        }
        return true;
    }

    private boolean readWord() {
        int end = Cells.skipLetters(text, at);
        String word = text.substring(at, end);
        at = end;
        if (word.equalsIgnoreCase("CR") || word.equalsIgnoreCase("DR")) {
            credit = word.equalsIgnoreCase("CR");
            sign(!credit);
            at += at == text.length() - 1 && text.endsWith(".") ? 1 : 0;
            return true;
        }
        if (hasCode) {
            return false;
        }
        hasCode = true;
        if (Currencies.ABBREVIATIONS.contains(word)) {
            // The point in "Fr.50" is not a decimal mark.
            at += text.startsWith(".", at) ? 1 : 0;
            return true;
        }
        return Currencies.CODES.contains(word) || (text.startsWith("$", at) && Currencies.DOLLARS.contains(word));
    }

    private void sign(boolean minus) {
        signs++;
        negative = minus;
    }

    private @Nullable BigDecimal number(DecimalMark mark) {
        int start = at;
        at = Cells.skipDigits(text, at);
        if (!readGroups(start, mark)) {
            return null;
        }
        int scale = 0;
        if (at < text.length() && text.charAt(at) == mark.symbol()) {
            int fraction = at + 1;
            at = Cells.skipDigits(text, fraction);
            scale = at - fraction;
            if (scale == 0) {
                return null;
            }
        }
        return at == start ? null : digits(start, scale);
    }

    /** Groups must have their proper sizes, for that is what tells 1,50 from 1,500. */
    private boolean readGroups(int start, DecimalMark mark) {
        if (at + 1 >= text.length() || !Cells.isDigit(text.charAt(at + 1))) {
            return true;
        }
        char grouper = text.charAt(at);
        if (grouper != mark.rival().symbol() && grouper != '\'' && grouper != '’' && !Character.isSpaceChar(grouper)) {
            return true;
        }
        int first = at - start;
        int size = 0;
        int middle = 0;
        while (at + 1 < text.length() && text.charAt(at) == grouper && Cells.isDigit(text.charAt(at + 1))) {
            if (middle != 0 && size != middle) {
                return false;
            }
            middle = size;
            int group = at + 1;
            at = Cells.skipDigits(text, group);
            size = at - group;
        }
        boolean indian = middle == 2 && first <= 2 && grouper == ',';
        return size == 3
                && first >= 1
                && first <= 3
                && text.charAt(start) != '0'
                && (middle == 0 || middle == 3 || indian);
    }

    private BigDecimal digits(int start, int scale) {
        if (at - start > DIGITS_IN_A_LONG) {
            StringBuilder digits = new StringBuilder();
            text.substring(start, at)
                    .chars()
                    .filter(c -> Cells.isDigit((char) c))
                    .forEach(digits::appendCodePoint);
            return new BigDecimal(digits.toString()).movePointLeft(scale);
        }
        long unscaled = 0;
        for (int i = start; i < at; i++) {
            char c = text.charAt(i);
            if (Cells.isDigit(c)) {
                unscaled = unscaled * 10 + (c - '0');
            }
        }
        return BigDecimal.valueOf(unscaled, scale);
    }

    /** A class of its own, so that the JDK's currency data loads only for a file that needs it. */
    private static final class Currencies {
        static final Set<String> CODES = Currency.getAvailableCurrencies().stream()
                .map(Currency::getCurrencyCode)
                .collect(Collectors.toUnmodifiableSet());
        static final Set<String> ABBREVIATIONS =
                Set.of("kr", "Kr", "Fr", "SFr", "Rs", "zł", "Kč", "Ft", "lei", "円", "元", "원", "руб", "грн", "лв");
        static final Set<String> DOLLARS = Set.of("US", "A", "AU", "C", "CA", "HK", "MX", "NT", "NZ", "R", "S");
    }
}
