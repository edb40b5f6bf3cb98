package waybill.console.internal.reading;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiPredicate;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What is loaded of one account in one currency.
 *
 * @param name null for the periods that name no account. They may be of several, so they have no gaps and no balance
 * @param latest the period that gives the latest balance
 * @param periods oldest first, and those without dates last
 */
public record Account(
        @Nullable String name,
        @Nullable String currency,
        @Nullable Period latest,
        List<Period> periods,
        List<Gap> gaps) {
    public record Period(
            long messageId,
            @Nullable LocalDate first,
            @Nullable LocalDate last,
            @Nullable BigDecimal opening,
            @Nullable BigDecimal closing) {}

    /**
     * Where one period does not lead into the next.
     *
     * @param kind {@code missing} if the balance changes across it; {@code quiet} if it does not; {@code unknown} without the
     *     balances to tell; {@code overlap} if it changes on a day that both periods have, as it does when they share entries
     * @param after the last day that is loaded before it
     * @param before the first day that is loaded behind it
     */
    public record Gap(
            String kind,
            LocalDate after,
            LocalDate before,
            @Nullable BigDecimal closing,
            @Nullable BigDecimal opening,
            @Nullable BigDecimal difference) {}

    static Account of(@Nullable String name, @Nullable String currency, List<Period> all) {
        List<Period> periods = all.stream()
                .sorted(Comparator.comparing(Period::first, Comparator.nullsLast(Comparator.<LocalDate>naturalOrder()))
                        .thenComparing(Period::last, Comparator.nullsLast(Comparator.<LocalDate>naturalOrder()))
                        .thenComparingLong(Period::messageId))
                .toList();
        if (name == null) {
            return new Account(null, currency, null, periods, List.of());
        }
        NavigableMap<LocalDate, List<Period>> starts = new TreeMap<>();
        NavigableMap<LocalDate, List<Period>> closings = new TreeMap<>();
        for (Period period : periods) {
            if (period.first() != null && period.last() != null) {
                starts.computeIfAbsent(period.first(), day -> new ArrayList<>()).add(period);
            }
            if (period.last() != null && period.closing() != null) {
                closings.computeIfAbsent(period.last(), day -> new ArrayList<>())
                        .add(period);
            }
        }
        return new Account(
                name,
                currency,
                closings.isEmpty() ? null : endOf(closings.lastEntry().getValue()),
                periods,
                gapsIn(starts));
    }

    private static List<Gap> gapsIn(NavigableMap<LocalDate, List<Period>> starts) {
        List<Gap> gaps = new ArrayList<>();
        NavigableMap<LocalDate, List<Period>> ends = new TreeMap<>();
        starts.forEach((day, starting) -> {
            if (!ends.isEmpty() && !day.isBefore(ends.lastKey())) {
                gapBetween(ends.lastKey(), ends.lastEntry().getValue(), day, starting)
                        .ifPresent(gaps::add);
            }
            starting.forEach(period -> ends.computeIfAbsent(requireNonNull(period.last()), last -> new ArrayList<>())
                    .add(period));
        });
        return gaps;
    }

    private static Optional<Gap> gapBetween(
            LocalDate after, List<Period> ending, LocalDate before, List<Period> starting) {
        boolean hasDays = before.isAfter(after.plusDays(1));
        boolean meets =
                ending.stream().anyMatch(earlier -> starting.stream().anyMatch(later -> continues(earlier, later)));
        BigDecimal closing = endOf(ending).closing();
        BigDecimal opening = outermost(starting, Period::opening, (period, other) -> continues(other, period))
                .opening();
        if (meets || closing == null || opening == null) {
            return hasDays
                    ? Optional.of(new Gap(meets ? "quiet" : "unknown", after, before, null, null, null))
                    : Optional.empty();
        }
        return Optional.of(new Gap(
                before.equals(after) ? "overlap" : "missing",
                after,
                before,
                closing,
                opening,
                opening.subtract(closing)));
    }

    private static Period endOf(List<Period> ending) {
        return outermost(ending, Period::closing, Account::continues);
    }

    /** Of several periods that share a day, one that has the balance and is at that end of their chain. In doubt, the newest. */
    private static Period outermost(
            List<Period> periods,
            Function<Period, @Nullable BigDecimal> balance,
            BiPredicate<Period, Period> isWithin) {
        return Collections.max(
                periods,
                Comparator.comparing((Period period) -> balance.apply(period) != null)
                        .thenComparing(period -> periods.stream()
                                .noneMatch(other -> !continues(other, other) && isWithin.test(period, other)))
                        .thenComparingLong(Period::messageId));
    }

    private static boolean continues(Period earlier, Period later) {
        return earlier.closing() != null
                && later.opening() != null
                && earlier.closing().compareTo(later.opening()) == 0;
    }
}
