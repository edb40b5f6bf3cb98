package waybill.formats.table.internal.draft;

import static waybill.formats.BadInputException.quote;

import java.io.IOException;
import java.math.BigDecimal;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import waybill.formats.BadInputException;
import waybill.formats.Content;
import waybill.formats.Limits;
import waybill.formats.ValueType;
import waybill.formats.internal.Money;
import waybill.formats.table.Column;
import waybill.formats.table.Lookups;
import waybill.formats.table.Row;
import waybill.formats.table.TableFormat;
import waybill.formats.table.TableReader;
import waybill.formats.table.internal.layout.StoredLayout;
import waybill.formats.table.internal.rows.Cursor;
import waybill.formats.table.internal.rows.RawRow;
import waybill.formats.table.internal.values.Amounts;
import waybill.formats.table.internal.values.ColumnMeaning;
import waybill.formats.table.internal.values.DecimalMark;

/** Compares the amounts that a format reads with the file's own running balance. */
public final class BalanceCheck {
    /** One way in which the balance may run, and where it first does not. */
    private static final class Run {
        final boolean newestFirst;
        final boolean turned;
        BigDecimal moved = BigDecimal.ZERO;
        long agreed;

        @Nullable
        String difference;

        Run(boolean newestFirst, boolean turned) {
            this.newestFirst = newestFirst;
            this.turned = turned;
        }

        void take(long line, BigDecimal amount, @Nullable BigDecimal above, @Nullable BigDecimal balance) {
            BigDecimal signed = turned ? amount.negate() : amount;
            moved = newestFirst ? moved : moved.add(signed);
            if (above != null && balance != null) {
                BigDecimal expected = above.add(moved);
                if (expected.compareTo(balance) == 0) {
                    agreed++;
                } else if (difference == null) {
                    difference = "line " + line + " has " + Money.text(balance) + ", but the amounts make "
                            + Money.text(expected) + ", a difference of "
                            + Money.text(balance.subtract(expected));
                }
            }
            moved = balance == null ? moved : BigDecimal.ZERO;
            moved = newestFirst ? moved.subtract(signed) : moved;
        }
    }

    private BalanceCheck() {}

    /** A sentence on the outcome; none if the file has no balance column, or fewer than two balances. */
    public static Optional<String> compare(Content content, TableFormat format, Limits limits, Lookups lookups)
            throws IOException {
        RawTable table;
        try {
            table = RawTable.of(content, format.spec(), limits);
        } catch (BadInputException e) {
            // A file that only its format can read shows no names of columns.
            return Optional.empty();
        }
        int position = table.balanceColumn();
        if (position < 0 || format.columns().stream().noneMatch(BalanceCheck::moves)) {
            return Optional.empty();
        }
        List<Run> runs =
                List.of(new Run(false, false), new Run(true, false), new Run(false, true), new Run(true, true));
        try (TableReader reader = TableReader.open(content, format, limits, lookups);
                Cursor<RawRow> cells = table.rows()) {
            DecimalMark mark =
                    new StoredLayout(reader.layout()).notation(format.spec()).mark();
            BigDecimal above = null;
            for (Row row = reader.next(); row != null; row = reader.next()) {
                RawRow raw = cells.next();
                while (raw != null && raw.line() < row.line()) {
                    raw = cells.next();
                }
                if (raw != null && row instanceof Row.Accepted accepted) {
                    BigDecimal balance =
                            Amounts.read(raw.cell(position), raw.isExact(position) ? DecimalMark.POINT : mark);
                    for (Run run : runs) {
                        run.take(row.line(), amount(accepted), above, balance);
                    }
                    above = balance == null ? above : balance;
                }
            }
        }
        return outcome(
                Collections.max(runs, Comparator.comparingLong(run -> run.agreed)),
                table.columns().get(position));
    }

    private static Optional<String> outcome(Run best, String name) {
        String column = "the balance in " + quote(name);
        if (best.difference != null) {
            return Optional.of("CHECK: " + column + " does not follow the amounts: " + best.difference
                    + ". Look for a fee, a row that was not booked or not read, or a second currency.");
        }
        if (best.agreed == 0) {
            return Optional.empty();
        }
        return Optional.of(
                best.turned
                        ? "CHECK: " + column
                                + " moves against the amounts. Unless it is a debt, money in and out are swapped."
                        : "The amounts agree with " + column + ", " + (best.newestFirst ? "newest" : "oldest")
                                + " first.");
    }

    private static boolean moves(Column column) {
        return column.type() == ValueType.AMOUNT && !means(column, ColumnMeaning.BALANCE);
    }

    private static boolean means(Column column, ColumnMeaning meaning) {
        return ColumnMeaning.of(column.name()).equals(Optional.of(meaning));
    }

    private static BigDecimal amount(Row.Accepted row) {
        BigDecimal sum = BigDecimal.ZERO;
        for (int i = 0; i < row.columns().size(); i++) {
            Column column = row.columns().get(i);
            if (row.values()[i] instanceof BigDecimal value && moves(column)) {
                sum = means(column, ColumnMeaning.MONEY_OUT) ? sum.subtract(value) : sum.add(value);
            }
        }
        return sum;
    }
}
