package waybill.formats.table.internal.editing;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import waybill.formats.table.internal.values.Amounts;
import waybill.formats.table.internal.values.DateOrder;
import waybill.formats.table.internal.values.Dates;
import waybill.formats.table.internal.values.DecimalMark;
import waybill.formats.table.internal.values.YearFirstCheck;

/** Settles the date order and the decimal mark of columns that were guessed or chosen: by their cells, or by a question. */
final class NotationDoubts {
    private static final DateTimeFormatter IN_WORDS = DateTimeFormatter.ofPattern("d MMMM uuuu", Locale.ENGLISH);

    private NotationDoubts() {}

    /** Null if no cell depends on it. */
    static @Nullable String dateOrder(List<String> cells, Questions questions) {
        YearFirstCheck yearFirst = new YearFirstCheck(Dates.DEFAULT_PIVOT);
        cells.forEach(yearFirst::add);
        TreeMap<Long, List<DateOrder>> byDatesRead = Stream.of(
                        DateOrder.DAY_FIRST, DateOrder.MONTH_FIRST, DateOrder.YEAR_FIRST)
                .collect(Collectors.groupingBy(
                        order -> cells.stream()
                                .filter(cell -> read(cell, order) != null)
                                .count(),
                        TreeMap::new,
                        Collectors.toCollection(ArrayList::new)));
        List<DateOrder> orders = byDatesRead.lastEntry().getValue();
        if (orders.size() > 1 && !yearFirst.isLikely()) {
            orders.remove(DateOrder.YEAR_FIRST);
        }
        if (cells.stream().anyMatch(Dates::isDotted) && orders.contains(DateOrder.DAY_FIRST)) {
            orders.remove(DateOrder.MONTH_FIRST);
        }
        List<String> keys =
                orders.stream().map(order -> order.words().replace(' ', '-')).toList();
        for (String cell : cells) {
            List<String> readings = orders.stream()
                    .map(order -> read(cell, order))
                    .filter(Objects::nonNull)
                    .map(IN_WORDS::format)
                    .distinct()
                    .toList();
            if (readings.size() > 1) {
                return questions.ask("Is " + cell + " " + String.join(" or ", readings) + "?", keys);
            }
        }
        return keys.size() == 1 ? keys.get(0) : null;
    }

    /** Null if no cell depends on it. */
    static @Nullable String decimalMark(List<String> cells, Questions questions) {
        return cells.stream()
                .map(DecimalMark::provenBy)
                .filter(Objects::nonNull)
                .findFirst()
                .map(mark -> mark.name().toLowerCase(Locale.ROOT))
                .or(() -> cells.stream()
                        .filter(NotationDoubts::dependsOnTheMark)
                        .findFirst()
                        .map(cell -> questions.ask(
                                "Which mark starts the decimals in amounts like " + cell + "?",
                                List.of("point", "comma"))))
                .orElse(null);
    }

    private static boolean dependsOnTheMark(String cell) {
        BigDecimal withPoint = Amounts.read(cell, DecimalMark.POINT);
        BigDecimal withComma = Amounts.read(cell, DecimalMark.COMMA);
        if (withPoint == null || withComma == null) {
            return withPoint != null || withComma != null;
        }
        return withPoint.compareTo(withComma) != 0;
    }

    private static @Nullable LocalDate read(String cell, DateOrder order) {
        return Dates.read(cell, order, Dates.DEFAULT_PIVOT);
    }
}
