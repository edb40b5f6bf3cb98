package waybill.formats.statement.internal.export;

import java.math.BigDecimal;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;
import waybill.formats.internal.Money;

/**
 * Checks one statement's running balance in both directions at once, in constant memory. If the rows run oldest
 * first, each balance less the amounts so far is the opening balance. If newest first, each balance plus the amounts
 * above it is the closing balance.
 */
final class RunningBalance {
    record Break(long line, BigDecimal stated, BigDecimal expected) {
        String cause() {
            return "the balance is " + Money.text(stated) + ", but the entries make it " + Money.text(expected)
                    + ": a difference of "
                    + Money.text(stated.subtract(expected).abs()) + ".";
        }
    }

    private static final class Direction {
        @Nullable
        BigDecimal first;

        BigDecimal last = BigDecimal.ZERO;

        @Nullable
        Break firstBreak;

        long breaks;

        void check(long line, BigDecimal balance, BigDecimal end) {
            if (first == null) {
                first = end;
            } else if (end.compareTo(last) != 0 && breaks++ == 0) {
                firstBreak = new Break(line, balance, balance.subtract(end).add(last));
            }
            last = end;
        }
    }

    private final Direction down = new Direction();
    private final Direction up = new Direction();
    private final TurnedDays newestDayFirst = new TurnedDays();
    private final TurnedDays oldestDayFirst = new TurnedDays();
    private boolean hasBareRow;
    private BigDecimal sum = BigDecimal.ZERO;
    private long balances;
    private long lineAbove;
    private BigDecimal balanceAbove = BigDecimal.ZERO;
    private @Nullable LocalDate dateAbove;
    private long laterDates;
    private long earlierDates;

    void add(long line, @Nullable LocalDate date, BigDecimal amount, @Nullable BigDecimal balance) {
        if (balance != null) {
            balances++;
            down.check(line, balance, balance.subtract(sum).subtract(amount));
            BigDecimal before = up.last;
            up.check(line, balance, balance.add(sum));
            if (up.firstBreak != null && up.firstBreak.line() == line) {
                // Newest first, it is the row above whose amount does not lead to its balance.
                up.firstBreak = new Break(
                        lineAbove, balanceAbove, balanceAbove.add(up.last).subtract(before));
            }
            lineAbove = line;
            balanceAbove = balance;
        }
        if (balance == null || date == null) {
            hasBareRow = true;
        } else {
            newestDayFirst.add(date, balance.subtract(amount), balance);
            oldestDayFirst.add(date, balance, balance.subtract(amount));
        }
        sum = sum.add(amount);
        if (date != null) {
            laterDates += dateAbove != null && date.isAfter(dateAbove) ? 1 : 0;
            earlierDates += dateAbove != null && date.isBefore(dateAbove) ? 1 : 0;
            dateAbove = date;
        }
    }

    boolean isNewestFirst() {
        boolean byDates = earlierDates > laterDates;
        // Dates that all run one way outweigh a balance that fails both ways.
        boolean undecided =
                up.breaks == down.breaks || (up.breaks > 0 && down.breaks > 0 && earlierDates != laterDates);
        return undecided ? byDates : up.breaks < down.breaks;
    }

    /** Whether the order in which it adds up is the opposite of the dates'. */
    boolean contradictsDates() {
        return isNewestFirst() ? laterDates > earlierDates : earlierDates > laterDates;
    }

    /** Whether two neighbouring rows share a date. */
    boolean hasBusyDay() {
        return steps() > laterDates + earlierDates;
    }

    /** The steps from one balance to the next. */
    long steps() {
        return Math.max(0, balances - 1);
    }

    long breaks() {
        return hasTurnedDays() ? 0 : (isNewestFirst() ? up : down).breaks;
    }

    @Nullable
    Break firstBreak() {
        return hasTurnedDays() ? null : (isNewestFirst() ? up : down).firstBreak;
    }

    @Nullable
    BigDecimal opening() {
        if (hasTurnedDays()) {
            return laterDates == 0 ? newestDayFirst.startOfLastDay() : oldestDayFirst.endOfFirstDay();
        }
        return balances == 0 ? null : isNewestFirst() ? up.last.subtract(sum) : down.first;
    }

    @Nullable
    BigDecimal closing() {
        if (hasTurnedDays()) {
            return laterDates == 0 ? newestDayFirst.endOfFirstDay() : oldestDayFirst.startOfLastDay();
        }
        return balances == 0 ? null : isNewestFirst() ? up.first : down.last.add(sum);
    }

    private boolean hasTurnedDays() {
        return !hasBareRow
                && up.breaks > 0
                && down.breaks > 0
                && (laterDates == 0 ? newestDayFirst.addsUp() : earlierDates == 0 && oldestDayFirst.addsUp());
    }
}
