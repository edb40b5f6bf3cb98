package waybill.formats.table;

import java.io.IOException;
import java.time.LocalDate;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import waybill.formats.ValueType;

/**
 * Decides the date order and the decimal mark before any row is handed out. The first proof of each is enough: a later
 * row that disagrees stops the reading itself.
 */
final class NotationFinder {
    private final Settings settings;
    private final Shape shape;
    private final List<Source> dates;
    private final List<Source> numbers;
    private @Nullable DateOrder order;
    private DecimalMark mark;
    private Notation.@Nullable Proof dateProof;
    private Notation.@Nullable Proof markProof;
    private boolean sawAmbiguousDate;
    private boolean dotted;

    NotationFinder(TableFormat format, Shape shape) {
        this.settings = format.settings();
        this.shape = shape;
        this.dates = format.sources().stream()
                .filter(source -> source.type() == ValueType.DATE && settings.dateOrder() != DateOrder.YEAR_FIRST)
                .toList();
        this.numbers = format.sources().stream()
                .filter(source -> source.type() == ValueType.AMOUNT || source.type() == ValueType.DECIMAL)
                .toList();
        this.order = settings.dateOrder();
        this.mark = settings.decimalMark();
    }

    Notation find(RawRows rows) throws IOException {
        while ((dateProof == null && !dates.isEmpty()) || (markProof == null && !numbers.isEmpty())) {
            RawRow row = rows.next();
            if (row == null) {
                break;
            }
            if (shape.fits(row, settings.extraCells())) {
                for (int i = 0; i < dates.size() && dateProof == null; i++) {
                    weighDate(row.line(), row.cell(shape.position(dates.get(i))));
                }
                for (int i = 0; i < numbers.size() && markProof == null; i++) {
                    weighNumber(row.line(), row.cell(shape.position(numbers.get(i))));
                }
            }
        }
        return new Notation(order, dotted, dateProof, mark, markProof);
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
