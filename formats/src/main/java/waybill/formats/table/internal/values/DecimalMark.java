package waybill.formats.table.internal.values;

import org.jspecify.annotations.Nullable;

/** What stands before the fraction of a number. The other of the two may group thousands. */
public enum DecimalMark {
    POINT('.', "a decimal point"),
    COMMA(',', "a decimal comma");

    private final char symbol;
    private final String words;

    DecimalMark(char symbol, String words) {
        this.symbol = symbol;
        this.words = words;
    }

    public DecimalMark rival() {
        return this == POINT ? COMMA : POINT;
    }

    public char symbol() {
        return symbol;
    }

    public String words() {
        return words;
    }

    /** The only mark with which the cell is a number; null if it is one with both, or with neither. */
    public static @Nullable DecimalMark provenBy(String cell) {
        boolean point = Amounts.read(cell, POINT) != null;
        if (point == (Amounts.read(cell, COMMA) != null)) {
            return null;
        }
        return point ? POINT : COMMA;
    }
}
