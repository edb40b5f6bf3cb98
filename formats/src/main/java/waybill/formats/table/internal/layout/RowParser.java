package waybill.formats.table.internal.layout;

import static waybill.formats.BadInputException.quote;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import waybill.formats.BadInputException;
import waybill.formats.ValueType;
import waybill.formats.internal.CauseKind;
import waybill.formats.table.Lookups;
import waybill.formats.table.Row;
import waybill.formats.table.internal.rows.RawRow;
import waybill.formats.table.internal.sheet.SheetCells;
import waybill.formats.table.internal.values.Amounts;
import waybill.formats.table.internal.values.Cells;
import waybill.formats.table.internal.values.DateOrder;
import waybill.formats.table.internal.values.Dates;
import waybill.formats.table.internal.values.DecimalMark;

/** Turns the cells of a data row into the values of the format's columns. */
public final class RowParser {
    private final FormatSpec format;
    private final RowShape shape;
    private final Notation notation;
    private final Lookups lookups;
    private final boolean sheet;
    private final ColumnRule[] fields;
    private final RowFilter[] filters;
    private final BitSet unmarkedDebits = new BitSet();
    private final BitSet noMarkYet = new BitSet();
    /** What is wrong with the row in hand. A field, because bad rows must not cost an exception each. */
    private @Nullable String problem;

    public RowParser(FormatSpec format, RowShape shape, Notation notation, Lookups lookups, boolean sheet) {
        this.lookups = lookups;
        this.sheet = sheet;
        this.format = format;
        this.shape = shape;
        this.notation = notation;
        this.fields = format.fields().toArray(new ColumnRule[0]);
        this.filters = format.filters().toArray(new RowFilter[0]);
        for (SourceCell source : format.sources()) {
            unmarkedDebits.set(source.index(), notation.unmarkedDebits().contains(format.qualified(source)));
            noMarkYet.set(source.index(), notation.noMarkYet().contains(format.qualified(source)));
        }
    }

    public Row parse(RawRow row) {
        if (!shape.fits(row, format.options().extraCells())) {
            return rejected(row, shape.misfit(row));
        }
        for (RowFilter filter : filters) {
            SourceCell source = filter.field().source();
            if (!filter.words().isEmpty() && source != null && filter.matchesCell(cell(row, source))) {
                return new Row.Filtered(row.line());
            }
        }
        problem = sheet ? sheetError(row) : null;
        @Nullable Object[] values = new Object[fields.length];
        for (int i = 0; i < fields.length; i++) {
            values[i] = value(row, fields[i]);
            if (problem != null) {
                return rejected(row, problem);
            }
        }
        for (RowFilter filter : filters) {
            Object value =
                    filter.column() == RowFilter.NOT_STORED ? value(row, filter.field()) : values[filter.column()];
            if (problem != null) {
                return rejected(row, problem);
            }
            if (filter.matchesValue(value)) {
                return new Row.Filtered(row.line());
            }
        }
        return new Row.Accepted(row.line(), format.columns(), values, row.text(), format.type());
    }

    /** A row of a sheet as CSV, for a retry. Its number cells become text, so they take the file's decimal mark. */
    public String sheetRowAsText(RawRow row) {
        List<String> cells = new ArrayList<>(row.untrimmedCells());
        for (SourceCell source : format.sources()) {
            int position = shape.position(source);
            if (source.isNumber() && row.isExact(position)) {
                cells.set(
                        position,
                        row.cell(position).replace('.', notation.mark().symbol()));
            }
        }
        return SheetCells.join(cells);
    }

    public static Row.Rejected rejected(RawRow row, String cause) {
        return new Row.Rejected(row.line(), row.text(), "line " + row.line() + ": " + cause);
    }

    private @Nullable String sheetError(RawRow row) {
        for (SourceCell source : format.sources()) {
            String error = SheetCells.errorIn(cell(row, source));
            if (error != null) {
                return source.id() + error;
            }
        }
        return null;
    }

    private @Nullable Object value(RawRow row, ColumnRule field) {
        SourceCell source = field.source();
        if (source == null) {
            return field.constant();
        }
        String cell = cell(row, source);
        if (source.type() == ValueType.AMOUNT || source.type() == ValueType.DECIMAL) {
            return signedNumber(row, field, source);
        }
        if (cell.isEmpty()) {
            return empty(field);
        }
        ValueLookup lookup = field.lookup();
        if (lookup != null) {
            ValueLookup.Answer answer = lookup.find(field.text().apply(cell), lookups);
            if (answer.problem() != null) {
                return fail(source, cell, answer.problem());
            }
            return answer.value() == null ? empty(field) : answer.value();
        }
        return switch (source.type()) {
            case DATE -> date(row, source, cell);
            case INTEGER -> integer(row, source, cell);
            default -> field.text().apply(field.text().trim() ? cell : row.untrimmed(shape.position(source)));
        };
    }

