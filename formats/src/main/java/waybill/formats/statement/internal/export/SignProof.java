package waybill.formats.statement.internal.export;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import waybill.formats.BadInputException;
import waybill.formats.internal.CauseKind;
import waybill.formats.table.internal.rows.RawRow;
import waybill.formats.table.internal.values.DecimalMark;

/**
 * Decides which amounts are money in, or asks. A balance alone does not prove it: a card's purchases are positive, and
 * so is the debt that they add up to.
 */
final class SignProof {
    private static final List<String> SIDES = List.of("out", "in");
    private static final int MOST_MARKS = 6;
    private static final int MOST_ROWS_READ_FOR_WORDS = 300;

    private final Outline outline;
    private final List<RawRow> rows;
    private final DecimalMark mark;
    private final Findings findings;

    SignProof(Outline outline, List<RawRow> rows, DecimalMark mark, Findings findings) {
        this.outline = outline;
        this.rows = rows;
        this.mark = mark;
        this.findings = findings;
    }

    /** Whether the file says in words which side each amount is on. */
    boolean isStated(AmountRule rule, boolean named) {
        return rule.marks() != null
                || (named && rule.second() != null)
                || rule.first().values().stream()
                        .anyMatch(cell -> AmountRule.isCredit(cell) || AmountRule.isDebit(cell));
    }

    /** The rule with a column of marks, if its amounts have no sign and each row's mark is known. */
    AmountRule withKnownMarks(AmountRule rule) {
        ExportColumn column = needsMarks(rule) ? markColumn() : null;
        return column == null || cells(column).stream().anyMatch(cell -> side(column, cell) == 0)
                ? rule
                : marked(rule, column);
    }

    /** @param movesBalance whether a balance moves with the amounts as the rule reads them */
    AmountRule decide(AmountRule plain, boolean named, boolean movesBalance) {
        ExportColumn marks = markColumn();
        AmountRule rule =
                marks != null && needsMarks(plain) && !(movesBalance && side(marks, "") == 0 && count(plain, 1) > 1)
                        ? marked(plain, marks)
                        : plain;
        if (isStated(rule, named)) {
            AmountRule.Marks by = rule.marks();
            return proven(
                    rule,
                    by != null
                            ? "the marks in " + by.column().title() + " say so"
                            : rule.second() != null
                                    ? "the headers say so"
                                    : "Cr and Dr say so, and an amount without them is on the other side");
        }
        if (count(rule, 1) + count(rule, -1) == 0) {
            return rule;
        }
        AmountRule byMarks = marks == null ? null : signedAndMarked(rule, marks);
        return byMarks != null ? byMarks : byCircumstance(rule, movesBalance);
    }

    /** Null if the marks say nothing. */
    private @Nullable AmountRule signedAndMarked(AmountRule rule, ExportColumn marks) {
        Set<Integer> agreement = rows.stream()
                .map(row -> side(marks, marks.cell(row)) * sign(rule, row))
                .filter(product -> product != 0)
                .collect(Collectors.toSet());
        if (agreement.size() == 1) {
            return proven(agreement.contains(1) ? rule : rule.negated(), "the marks in " + marks.title() + " say so");
        }
        List<RawRow> debits =
                rows.stream().filter(row -> side(marks, marks.cell(row)) < 0).toList();
        if (agreement.isEmpty()
                || debits.stream().mapToInt(row -> sign(rule, row)).sum() <= 0) {
            return null;
        }
        RawRow odd =
                rows.stream().filter(row -> sign(rule, row) < 0).findFirst().orElse(debits.get(0));
        throw BadInputException.at(
                CauseKind.LAYOUT_QUESTION,
                odd.line(),
                "the marks in " + marks.title() + " give the side of most amounts, but "
                        + rule.first().cell(odd)
                        + " has a sign too. Write it without one, under the mark of its true side, and send the file again.");
    }

    private AmountRule byCircumstance(AmountRule rule, boolean movesBalance) {
        long in = count(rule, 1);
        long out = count(rule, -1);
        boolean signed = Stream.of(rule.first(), rule.second())
                .anyMatch(column -> column != null && AmountRule.of(column).isNegativeIn(rows, mark));
        long agree = hints(rule, 1);
        long disagree = hints(rule, -1);
        boolean card =
                has(Meaning.CARD) || outline.titles.stream().anyMatch(row -> Words.within(row.text(), Meaning.CARD));
        boolean repaymentIsNegative = signed
                && rows.stream().anyMatch(row -> sign(rule, row) < 0 && Words.within(row.text(), Meaning.CARD_REPAID));
        if (repaymentIsNegative && agree == 0 && in > out) {
            return proven(rule.negated(), "the card's repayment is negative, so purchases are positive");
        }
        List<String> written = rule.first().values();
        if (written.stream().filter(cell -> cell.contains("+")).count() >= Math.max(1, in)
                && rule.second() == null
                && disagree <= agree) {
            return proven(rule, "money in is written with a plus");
        }
        if (outline.columns.stream()
                .anyMatch(column -> column.isNamed(Meaning.FEE) && AmountRule.isMostlyNegative(column, mark))) {
            return proven(rule, "fees have a minus");
        }
        // In a month of refunds, most of a card's amounts have a minus, and they name shops.
        if ((signed || movesBalance) && !repaymentIsNegative) {
            if (!card && (has(Meaning.OTHER_ACCOUNT) || (has(Meaning.VALUE_DATE) && (out >= in || disagree == 0)))) {
                return proven(rule, "the columns are those of a bank account, where a minus is money out");
            }
            // A card's many purchases may well hold one word such as "deposit".
            if (agree > 2 * disagree && (out >= in || agree * 4 >= Math.min(in + out, MOST_ROWS_READ_FOR_WORDS))) {
                return proven(rule, "words such as salary or purchase agree with it in " + agree + " of the entries");
            }
            boolean aboutMoney = movesBalance || outline.header == null || outline.namesMoney();
            if (signed && aboutMoney && disagree <= agree && out > in) {
                return proven(rule, "most amounts have a minus, and no word speaks against it");
            }
            if (signed && movesBalance && !card && disagree == 0 && out == in && largestIsIn(rule)) {
                return proven(rule, "a minus lowers the balance");
            }
        }
        int asked = in > 0 ? 1 : -1;
        RawRow row = rows.stream()
                .filter(each -> sign(rule, each) == asked)
                .findFirst()
                .orElseThrow();
        return ask(rule, row, "") == asked ? rule : rule.negated();
    }

