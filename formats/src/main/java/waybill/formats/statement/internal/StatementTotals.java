package waybill.formats.statement.internal;

import java.math.BigDecimal;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/** One statement, as far as it has been read. */
public final class StatementTotals {
    private final StatementItem.Opening opening;
    private BigDecimal sum = BigDecimal.ZERO;
    private long entries;
    private @Nullable LocalDate firstDate;
    private @Nullable LocalDate lastDate;

    private @Nullable LocalDate previousBooking;
    private boolean datesRise;
    private boolean datesFall;
    private boolean statesBalances;

    public StatementTotals(StatementItem.Opening opening) {
        this.opening = opening;
        cover(opening.date());
    }

    public void add(StatementItem.Entry entry) {
        entries++;
        sum = sum.add(entry.amount());
        statesBalances |= entry.balance() != null;
        if (previousBooking != null) {
            datesRise |= entry.bookingDate().isAfter(previousBooking);
            datesFall |= entry.bookingDate().isBefore(previousBooking);
        }
        previousBooking = entry.bookingDate();
        cover(entry.bookingDate());
    }

    /** Widens the period from {@link #firstDate} to {@link #lastDate}. */
    public void cover(@Nullable LocalDate date) {
        if (date != null) {
            firstDate = firstDate == null || date.isBefore(firstDate) ? date : firstDate;
            lastDate = lastDate == null || date.isAfter(lastDate) ? date : lastDate;
        }
    }

    public StatementItem.Opening opening() {
        return opening;
    }

    public BigDecimal sum() {
        return sum;
    }

    public long entries() {
        return entries;
    }

    public @Nullable LocalDate firstDate() {
        return firstDate;
    }

    public @Nullable LocalDate lastDate() {
        return lastDate;
    }

    boolean datesRise() {
        return datesRise;
    }

    boolean datesFall() {
        return datesFall;
    }

    boolean statesBalances() {
        return statesBalances;
    }
}