    private @Nullable Object empty(ColumnRule field) {
        if (field.required() && problem == null) {
            problem = field.column().name() + " is empty, but it is required. Fill it in.";
        }
        return null;
    }

    private @Nullable Object date(RawRow row, SourceCell source, String cell) {
        int pivot = format.options().twoDigitYearsFrom();
        DateOrder order = notation.dateOrder() == null ? DateOrder.MONTH_FIRST : notation.dateOrder();
        LocalDate date = Dates.read(cell, order, pivot);
        if (date != null && isSettled(cell)) {
            return date;
        }
        LocalDate rival = Dates.read(cell, order.rival(), pivot);
        if (date != null && rival != null && !date.equals(rival)) {
            return fail(
                    source,
                    cell,
                    "could be month first or day first. "
                            + (notation.dateOrder() == null
                                    ? "Set dateOrder in the format " + format.name() + "."
                                    : "Write it as 2026-01-31."));
        }
        if (date == null && rival == null) {
            return fail(source, cell, "is not a date of the calendar. Correct it, or write it as 2026-01-31.");
        }
        if (date != null || notation.dateOrder() == null) {
            return date == null ? rival : date;
        }
        checkAgreement(
                notation.dateProof(),
                "is " + order.words(),
                row,
                cell,
                "is " + order.rival().words());
        return fail(source, cell, "is not " + order.words() + ", as the file's dates are. Write it as 2026-01-31.");
    }

    /** What dates with dots show says nothing about dates with slashes, nor the other way round. */
    private boolean isSettled(String date) {
        boolean dotted = Dates.isDotted(date);
        DateOrder declared =
                dotted ? format.options().dottedDateOrder() : format.options().dateOrder();
        return notation.dateOrder() != null
                && (dotted == notation.dotted()
                        || declared == notation.dateOrder()
                        || notation.dateOrder() == DateOrder.YEAR_FIRST);
    }

    private @Nullable Object integer(RawRow row, SourceCell source, String cell) {
        BigDecimal number = Amounts.read(cell, mark(row, source));
        // 12.00 is twelve, but 12.000 may be twelve thousand.
        if (number == null
                || number.scale() > 2
                || (number.scale() > 0 && number.stripTrailingZeros().scale() > 0)) {
            return fail(source, cell, "is not a whole number. Correct it.");
        }
        if (number.precision() > 18 && number.toBigInteger().bitLength() >= Long.SIZE) {
            return fail(source, cell, "is too large for a whole number. Correct it, or make the column text.");
        }
        return number.longValue();
    }

    private @Nullable Object signedNumber(RawRow row, ColumnRule field, SourceCell source) {
        ColumnRule.NumberRules rules = field.number();
        BigDecimal number = number(row, source);
        if (number != null && isUnmarkedDebit(row, rules, source, number)) {
            number = number.negate();
        }
        if (rules.plus() != null) {
            number = add(number, number(row, rules.plus()));
        }
        if (rules.minus() != null) {
            BigDecimal debit = number(row, rules.minus());
            number = add(number, debit == null ? null : debit.negate());
        }
        if (number == null) {
            return empty(field);
        }
        if (!ValueType.fitsExactly(number)) {
            return fail(
                    source,
                    cell(row, source),
                    "has more than " + ValueType.MAX_DIGITS
                            + " digits, which cannot be stored exactly. Correct or round it.");
        }
        ColumnRule.Sign sign = rules.sign();
        if (sign != null) {
            String word = cell(row, sign.source());
            int direction = sign.of(word);
            if (direction == 0) {
                return fail(
                        sign.source(),
                        word,
                        "is neither one of " + sign.positive() + " nor one of " + sign.negative()
                                + ". Correct it, or add it to the format.");
            }
            if (direction > 0 && number.signum() < 0) {
                return fail(
                        source,
                        cell(row, source),
                        "is negative, but " + quote(word) + " marks it as positive. Correct one of them.");
            }
            number = direction < 0 ? number.abs().negate() : number;
        }
        return rules.finish(number);
    }

