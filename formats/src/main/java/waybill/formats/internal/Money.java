package waybill.formats.internal;

import java.math.BigDecimal;

/** Amounts as people read them. */
public final class Money {
    private Money() {}

    /** With two decimals, or more if it has more: 20.2 is 20.20. It is never rounded. */
    public static BigDecimal padded(BigDecimal amount) {
        return amount.scale() < 2 ? amount.setScale(2) : amount;
    }

    /** As {@link #padded}, but a whole number stays one: its currency, or the column that it goes to, may have no decimals. */
    public static BigDecimal withCents(BigDecimal amount) {
        return amount.scale() == 1 ? padded(amount) : amount;
    }

    /** For a reason or a note. */
    public static String text(BigDecimal amount) {
        return withCents(amount).toPlainString();
    }
}
