package waybill.formats.internal;

import java.math.BigDecimal;

/** Amounts as people read them. */
public final class Money {
    private Money() {}

    /** With two decimals, or more if it has more: 20.2 is 20.20. It is never rounded. */
    public static BigDecimal padded(BigDecimal amount) {
        return amount.scale() < 2 ? amount.setScale(2) : amount;
    }
}
