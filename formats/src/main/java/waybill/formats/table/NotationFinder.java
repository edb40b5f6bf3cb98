package waybill.formats.table;

import java.io.IOException;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import waybill.formats.ValueType;

/**
 * Decides the date order and the decimal mark before any row is handed out. The first proof of each is enough: a later
 * row that disagrees stops the reading itself.
 */
final class NotationFinder {
    private final Settings settings;
    private final List<Shape> shapes;
    private final int[][] dates;
    private final int[][] numbers;
    private @Nullable DateOrder order;
    private DecimalMark mark;
    private Notation.@Nullable Proof dateProof;
    private Notation.@Nullable Proof markProof;
    private boolean sawAmbiguousDate;
    private boolean dotted;

    NotationFinder(TableFormat format, List<Shape> shapes) {
        this.settings = format.settings();
        this.shapes = shapes;
        this.dates = positions(
                format, source -> source.type() == ValueType.DATE && settings.dateOrder() != DateOrder.YEAR_FIRST);
        this.numbers =
                positions(format, source -> source.type() == ValueType.AMOUNT || source.type() == ValueType.DECIMAL);
        this.order = settings.dateOrder();
        this.mark = settings.decimalMark();
    }

    Notation find(Table.Pass rows) throws IOException {
        boolean hasDates = Arrays.stream(dates).anyMatch(positions -> positions.length > 0);
        boolean hasNumbers = Arrays.stream(numbers).anyMatch(positions -> positions.length > 0);
        while ((dateProof == null && hasDates) || (markProof == null && hasNumbers)) {
            RawRow row = rows.next();
            if (row == null) {
                break;
            }
            int type = rows.type();
            if (shapes.get(type).fits(row, settings.extraCells())) {
                for (int i = 0; i < dates[type].length && dateProof == null; i++) {
                    weighDate(row.line(), row.cell(dates[type][i]));
                }
                for (int i = 0; i < numbers[type].length && markProof == null; i++) {
                    if (!row.isExact(numbers[type][i])) {
                        weighNumber(row.line(), row.cell(numbers[type][i]));
                    }
                }
            }
        }
        return new Notation(order, dotted, dateProof, mark, markProof);
    }

    /** For each record type, where its sources of one kind stand. */
    private int[][] positions(TableFormat format, Predicate<Source> kind) {
        return IntStream.range(0, shapes.size())
                .mapToObj(type -> format.types().get(type).sources().stream()
                        .filter(kind)
                        .mapToInt(shapes.get(type)::position)
                        .toArray())
                .toArray(int[][]::new);
    }

    private void weighDate(long line, String cell) {
        if (Cells.skipDigits(cell, 0) >= 4) {
            return;
        }
        LocalDate monthFirst = Dates.read(cell, DateOrder.MONTH_FIRST, settings.twoDigitYearsFrom());
        LocalDate dayFirst = Dates.read(cell, DateOrder.DAY_FIRST, settings.twoDigitYearsFrom());
        if ((monthFirst == null) != (dayFirst == null)) {
            order = monthFirst != null ? DateOrder.MONTH_FIRST : DateOrder.DAY_FIRST;
            dateProof = new Notation.Proof(line, cell);
            dotted = Dates.isDotted(cell);
        } else if (!sawAmbiguousDate && !Objects.equals(monthFirst, dayFirst)) {
            sawAmbiguousDate = true;
            // Those who write 01/02/2024 month first do not write 01.02.2024 at all.
            dotted = Dates.isDotted(cell);
            if (dotted) {
                order = settings.dottedDateOrder();
            }
        }
    }

    private void weighNumber(long line, String cell) {
        boolean point = Amounts.read(cell, DecimalMark.POINT) != null;
        if (point != (Amounts.read(cell, DecimalMark.COMMA) != null)) {
            mark = point ? DecimalMark.POINT : DecimalMark.COMMA;
            markProof = new Notation.Proof(line, cell);
        }
    }
}
