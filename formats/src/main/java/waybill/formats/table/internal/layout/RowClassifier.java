package waybill.formats.table.internal.layout;

import java.util.BitSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import waybill.formats.ValueType;
import waybill.formats.table.internal.rows.RawRow;
import waybill.formats.table.internal.sheet.SheetCells;
import waybill.formats.table.internal.values.Amounts;
import waybill.formats.table.internal.values.Cells;
import waybill.formats.table.internal.values.Dates;
import waybill.formats.table.internal.values.MonthNames;

/** Tells data from titles, totals and footers. A doubtful row counts as data, so it is rejected and not lost. */
final class RowClassifier {
    private static final Set<String> TOTALS = Set.of(
            "total",
            "totals",
            "subtotal",
            "subtotals",
            "grandtotal",
            "grandtotals",
            "sum",
            "summe",
            "zwischensumme",
            "gesamt",
            "gesamtsumme",
            "totaal",
            "totale",
            "totalgeneral",
            "openingbalance",
            "closingbalance",
            "endingbalance");
    private static final Pattern LABEL = Pattern.compile(
            "(?i)[#*=_-]|.*:$|\\d+ (rows?|records?|entries|transactions?|items?)\\b"
                    + "|(end of|page \\d|(generated|printed|exported|created|downloaded|prepared|report|statement|account|period|source|notes?)\\b)");
    private static final int MOST_CELLS_IN_A_REMARK = 3;
    private static final int FEWEST_CELLS_IN_A_TEXT_ROW = 4;

    private final FormatSpec format;
    private final RowShape shape;
    private final Map<Integer, ValueType> typed = new TreeMap<>();
    private final BitSet read = new BitSet();
    private final int firstDate;

    RowClassifier(FormatSpec format, RowShape shape) {
        this.format = format;
        this.shape = shape;
        int date = SourceCell.NOWHERE;
        for (SourceCell source : format.sources()) {
            int position = shape.position(source);
            if (position != SourceCell.NOWHERE) {
                read.set(position);
                if (source.type() != ValueType.TEXT) {
                    typed.put(position, source.type());
                }
                if (source.type() == ValueType.DATE && date == SourceCell.NOWHERE) {
                    date = position;
                }
            }
        }
        firstDate = date;
    }

    boolean hasTypedColumns() {
        return !typed.isEmpty();
    }

    boolean fits(RawRow row) {
        return shape.fits(row, format.options().extraCells());
    }

    /** The quick test that nearly every row passes. */
    boolean isPlainlyData(RawRow row) {
        String date = row.cell(firstDate);
        return Cells.startsWithDigit(date) && !isCountOfSomething(date);
    }

    /** How many date and number cells hold a date or a number. */
    int values(RawRow row) {
        int values = 0;
        for (Map.Entry<Integer, ValueType> column : typed.entrySet()) {
            values += isValue(row.cell(column.getKey()), column.getValue()) ? 1 : 0;
        }
        return values;
    }

    /** Whether the row has so much of a data row that it cannot be a title, even above the header. */
    boolean resemblesData(RawRow row) {
        int values = values(row);

        return values >= 2
                || ((values == 1 || !hasTypedColumns()) && fits(row) && row.filledCells() * 2 > shape.used());
    }

    /** Whether a line inside quotes would be a row of its own without them. */
    boolean looksLikeRow(RawRow line) {
        return hasTypedColumns()
                ? line.size() >= shape.used() && values(line) > 0
                : line.size() == shape.width() && line.size() >= FEWEST_CELLS_IN_A_TEXT_ROW;
    }

    boolean hasTraceOfData(RawRow row) {
        for (Map.Entry<Integer, ValueType> column : typed.entrySet()) {
            String cell = row.cell(column.getKey());
            if ((Cells.startsWithDigit(cell) && !isCountOfSomething(cell)) || isValue(cell, column.getValue())) {
                return true;
            }
        }
        return false;
    }

    /** A word such as "Total", and beside it nothing but numbers. */
    boolean isTotal(RawRow row) {
        boolean labelled = false;
        for (int at = row.nextFilled(0); at >= 0; at = row.nextFilled(at + 1)) {
            String cell = row.cell(at);
            if (!labelled && isTotalLabel(cell, at)) {
                labelled = true;
            } else if (!labelled || !isValue(cell, ValueType.AMOUNT) || (at == firstDate && Dates.isDate(cell))) {
                return false;
            }
        }
        return labelled && hasTypedColumns();
    }

    /** Whether the row would pass as data, were it not for what its words say. */
    boolean couldBeRead(RawRow row) {
        return fits(row)
                && typed.entrySet().stream()
                        .allMatch(column -> row.cell(column.getKey()).isEmpty()
                                || isValue(row.cell(column.getKey()), column.getValue()))
                && format.fields().stream()
                        .noneMatch(field -> field.required()
                                && field.source() != null
                                && row.cell(shape.position(field.source())).isEmpty());
    }

    boolean hasNothingToRead(RawRow row) {
        return fits(row)
                && read.stream().allMatch(position -> row.cell(position).isEmpty());
    }

    /** Whether the row is a few words in its first cells, with no date or number. */
    boolean isRemark(RawRow row) {
        int first = row.nextFilled(0);
        if (row.fault() != null || first > read.nextSetBit(0) || hasTraceOfData(row) || couldBeRead(row)) {
            return false;
        }
        // A row that has another separator than the rest of the file is one long cell.
        boolean unsplit =
                row.cell(first).chars().filter(c -> ",;\t|".indexOf(c) >= 0).count() >= Math.max(2, shape.used() - 1);
        return !unsplit
                && row.filledCells() <= MOST_CELLS_IN_A_REMARK
                && typed.keySet().stream()
                        .allMatch(position ->
                                position == first || row.cell(position).isEmpty());
    }

    /** Whether a remark starts as titles and footers do. */
    boolean isLabelled(RawRow remark) {
        return LABEL.matcher(remark.cell(remark.nextFilled(0))).lookingAt();
    }

    /** Whether a remark starts in a text column, where it could be all that is left of a row. */
    boolean startsInText(RawRow remark) {
        return !typed.containsKey(remark.nextFilled(0));
    }

    /** "Total for March" is a label where a date belongs; in a text column, "Total Fitness" is a name. */
    private boolean isTotalLabel(String cell, int position) {
        return !Cells.startsWithDigit(cell)
                && (TOTALS.contains(Cells.key(cell))
                        || (typed.containsKey(position)
                                && TOTALS.contains(Cells.key(cell.substring(0, Cells.skipLetters(cell, 0))))));
    }

    /** As in "2009 Ledger" and "12 rows". */
    private static boolean isCountOfSomething(String cell) {
        int digits = Cells.skipDigits(cell, 0);
        int word = Cells.skipSpaces(cell, digits);
        int end = Cells.skipLetters(cell, word);
        return word > digits && end - word > 2 && MonthNames.number(cell.substring(word, end)) == 0;
    }

    private static boolean isValue(String cell, ValueType type) {
        return (type == ValueType.DATE ? Dates.isDate(cell) : Amounts.isAmount(cell))
                || SheetCells.isNotCalculated(cell);
    }
}
