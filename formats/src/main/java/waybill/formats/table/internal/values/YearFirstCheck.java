package waybill.formats.table.internal.values;

import java.time.LocalDate;
import java.util.LongSummaryStatistics;

/**
 * Weighs yy/mm/dd against dd/mm/yy. Nearly every such date reads both ways, but the wrong way takes days for years,
 * and so scatters the dates of one statement over decades.
 */
public final class YearFirstCheck {
    private static final int SCATTERED_DAYS = 300;

    private final int pivot;
    private final LongSummaryStatistics yearFirst = new LongSummaryStatistics();
    private final LongSummaryStatistics dayFirst = new LongSummaryStatistics();
    private boolean ruledOut;

    public YearFirstCheck(int pivot) {
        this.pivot = pivot;
    }

    public void add(String cell) {
        LocalDate byDay = ruledOut ? null : Dates.read(cell, DateOrder.DAY_FIRST, pivot);
        // A date that reads the same month first has a month's name, or its year in full at the front.
        if (byDay == null || byDay.equals(Dates.read(cell, DateOrder.MONTH_FIRST, pivot))) {
            return;
        }
        LocalDate byYear = Dates.read(cell, DateOrder.YEAR_FIRST, pivot);
        if (byYear != null) {
            yearFirst.accept(byYear.toEpochDay());
            dayFirst.accept(byDay.toEpochDay());
        }
        ruledOut = byYear == null || isScattered(yearFirst, dayFirst);
    }

    public boolean isPossible() {
        return !ruledOut;
    }

    public boolean isLikely() {
        return !ruledOut && dayFirst.getCount() > 0 && isScattered(dayFirst, yearFirst);
    }

    /** Both readings, in words. */
    public String readings() {
        return "year first they run from " + range(yearFirst) + ", and day first from " + range(dayFirst);
    }

    private static boolean isScattered(LongSummaryStatistics days, LongSummaryStatistics rival) {
        return days.getMax() - days.getMin() > Math.max(SCATTERED_DAYS, 2 * (rival.getMax() - rival.getMin()));
    }

    private static String range(LongSummaryStatistics days) {
        return LocalDate.ofEpochDay(days.getMin()) + " to " + LocalDate.ofEpochDay(days.getMax());
    }
}
