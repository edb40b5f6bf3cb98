package waybill.formats.statement.internal.export;

import java.math.BigDecimal;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import waybill.formats.BadInputException;
import waybill.formats.table.internal.rows.RawRow;
import waybill.formats.table.internal.values.Amounts;
import waybill.formats.table.internal.values.DecimalMark;

/**
 * One column of an export.
 *
 * @param name empty if it has no header
 * @param values its filled cells, in the rows that look like entries
 */
record ExportColumn(int position, String name, List<String> values, Kind kind) {
    /** What some banks write for nothing. */
    static final List<String> DASHES = List.of("-", "--");

    enum Kind {
        EMPTY,
        DATES,
        NUMBERS,
        TEXT
    }

    static ExportColumn of(int position, String name, List<RawRow> rows) {
        List<String> values = rows.stream()
                .map(row -> row.cell(position))
                .filter(cell -> !cell.isEmpty())
                .toList();
        if (!values.contains("+") && !Words.names(name, Meaning.MARK)) {
            values = values.stream().filter(cell -> !DASHES.contains(cell)).toList();
        }
        // 20260302 is a date, unless the header says otherwise. A few bad cells do not change a column's kind.
        boolean money = Stream.of(Meaning.AMOUNT, Meaning.IN, Meaning.OUT, Meaning.BALANCE, Meaning.ID)
                .anyMatch(meaning -> Words.names(name, meaning));
        Kind kind = Kind.TEXT;
        if (values.isEmpty()) {
            kind = Kind.EMPTY;
        } else if (!money && values.stream().filter(Outline::isDate).count() * 2 > values.size()) {
            kind = Kind.DATES;
        } else if (values.stream().filter(Amounts::isAmount).count() * 4 >= values.size() * 3L) {
            kind = Kind.NUMBERS;
        }
        return new ExportColumn(position, name, values, kind);
    }

    boolean isNamed(Meaning meaning) {
        return Words.names(name, meaning);
    }

    boolean mentions(Meaning meaning) {
        return isNamed(meaning) || Words.within(name, meaning);
    }

    boolean mayHoldMoney() {
        return kind == Kind.NUMBERS || kind == Kind.EMPTY;
    }

    /** Whether it has cents, which an account's or a cheque's number has not. */
    boolean hasFractions() {
        return kind == Kind.NUMBERS && values.stream().anyMatch(cell -> cell.matches(".*[.,]\\d\\d?\\D*"));
    }

    List<String> distinct() {
        return values.stream().distinct().toList();
    }

    String cell(RawRow row) {
        return row.cell(position);
    }

    @Nullable
    BigDecimal number(RawRow row, DecimalMark mark) {
        return Amounts.read(cell(row), row.isExact(position) ? DecimalMark.POINT : mark);
    }

    /** As a sentence names it. */
    String title() {
        return name.isEmpty() ? "column " + (position + 1) : BadInputException.quote(name);
    }
}
