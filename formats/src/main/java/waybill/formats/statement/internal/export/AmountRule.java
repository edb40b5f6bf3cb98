package waybill.formats.statement.internal.export;

import java.math.BigDecimal;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import waybill.formats.table.internal.rows.RawRow;
import waybill.formats.table.internal.values.Amounts;
import waybill.formats.table.internal.values.DecimalMark;

/**
 * One way to make a row's amount of its cells, in the terms of a table format.
 *
 * @param second added to the first, or subtracted
 * @param marks a column whose words give the sign
 * @param bySuffix whether {@code Cr} or {@code Dr} stands on some amounts, and the rest are on the other side
 * @param fee what is charged on top of the amount
 */
record AmountRule(
        ExportColumn first,
        @Nullable ExportColumn second,
        boolean subtracts,
        @Nullable Marks marks,
        boolean bySuffix,
        boolean negates,
        @Nullable ExportColumn fee) {

    record Marks(ExportColumn column, List<String> in, List<String> out) {}

    private static final Pattern CREDIT = Pattern.compile("(?i)(?<!\\p{L})CR(?!\\p{L})");
    private static final Pattern DEBIT = Pattern.compile("(?i)(?<!\\p{L})DR(?!\\p{L})");

    static AmountRule of(ExportColumn column) {
        boolean onlyCredits = column.values().stream().anyMatch(AmountRule::isCredit)
                && column.values().stream().noneMatch(cell -> isDebit(cell) || cell.contains("-"));
        return new AmountRule(column, null, false, null, onlyCredits, false, null);
    }

    /** Either column may be written with a minus. A value against its column's habit is a reversal. */
    static AmountRule of(ExportColumn in, ExportColumn out, DecimalMark mark) {
        boolean inIsNegative = isMostlyNegative(in, mark);
        return new AmountRule(in, out, inIsNegative == isMostlyNegative(out, mark), null, false, inIsNegative, null);
    }

    static boolean isCredit(String cell) {
        return CREDIT.matcher(cell).find();
    }

    static boolean isDebit(String cell) {
        return DEBIT.matcher(cell).find();
    }

    static boolean isMostlyNegative(ExportColumn column, DecimalMark mark) {
        return column.values().stream()
                        .map(cell -> Amounts.read(cell, mark))
                        .mapToInt(number -> number == null ? 0 : number.signum())
                        .sum()
                < 0;
    }

    AmountRule negated() {
        return new AmountRule(first, second, subtracts, marks, bySuffix, !negates, fee);
    }

    AmountRule with(Marks signs) {
        return new AmountRule(first, second, subtracts, signs, false, negates, fee);
    }

    AmountRule withFee(ExportColumn column) {
        return new AmountRule(first, second, subtracts, marks, bySuffix, negates, column);
    }

    /** Without the fee. */
    @Nullable
    BigDecimal amount(RawRow row, DecimalMark mark) {
        BigDecimal amount = first.number(row, mark);
        BigDecimal other = second == null ? null : second.number(row, mark);
        if (other != null) {
            amount = Objects.requireNonNullElse(amount, BigDecimal.ZERO).add(subtracts ? other.negate() : other);
        }
        if (amount == null) {
            return null;
        }
        if ((marks != null && marks.out().contains(marks.column().cell(row)))
                || (bySuffix && !isCredit(first.cell(row)))) {
            amount = amount.abs().negate();
        }
        return negates ? amount.negate() : amount;
    }

    boolean isNegativeIn(List<RawRow> rows, DecimalMark mark) {
        return rows.stream().map(row -> amount(row, mark)).anyMatch(amount -> amount != null && amount.signum() < 0);
    }

    boolean reads(ExportColumn column) {
        return column.position() == first.position() || (second != null && column.position() == second.position());
    }

    String title() {
        return second == null ? first.title() : first.title() + " and " + second.title();
    }
}