    /** On a card, the largest amount is the repayment, and it has the minus. */
    private boolean largestIsIn(AmountRule rule) {
        return rows.stream()
                        .map(row -> rule.amount(row, mark))
                        .filter(Objects::nonNull)
                        .max(Comparator.comparing(BigDecimal::abs))
                        .orElseThrow()
                        .signum()
                > 0;
    }

    private AmountRule proven(AmountRule rule, String why) {
        RawRow row =
                rows.stream().filter(each -> sign(rule, each) != 0).findFirst().orElse(null);
        if (row != null) {
            findings.note(written(rule, row) + " is money " + (sign(rule, row) > 0 ? "in" : "out") + ": " + why + ".");
        }
        return rule;
    }

    private int ask(AmountRule rule, RawRow row, String remark) {
        return findings.ask("Is " + written(rule, row) + remark + " money in or out?", SIDES)
                        .equals("in")
                ? 1
                : -1;
    }

    private String written(AmountRule rule, RawRow row) {
        BigDecimal first = rule.first().number(row, mark);
        ExportColumn column =
                rule.second() != null && (first == null || first.signum() == 0) ? rule.second() : rule.first();
        return column.cell(row) + " on line " + row.line();
    }

    private boolean needsMarks(AmountRule rule) {
        return rule.second() == null && rule.marks() == null && !rule.bySuffix() && !rule.isNegativeIn(rows, mark);
    }

    private AmountRule marked(AmountRule rule, ExportColumn column) {
        List<String> in = new ArrayList<>();
        List<String> out = new ArrayList<>();
        for (String cell : cells(column)) {
            int side = side(column, cell);
            if (side == 0) {
                RawRow row = rows.stream()
                        .filter(each -> column.cell(each).equals(cell))
                        .findFirst()
                        .orElseThrow();
                side = ask(rule, row, ", marked " + BadInputException.quote(cell) + ",");
            }
            (side > 0 ? in : out).add(cell);
        }
        return rule.with(new AmountRule.Marks(column, in, out));
    }

    /** A column of a few words that is named as the side, or that has known marks for both. */
    private @Nullable ExportColumn markColumn() {
        return outline.columns.stream()
                .filter(column ->
                        column.kind() == ExportColumn.Kind.TEXT && cells(column).size() <= MOST_MARKS)
                .filter(column -> {
                    List<Integer> sides = cells(column).stream()
                            .map(cell -> side(column, cell))
                            .toList();
                    boolean both = sides.contains(1) && sides.contains(-1);
                    // One letter could be any code, and "Credit" alone the kind of card.
                    boolean words =
                            column.distinct().stream().anyMatch(cell -> cell.length() > 1 && side(column, cell) != 0);
                    return column.isNamed(Meaning.MARK)
                            || (both && (words || !sides.contains(0)))
                            || (words && sides.contains(-1) && (sides.size() == 1 || column.isNamed(Meaning.TYPE)))
                            || (words && sides.size() > 1 && column.isNamed(Meaning.TYPE));
                })
                .min(Comparator.comparing((ExportColumn column) -> !column.isNamed(Meaning.MARK))
                        .thenComparing(column -> cells(column).size()))
                .orElse(null);
    }

    private List<String> cells(ExportColumn column) {
        return rows.stream().map(column::cell).distinct().limit(MOST_MARKS + 1).toList();
    }

    /** 1 for in, -1 for out, 0 if unknown. Where only credits are marked, the rest are debits. */
    private static int side(ExportColumn column, String cell) {
        if (cell.isEmpty()) {
            return column.values().stream().allMatch(AmountRule::isCredit) ? -1 : 0;
        }
        // Beside W for withdrawal, D is a deposit.
        if (cell.equals("D") && column.values().contains("W")) {
            return 0;
        }
        return Words.is(cell, Meaning.MARK_IN) ? 1 : Words.is(cell, Meaning.MARK_OUT) ? -1 : 0;
    }

    private boolean has(Meaning meaning) {
        return outline.columns.stream().anyMatch(column -> column.isNamed(meaning));
    }

    private int sign(AmountRule rule, RawRow row) {
        BigDecimal amount = rule.amount(row, mark);
        return amount == null ? 0 : amount.signum();
    }

    private long count(AmountRule rule, int sign) {
        return rows.stream().filter(row -> sign(rule, row) == sign).count();
    }

    /** The entries whose words agree with their sign (1), or contradict it (-1). */
    private long hints(AmountRule rule, int agreement) {
        return rows.stream()
                .limit(MOST_ROWS_READ_FOR_WORDS)
                .filter(row -> {
                    boolean in =
                            Words.within(row.text(), Meaning.HINT_IN) || Words.within(row.text(), Meaning.CARD_REPAID);
                    int hint = (in ? 1 : 0) - (Words.within(row.text(), Meaning.HINT_OUT) ? 1 : 0);
                    return hint * sign(rule, row) == agreement;
                })
                .count();
    }
}
