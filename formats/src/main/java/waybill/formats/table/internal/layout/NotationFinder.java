package waybill.formats.table.internal.layout;

import java.io.IOException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import waybill.formats.BadInputException;
import waybill.formats.ValueType;
import waybill.formats.internal.CauseKind;
import waybill.formats.table.internal.rows.RawRow;
import waybill.formats.table.internal.values.Amounts;
import waybill.formats.table.internal.values.Cells;
import waybill.formats.table.internal.values.DateOrder;
import waybill.formats.table.internal.values.Dates;
import waybill.formats.table.internal.values.DecimalMark;
import waybill.formats.table.internal.values.SideMarks;
import waybill.formats.table.internal.values.YearFirstCheck;

/**
 * Decides the date order and the decimal mark before any row is handed out. The first proof of each is enough,
 * because {@link RowParser} refuses the file if a later row disagrees.
 */
public final class NotationFinder {
    /** So many rows are searched for a first Cr. {@link RowParser} refuses the file for one that comes later. */
    private static final int ROWS_FOR_MARKS = 2000;

    private record Sided(int type, int position, String name, boolean negated, SideMarks marks) {
        boolean isOpenAfter(long rows) {
            return !marks.has(Amounts.Marking.OTHER) && (rows < ROWS_FOR_MARKS || marks.has(Amounts.Marking.CREDIT));
        }
    }

    private final String formatName;
    private final List<Sided> sided = new ArrayList<>();
    private final YearFirstCheck yearFirst;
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
        this.formatName = format.name();
        this.yearFirst = new YearFirstCheck(options.twoDigitYearsFrom());
        for (int type = 0; type < shapes.size(); type++) {
            FormatSpec rules = format.types().get(type);
            for (ColumnRule field : rules.fields()) {
                SourceCell source = field.source();
                if (source != null && field.leavesUnmarkedOpen()) {
                    sided.add(new Sided(
                            type,
                            shapes.get(type).position(source),
                            rules.qualified(source),
                            field.number().negate(),
                            new SideMarks()));
                }
            }
        }
    }

    public Notation find(MappedTable.Pass rows) throws IOException {
        boolean hasDates = Arrays.stream(dates).anyMatch(positions -> positions.length > 0);
        boolean hasNumbers = Arrays.stream(numbers).anyMatch(positions -> positions.length > 0);
        for (long count = 0;
                (dateProof == null && hasDates)
                        || (markProof == null && hasNumbers)
                        || mayBeYearFirst()
                        || hasOpenSide(count);
                count++) {
            RawRow row = rows.next();
            if (row == null) {
                break;
            }
            int type = rows.type();
            if (shapes.get(type).fits(row, options.extraCells())) {
                for (int position : dates[type]) {
                    if (dateProof == null) {
                        inspectDate(row.line(), row.cell(position));
                    }
                    yearFirst.add(row.cell(position));
                }
                for (Sided column : sided) {
                    if (column.type() == type && column.isOpenAfter(count)) {
                        column.marks().add(row.cell(column.position()));
                    }
                }
                for (int i = 0; i < numbers[type].length && markProof == null; i++) {
                    if (!row.isExact(numbers[type][i])) {
                        inspectNumber(row.line(), row.cell(numbers[type][i]));
                    }
                }
            }
        }
        refuseDoubts();
        return new Notation(
                order,
                dotted,
                dateProof,
                mark,
                markProof,
                columnsWith(SideMarks::marksOnlyCredits),
                columnsWith(marks -> !marks.has(Amounts.Marking.CREDIT) && !marks.has(Amounts.Marking.OTHER)));
    }

    /** A format that declares day first has answered the question. */
    private boolean mayBeYearFirst() {
        return dateProof != null
                && order == DateOrder.DAY_FIRST
                && options.dateOrder() != DateOrder.DAY_FIRST
                && yearFirst.isPossible();
    }

    private boolean hasOpenSide(long rows) {
        return !sided.isEmpty() && sided.stream().anyMatch(column -> column.isOpenAfter(rows));
    }

    private List<String> columnsWith(Predicate<SideMarks> marks) {
        return sided.stream()
                .filter(column -> marks.test(column.marks()))
                .map(Sided::name)
                .toList();
    }

    private void refuseDoubts() {
        if (dateProof != null && mayBeYearFirst() && yearFirst.isLikely()) {
            throw new BadInputException(
                    CauseKind.LAYOUT_QUESTION,
                    "Do the dates start with the year or with the day? " + "Line " + dateProof.line() + " has "
                            + BadInputException.quote(dateProof.cell()) + ": " + yearFirst.readings()
                            + ". Set dateOrder to year-first or day-first in a format for this file; it was read by "
                            + formatName + ".");
        }
        for (Sided column : sided) {
            if (column.negated() && column.marks().marksOnlyCredits()) {
                throw new BadInputException(
                        CauseKind.LAYOUT_QUESTION,
                        "Only credits are marked, with Cr, and negate would turn them into debits. Give "
                                + column.name() + " unmarked: negative in place of negate, in the format " + formatName
                                + ".");
            }
        }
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
