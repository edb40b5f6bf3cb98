package waybill.formats.table.internal.values;

import java.text.Normalizer;
import java.util.Locale;

/** Small questions about the text of a cell. */
public final class Cells {
    private Cells() {}

    /** Includes no-break spaces, the byte-order marks inside joined files, and the Ctrl-Z that ends a DOS file. */
    static boolean isSpace(char c) {
        return c <= ' ' || (c >= 0xA0 && (Character.isSpaceChar(c) || c == 0xFEFF || c == 0x200B));
    }

    static boolean isDigit(char c) {
        return c >= '0' && c <= '9';
    }

    /** The cell with ASCII in place of full-width digits, signs and letters. */
    public static String narrow(String cell) {
        char[] narrow = null;
        for (int i = 0; i < cell.length(); i++) {
            char c = cell.charAt(i);
            if (c >= '！' && c <= '～') {
                narrow = narrow == null ? cell.toCharArray() : narrow;
                narrow[i] = (char) (c - '！' + '!');
            }
        }
        return narrow == null ? cell : new String(narrow);
    }

    public static String trim(String cell) {
        int start = skipSpaces(cell, 0);
        int end = cell.length();
        while (end > start && isSpace(cell.charAt(end - 1))) {
            end--;
        }
        return cell.substring(start, end);
    }

    public static int skipSpaces(String cell, int from) {
        int at = from;
        while (at < cell.length() && isSpace(cell.charAt(at))) {
            at++;
        }
        return at;
    }

    public static int skipDigits(String cell, int from) {
        int at = from;
        while (at < cell.length() && isDigit(cell.charAt(at))) {
            at++;
        }
        return at;
    }

    public static int skipLetters(String cell, int from) {
        int at = from;
        while (at < cell.length() && Character.isLetter(cell.charAt(at))) {
            at++;
        }
        return at;
    }

    public static boolean startsWithDigit(String cell) {
        return !cell.isEmpty() && isDigit(cell.charAt(0));
    }

    public static boolean isDateOrAmount(String cell) {
        return Dates.isDate(cell) || Amounts.isAmount(cell);
    }

    /** A name without its case, accents, spaces and punctuation: {@code Receipt Date} is {@code receipt_date}. */
    public static String key(String name) {
        StringBuilder key = new StringBuilder(name.length());
        Normalizer.normalize(name, Normalizer.Form.NFKD)
                .codePoints()
                .filter(Character::isLetterOrDigit)
                .forEach(key::appendCodePoint);
        return key.isEmpty() ? trim(name) : key.toString().toLowerCase(Locale.ROOT);
    }
}
