package waybill.formats.statement.internal.export;

import java.time.LocalDate;
import java.time.Year;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;
import waybill.formats.BadInputException;
import waybill.formats.internal.CauseKind;
import waybill.formats.table.internal.rows.RawRow;
import waybill.formats.table.internal.values.DateOrder;
import waybill.formats.table.internal.values.Dates;

/** Decides how a file's dates are read, or asks. */
final class DateOrderProof {
    private final Outline outline;
    private final ExportColumn booking;
    private final List<ExportColumn> columns;

    /** @param columns the date columns that are read, the booking date first */
    DateOrderProof(Outline outline, List<ExportColumn> columns) {
        this.outline = outline;
        this.booking = columns.get(0);
        this.columns = columns;
    }

    static String key(DateOrder order) {
        return order.words().replace(' ', '-');
    }

    /** Null if the dates read the same in every order. */
    @Nullable
    DateOrder decide(Findings findings) {
        List<String> cells = columns.stream()
                .flatMap(column -> outline.rows.stream().map(column::cell).distinct())
                .filter(Outline::isDate)
                .toList();
        List<DateOrder> orders =
                new ArrayList<>(List.of(DateOrder.DAY_FIRST, DateOrder.MONTH_FIRST, DateOrder.YEAR_FIRST));
        if (orders.stream().map(order -> read(cells, order)).distinct().count() == 1) {
            return null;
        }
        long most = orders.stream()
                .mapToLong(order -> read(cells, order).size())
                .max()
                .orElse(0);
        orders.removeIf(order -> read(cells, order).size() < most);
        Set<List<LocalDate>> readings = new HashSet<>();
        orders.removeIf(order -> !readings.add(read(cells, order)));

        DateOrder language = outline.header == null ? null : Words.dateOrderOf(outline.header.cells());
        boolean dotted = cells.stream().allMatch(Dates::isDotted);
        boolean monthNames = cells.stream().allMatch(cell -> cell.matches("\\d+\\W*\\p{L}{3}.*"));
        Map<String, BiPredicate<DateOrder, DateOrder>> proofs = new LinkedHashMap<>();
        proofs.put(
                "no bank writes dates with dots month first",
                (kept, rival) -> dotted && rival == DateOrder.MONTH_FIRST);
        proofs.put(
                "year first, they would lie in the future or far apart",
                (kept, rival) -> rival == DateOrder.YEAR_FIRST
                        && (isFuture(rival)
                                || span(rival) > Math.max(360, 4 * span(kept))
                                || (monthNames && span(rival) >= span(kept))));
        proofs.put(
                "the header's language writes them so", (kept, rival) -> kept == language && span(kept) <= span(rival));
        proofs.put(
                "otherwise an entry's two dates would lie months apart",
                (kept, rival) -> lag(kept) <= 10 && lag(rival) >= 28);
        proofs.put(
                "only so are the rows in order",
                (kept, rival) -> isSorted(kept) && !isSorted(rival) && span(kept) < span(rival));
        proofs.put(
                "otherwise all entries would fall on one day of each month or year",
                (kept, rival) -> isBusy() && !isFuture(kept) && span(kept) * 20 < span(rival));
        String why = "no other order makes dates of them all";
        for (var proof : proofs.entrySet()) {
            for (DateOrder rival : List.copyOf(orders)) {
                if (orders.stream()
                        .anyMatch(kept -> kept != rival && proof.getValue().test(kept, rival))) {
                    orders.remove(rival);
                    why = proof.getKey();
                }
            }
        }
        if (orders.size() > 1) {
            return ask(orders, findings);
        }
        findings.note("Dates are " + orders.get(0).words() + ": " + why + ".");
        return orders.get(0);
    }

    private DateOrder ask(List<DateOrder> orders, Findings findings) {
        DateTimeFormatter words = DateTimeFormatter.ofPattern("d MMMM uuuu", Locale.ENGLISH);
        for (ExportColumn column : columns) {
            for (RawRow row : outline.rows) {
                List<String> dates = orders.stream()
                        .flatMap(order -> read(List.of(column.cell(row)), order).stream())
                        .distinct()
                        .map(words::format)
                        .toList();
                if (dates.size() > 1) {
                    List<String> keys = orders.stream().map(DateOrderProof::key).toList();
                    return orders.get(keys.indexOf(findings.ask(
                            "Is " + column.cell(row) + " on line " + row.line() + " " + String.join(" or ", dates)
                                    + "?",
                            keys)));
                }
            }
        }
        throw new BadInputException(
                CauseKind.BAD_STATEMENT,
                "The dates in " + booking.title()
                        + " are in different orders. Download the file again, and do not save it from a spreadsheet.");
    }

    /** Interest on the first of each month is real. Many different payments on no other day are not. */
    private boolean isBusy() {
        long days =
                read(booking.values(), DateOrder.DAY_FIRST).stream().distinct().count();
        long texts = outline.columns.stream()
                .filter(column -> column.kind() == ExportColumn.Kind.TEXT)
                .mapToLong(column -> column.values().stream()
                        .map(text -> text.replaceAll("\\P{L}", ""))
                        .distinct()
                        .count())
                .max()
                .orElse(0);
        return days >= 4 && texts > days;
    }

    private boolean isFuture(DateOrder order) {
        int nextYear = Year.now(ZoneOffset.UTC).getValue() + 1;
        return read(booking.values(), order).stream().anyMatch(date -> date.getYear() > nextYear);
    }

    private long span(DateOrder order) {
        LongSummaryStatistics days = read(booking.values(), order).stream()
                .mapToLong(LocalDate::toEpochDay)
                .summaryStatistics();
        return days.getCount() == 0 ? 0 : days.getMax() - days.getMin();
    }

    /** The most days between two dates of one row. */
    private long lag(DateOrder order) {
        long most = 0;
        for (RawRow row : outline.entries) {
            List<LocalDate> dates =
                    read(columns.stream().map(column -> column.cell(row)).toList(), order);
            for (LocalDate date : dates) {
                most = Math.max(most, Math.abs(date.toEpochDay() - dates.get(0).toEpochDay()));
            }
        }
        return most;
    }

    private boolean isSorted(DateOrder order) {
        List<LocalDate> dates = read(booking.values(), order);
        return dates.equals(dates.stream().sorted().toList())
                || dates.equals(dates.stream().sorted(Comparator.reverseOrder()).toList());
    }

    private static List<LocalDate> read(List<String> cells, DateOrder order) {
        return cells.stream()
                .map(cell -> Dates.read(cell, order, Dates.DEFAULT_PIVOT))
                .filter(Objects::nonNull)
                .toList();
    }
}
