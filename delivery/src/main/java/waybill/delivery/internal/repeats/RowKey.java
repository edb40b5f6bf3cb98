package waybill.delivery.internal.repeats;

import java.math.BigDecimal;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/**
 * What tells a row from others. All but the day are {@linkplain #hash hashes}, and are 0 where the row has no such value.
 * Keys are stored, so the hash must never change.
 *
 * @param values what a repeat always has the same, such as the amount
 * @param format the kind of file. Ids and texts of different kinds may differ for the same row
 * @param id the sender's own
 * @param balance the running balance after the row
 */
public record RowKey(
        long day, long values, long account, long currency, long format, long id, long balance, long text) {
    /** Of the values at these positions; 0 if all are null. Numbers count without their trailing zeros. */
    public static long hash(@Nullable Object[] row, int[] positions) {
        long hash = 0;
        boolean filled = false;
        for (int position : positions) {
            Object value = row[position];
            filled |= value != null;
            hash = mix(hash, value == null ? 0 : hashOf(value));
        }
        return filled ? hash | 1 : 0;
    }

    static long mix(long hash, long value) {
        long mixed = (Long.rotateLeft(hash, 27) + value + 1) * 0x9E3779B97F4A7C15L;
        return (mixed ^ (mixed >>> 31)) * 0xBF58476D1CE4E5B9L;
    }

    /** Equal for rows that nothing tells apart. */
    long whole() {
        return mix(mix(mix(content(), day), account), currency);
    }

    long content() {
        return mix(mix(mix(values, id), balance), text);
    }

    /** Whether neither names another account or currency than the other. */
    boolean mayBe(RowKey other) {
        return !differ(account, other.account) && !differ(currency, other.currency);
    }

    boolean hasAccountOf(RowKey other) {
        return account != 0 && account == other.account;
    }

    boolean hasOtherIdThan(RowKey other) {
        return format == other.format && differ(id, other.id);
    }

    boolean hasOtherBalanceThan(RowKey other) {
        return differ(balance, other.balance);
    }

    private static boolean differ(long one, long other) {
        return one != 0 && other != 0 && one != other;
    }

    private static long hashOf(Object value) {
        if (value instanceof LocalDate date) {
            return mix(1, date.toEpochDay());
        }
        if (value instanceof Long whole) {
            return hashOf(BigDecimal.valueOf(whole));
        }
        if (value instanceof BigDecimal number) {
            BigDecimal plain = number.stripTrailingZeros();
            return mix(
                    mix(2, plain.scale()),
                    plain.scaleByPowerOfTen(plain.scale()).longValue());
        }
        String text = value.toString();
        long hash = 0xCBF29CE484222325L;
        for (int i = 0; i < text.length(); i++) {
            hash = (hash ^ text.charAt(i)) * 0x100000001B3L;
        }
        return hash;
    }
}
