package waybill.formats.statement.internal.export;

import java.math.BigDecimal;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/**
 * Follows a running balance whose days run one way and whose rows within a day run the other, as a sort by date alone leaves
 * them. Each row leads from one balance to another, and each day must end where the day above it starts.
 */
final class TurnedDays {
    private @Nullable LocalDate day;
    private @Nullable BigDecimal startOfDayAbove;
    private @Nullable BigDecimal endOfFirstDay;
    private BigDecimal start = BigDecimal.ZERO;
    private BigDecimal end = BigDecimal.ZERO;
    private boolean broken;

    void add(LocalDate date, BigDecimal from, BigDecimal to) {
        if (date.equals(day)) {
            broken |= from.compareTo(end) != 0;
        } else {
            if (day != null) {
                broken |= !meetsDayAbove();
                endOfFirstDay = endOfFirstDay == null ? end : endOfFirstDay;
                startOfDayAbove = start;
            }
            day = date;
            start = from;
        }
        end = to;
    }

    boolean addsUp() {
        return !broken && endOfFirstDay != null && meetsDayAbove();
    }

    BigDecimal startOfLastDay() {
        return start;
    }

    @Nullable
    BigDecimal endOfFirstDay() {
        return endOfFirstDay;
    }

    private boolean meetsDayAbove() {
        return startOfDayAbove == null || startOfDayAbove.compareTo(end) == 0;
    }
}
