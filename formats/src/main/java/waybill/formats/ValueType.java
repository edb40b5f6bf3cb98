package waybill.formats;

import java.math.BigDecimal;
import java.math.MathContext;

/** The types of a field. Values are {@link String}, {@link Long}, {@link BigDecimal} and {@link LocalDate}. */
public enum ValueType {
    TEXT,
    INTEGER,
    /** An exact number that is not money, such as a quantity. */
    DECIMAL,
    /** Money: exact, and summed in the record of each message. */
    AMOUNT,
    DATE;

    /** SQLite keeps numbers as doubles, from which this many digits always come back exactly. */
    public static final int MAX_DIGITS = 14;

    /** The number that SQLite was given, from the double that it keeps. */
    public static BigDecimal fromStored(double stored) {
        return BigDecimal.valueOf(stored).round(new MathContext(MAX_DIGITS + 1));
    }

    public static boolean fitsExactly(BigDecimal number) {
        BigDecimal shortest = number.precision() <= MAX_DIGITS ? number : number.stripTrailingZeros();
        return shortest.precision() - Math.min(0, shortest.scale()) <= MAX_DIGITS;
    }
}