    private boolean isUnmarkedDebit(RawRow row, ColumnRule.NumberRules rules, SourceCell source, BigDecimal number) {
        if (rules.unmarked() != null) {
            return rules.unmarked() == ColumnRule.Unmarked.NEGATIVE
                    && Amounts.marking(cell(row, source)) == Amounts.Marking.NONE;
        }
        if (unmarkedDebits.get(source.index())) {
            return Amounts.marking(cell(row, source)) == Amounts.Marking.NONE;
        }
        if (noMarkYet.get(source.index())) {
            String cell = cell(row, source);
            if (number.signum() < 0) {
                noMarkYet.clear(source.index());
            } else if ((cell.indexOf('r') >= 0 || cell.indexOf('R') >= 0)
                    && Amounts.marking(cell) == Amounts.Marking.CREDIT) {
                throw BadInputException.at(
                        CauseKind.LAYOUT_QUESTION,
                        row.line(),
                        quote(cell) + " is marked as a credit, but the amounts above it have no mark. Are they debits?"
                                + " Give " + source.id() + " unmarked: negative or unmarked: positive in the format "
                                + format.name() + ".");
            }
        }
        return false;
    }

    private @Nullable BigDecimal number(RawRow row, SourceCell source) {
        String cell = cell(row, source);
        if (cell.isEmpty()) {
            return null;
        }
        DecimalMark mark = mark(row, source);
        BigDecimal number = Amounts.read(cell, mark);
        if (source.decimals() > 0) {
            if (number != null && cell.indexOf('.') < 0 && cell.indexOf(',') < 0) {
                return number.movePointLeft(source.decimals());
            }
            fail(
                    source,
                    cell,
                    "is not a number without a decimal mark, which the format's decimals call for. Correct it.");
            return null;
        }
        if (number != null) {
            String next = number.scale() == 0 ? row.cell(shape.position(source) + 1) : "";
            if (isTornApart(row, cell, next)) {
                fail(
                        source,
                        cell + "," + next,
                        "looks like one number that its comma has split. Put quotes around it, or around each of the two.");
            }
        } else if (Amounts.read(cell, mark.rival()) == null) {
            fail(source, cell, "is not a number. Write it as 1234" + mark.symbol() + "56, or leave it empty.");
        } else {
            checkAgreement(
                    notation.markProof(),
                    "has " + mark.words(),
                    row,
                    cell,
                    "has " + mark.rival().words());
            fail(
                    source,
                    cell,
                    "does not have " + mark.words() + ", as the file's numbers do. Write it as 1234" + mark.symbol()
                            + "56.");
        }
        return number;
    }

    /** Whether an unquoted $1,234.56 was split in two. Counting cells misses that if the row also lacks a cell. */
    private boolean isTornApart(RawRow row, String cell, String next) {
        int digits = Cells.skipDigits(next, 0);
        if (digits < 2 || digits > 3) {
            return false;
        }
        boolean losesCurrency = digits == 3
                && cell.chars().anyMatch(c -> Character.getType(c) == Character.CURRENCY_SYMBOL)
                && next.startsWith(".", digits);
        String joined = cell + "," + next;
        return (losesCurrency || shape.isPadded()) && row.text().contains(joined) && Amounts.isAmount(joined);
    }

    private static void checkAgreement(
            Notation.@Nullable Proof proof, String proven, RawRow row, String cell, String found) {
        if (proof != null) {
            throw new BadInputException(
                    CauseKind.LAYOUT_QUESTION,
                    "The file contradicts itself: " + proof.words() + ", which " + proven + ", but "
                            + new Notation.Proof(row.line(), cell).words() + ", which " + found
                            + ". Correct the one that is wrong, and send the file again.");
        }
    }

    private static @Nullable BigDecimal add(@Nullable BigDecimal one, @Nullable BigDecimal other) {
        if (one == null) {
            return other;
        }
        return other == null ? one : one.add(other);
    }

    private DecimalMark mark(RawRow row, SourceCell source) {
        return row.isExact(shape.position(source)) ? DecimalMark.POINT : notation.mark();
    }

    private String cell(RawRow row, SourceCell source) {
        return row.cell(shape.position(source));
    }

    /** Notes the first problem of the row, and returns no value. */
    private @Nullable Object fail(SourceCell source, String cell, String cause) {
        if (problem == null) {
            problem = source.id() + " " + quote(cell) + " " + cause;
        }
        return null;
    }
}
