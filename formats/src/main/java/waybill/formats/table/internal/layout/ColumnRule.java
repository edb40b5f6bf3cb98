package waybill.formats.table.internal.layout;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import waybill.formats.ValueType;
import waybill.formats.table.Column;
import waybill.formats.table.internal.values.ColumnMeaning;

/**
 * How one column gets its value.
 *
 * @param source null for a constant, and for a column that the file lacks
 */
public record ColumnRule(
        Column column,
        @Nullable SourceCell source,
        @Nullable Object constant,
        boolean required,
        @Nullable ValueLookup lookup,
        TextRules text,
        NumberRules number) {

    public boolean negates() {
        return number.negate();
    }

    public enum LetterCase {
        KEEP,
        UPPER,
        LOWER
    }

    /** The side of an amount that has neither a sign nor Cr or Dr. */
    enum Unmarked {
        POSITIVE,
        NEGATIVE
    }

    /** Whether the file decides the side of unmarked amounts. In a column of deposits, Cr decides nothing. */
    boolean leavesUnmarkedOpen() {
        return source != null
                && source.type() == ValueType.AMOUNT
                && number.unmarked() == null
                && number.plus() == null
                && number.minus() == null
                && number.sign() == null
                && (number.side() != Side.BOTH || !ColumnMeaning.isOneSide(column.name()));
    }

    enum Side {
        BOTH,
        POSITIVE,
        NEGATIVE
    }

    /** With {@code continues}, a row that holds nothing but this cell is more text for the row above. */
    public record TextRules(boolean trim, LetterCase letterCase, boolean continues) {
        String apply(String text) {
            return switch (letterCase) {
                case KEEP -> text;
                case UPPER -> text.toUpperCase(Locale.ROOT);
                case LOWER -> text.toLowerCase(Locale.ROOT);
            };
        }
    }

    /** The steps from cells to a number, in the order in which they apply. */
    record NumberRules(
            @Nullable Unmarked unmarked,
            @Nullable SourceCell plus,
            @Nullable SourceCell minus,
            @Nullable Sign sign,
            boolean negate,
            Side side) {
        /** The number as the column takes it; null if it belongs to the other side. */
        @Nullable
        BigDecimal finish(BigDecimal number) {
            BigDecimal signed = negate ? number.negate() : number;
            return switch (side) {
                case BOTH -> signed;
                case POSITIVE -> signed.signum() >= 0 ? signed : null;
                case NEGATIVE -> signed.signum() < 0 ? signed.negate() : null;
            };
        }
    }

    /** A cell whose word gives a number its sign. */
    record Sign(SourceCell source, List<String> positive, List<String> negative) {
        /** 1 or -1; 0 for a word that is in neither list. */
        int of(String word) {
            if (has(positive, word)) {
                return 1;
            }
            return has(negative, word) ? -1 : 0;
        }

        private static boolean has(List<String> words, String word) {
            for (String known : words) {
                if (known.equalsIgnoreCase(word)) {
                    return true;
                }
            }
            return false;
        }
    }
}
