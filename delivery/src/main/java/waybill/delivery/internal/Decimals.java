package waybill.delivery.internal;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Currency;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Numbers from a table, so that they read the same from SQLite, which holds a double, as from PostgreSQL. */
public final class Decimals {
    private static final Map<String, Integer> PLACES = new ConcurrentHashMap<>();

    private static final MathContext STORED_DIGITS = new MathContext(15);

    private Decimals() {}

    /** A double keeps 15 digits for certain, and an amount has at most 14. */
    public static BigDecimal ofStored(double stored) {
        return BigDecimal.valueOf(stored).round(STORED_DIGITS);
    }

    /** A number with a fraction becomes a {@link BigDecimal} without trailing zeros. Any other value stays. */
    public static @Nullable Object exact(@Nullable Object value) {
        Object exact = value instanceof Double stored && Double.isFinite(stored) ? ofStored(stored) : value;
        return exact instanceof BigDecimal number ? number.stripTrailingZeros() : exact;
    }

    /** With the decimals of its currency, or two if that is unknown: 20.2 is 20.20. It is never rounded. */
    public static BigDecimal amount(BigDecimal number, @Nullable String currency) {
        int places = currency == null || !currency.matches("[A-Z]{3}")
                ? 2
                : PLACES.computeIfAbsent(currency, Decimals::placesOf);
        return number.scale() < places ? number.setScale(places) : number;
    }

    private static int placesOf(String code) {
        try {
            int places = Currency.getInstance(code).getDefaultFractionDigits();
            return places < 0 ? 2 : places;
        } catch (IllegalArgumentException unknown) {
            return 2;
        }
    }
}
