package waybill.formats.table.internal.layout;

import java.io.IOException;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import waybill.formats.ValueType;
import waybill.formats.table.internal.rows.RawRow;
import waybill.formats.table.internal.values.Cells;
import waybill.formats.table.internal.values.DateOrder;
import waybill.formats.table.internal.values.Dates;
import waybill.formats.table.internal.values.DecimalMark;

/**
 * Decides the date order and the decimal mark before any row is handed out. The first proof of each is enough,
 * because {@link RowParser} refuses the file if a later row disagrees.
 */
public final class NotationFinder {
    private final FormatOptions options;
    private final List<RowShape> shapes;
    private final int[][] dates;
    private final int[][] numbers;
    private @Nullable DateOrder order;
    private DecimalMark mark;
    private Notation.@Nullable Proof dateProof;
    private Notation.@Nullable Proof markProof;
    private boolean sawAmbiguousDate;
    private boolean dotted;

    public NotationFinder(FormatSpec format, List<RowShape> shapes) {
        this.options = format.options();
        this.shapes = shapes;
        this.dates = positions(
                format, source -> source.type() == ValueType.DATE && options.dateOrder() != DateOrder.YEAR_FIRST);
        this.numbers =
                positions(format, source -> source.type() == ValueType.AMOUNT || source.type() == ValueType.DECIMAL);
        this.order = options.dateOrder();
        this.mark = options.decimalMark();
    }

    public Notation find(MappedTable.Pass rows) throws IOException {
        boolean hasDates = Arrays.stream(dates).anyMatch(positions -> positions.length > 0);
        boolean hasNumbers = Arrays.stream(numbers).anyMatch(positions -> positions.length > 0);
        while ((dateProof == null && hasDates) || (markProof == null && hasNumbers)) {
            RawRow row = rows.next();
            if (row == null) {
                break;
            }
            int type = rows.type();
            if (shapes.get(type).fits(row, options.extraCells())) {
                for (int i = 0; i < dates[type].length && dateProof == null; i++) {
                    inspectDate(row.line(), row.cell(dates[type][i]));
                }
                for (int i = 0; i < numbers[type].length && markProof == null; i++) {
                    if (!row.isExact(numbers[type][i])) {
                        inspectNumber(row.line(), row.cell(numbers[type][i]));
                    }
                }
            }
        }
        return new Notation(order, dotted, dateProof, mark, markProof);
    }

    /** For each record type, where its sources of one kind stand. */
    private int[][] positions(FormatSpec format, Predicate<SourceCell> kind) {
        return IntStream.range(0, shapes.size())
                .mapToObj(type -> format.types().get(type).sources().stream()
                        .filter(kind)
                        .mapToInt(shapes.get(type)::position)
                        .toArray())
                .toArray(int[][]::new);
    }

    private void inspectDate(long line, String cell) {
        if (Cells.skipDigits(cell, 0) >= 4) {
            return;
        }
        LocalDate monthFirst = Dates.read(cell, DateOrder.MONTH_FIRST, options.twoDigitYearsFrom());
        LocalDate dayFirst = Dates.read(cell, DateOrder.DAY_FIRST, options.twoDigitYearsFrom());
        if ((monthFirst == null) != (dayFirst == null)) {
            order = monthFirst != null ? DateOrder.MONTH_FIRST : DateOrder.DAY_FIRST;
            dateProof = new Notation.Proof(line, cell);
            dotted = Dates.isDotted(cell);
        } else if (!sawAmbiguousDate && !Objects.equals(monthFirst, dayFirst)) {
            sawAmbiguousDate = true;
            // Dates with dots have their own default: countries that put the month first do not use dots.
            dotted = Dates.isDotted(cell);
            if (dotted) {
                order = options.dottedDateOrder();
            }
        }
    }

    private void inspectNumber(long line, String cell) {
        DecimalMark proven = DecimalMark.provenBy(cell);
        if (proven != null) {
            mark = proven;
            markProof = new Notation.Proof(line, cell);
        }
    }
}
