package waybill.formats.statement.internal;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import waybill.formats.BadInputException;
import waybill.formats.ValueType;
import waybill.formats.internal.CauseKind;
import waybill.formats.internal.Money;

/**
 * What a file's own figures say of its entries: for each statement, the opening balance plus the entries must make the closing
 * balance. It takes a pass of its own, so that a file is judged before any of its entries is used.
 */
public final class StatementVerdict {
    private final Map<Integer, StatementTotals> open = new HashMap<>();
    private final Map<String, Long> leftOut = new LinkedHashMap<>();
    private final BitSet proven = new BitSet();
    private final BitSet contradicted = new BitSet();
    private final BitSet oldestFirst = new BitSet();

    /** For the statements that are newest first, the balance after their newest entry. */
    private final Map<Integer, BigDecimal> newestBalances = new HashMap<>();

    private final List<String> notes = new ArrayList<>();
    private @Nullable String firstDifference;
    private @Nullable String firstProof;
    private int statements;
    private int unordered;
    private String onBalance = "";

    private StatementVerdict() {}

    /** @throws BadInputException if the file cannot be read, or has an amount that a table would not keep exactly */
    public static StatementVerdict of(StatementReader reader) throws IOException {
        StatementVerdict verdict = new StatementVerdict();
        for (StatementItem item = reader.next(); item != null; item = reader.next()) {
            verdict.take(item);
        }
        if (!verdict.open.isEmpty()) {
            throw new IllegalStateException("The reader of " + reader.format() + " left a statement open");
        }
        verdict.notes.addAll(reader.notes());
        verdict.addOwnNotes();
        return verdict;
    }

    /** The first place where the file contradicts itself, with its line and both figures. */
    public Optional<String> firstDifference() {
        return Optional.ofNullable(firstDifference);
    }

    /** Whether the file agrees with its balances; null if it has none to compare with. */
    public @Nullable Boolean agrees() {
        return (proven.isEmpty() && contradicted.isEmpty()) ? null : contradicted.isEmpty();
    }

    /** Those of the notes that say whether it balances. */
    public String onBalance() {
        return onBalance;
    }

    /** {@code yes}, {@code no}, or {@code unknown} if the statement lacks a balance. */
    public String balanced(int statement) {
        return contradicted.get(statement) ? "no" : proven.get(statement) ? "yes" : "unknown";
    }

    /**
     * The balance after an entry: as stated, or else computed. A wrong one would make a repeated entry look new, so none is
     * computed for a statement that does not balance or is not in the order of its dates.
     *
     * @param before the entry's statement, up to the entry before it in the file
     */
    public @Nullable BigDecimal balanceAfter(StatementItem.Entry entry, StatementTotals before) {
        BigDecimal newest = newestBalances.get(entry.statement());
        if (contradicted.get(entry.statement()) || (newest == null && !oldestFirst.get(entry.statement()))) {
            return entry.balance();
        }
        return checked(
                newest != null
                        ? newest.subtract(before.sum())
                        : requireNonNull(before.opening().balance())
                                .add(before.sum())
                                .add(entry.amount()),
                entry);
    }

    /** Sentences for the trace: what proved the reading, and what was left out. */
    public List<String> notes() {
        return notes;
    }

    private void take(StatementItem item) {
        if (item instanceof StatementItem.Entry entry) {
            checked(entry.amount(), entry);
            checked(entry.balance(), entry);
            requireNonNull(open.get(entry.statement())).add(entry);
        } else if (item instanceof StatementItem.Opening opening) {
            checked(opening.balance(), opening);
            open.put(opening.statement(), new StatementTotals(opening));
            statements++;
        } else if (item instanceof StatementItem.Closing closing) {
            close(requireNonNull(open.remove(closing.statement())), closing);
        } else if (item instanceof StatementItem.LeftOut entry) {
            leftOut.merge(entry.why(), 1L, Long::sum);
        } else if (item instanceof StatementItem.Mismatch mismatch) {
            contradict(mismatch.statement(), mismatch.line(), mismatch.cause());
        }
    }

    private void close(StatementTotals totals, StatementItem.Closing closing) {
        BigDecimal stated = checked(closing.balance(), closing);
        BigDecimal opening = totals.opening().balance();
        if (opening == null) {
            return;
        }
        BigDecimal computed = opening.add(totals.sum());
        if (stated != null && stated.compareTo(computed) != 0) {
            contradict(
                    closing.statement(),
                    closing.line(),
                    addition(totals, opening) + " makes " + Money.text(computed) + ", but the closing balance is "
                            + Money.text(stated) + ": a difference of "
                            + money(stated.subtract(computed).abs(), totals) + ".");
        } else if (stated != null) {
            proven.set(closing.statement());
            if (firstProof == null) {
                firstProof = addition(totals, opening) + " makes the closing balance " + money(stated, totals) + ".";
            }
        }
        if (totals.statesBalances()) {
            return;
        }
        if (!totals.datesFall()) {
            oldestFirst.set(closing.statement());
        } else if (!totals.datesRise()) {
            newestBalances.put(closing.statement(), computed);
        } else {
            unordered++;
        }
    }

    private void contradict(int statement, long line, String cause) {
        contradicted.set(statement);
        if (firstDifference == null) {
            firstDifference = "line " + line + ": " + cause;
        }
    }

    private void addOwnNotes() {
        proven.andNot(contradicted);
        int first = notes.size();
        int yes = proven.cardinality();
        int no = contradicted.cardinality();
        if (yes > 0) {
            notes.add(
                    statements == 1
                            ? "It balances: " + firstProof
                            : share(yes, "balances", "balance")
                                    + ": the opening balance plus the entries makes the closing balance.");
        }
        if (no > 0) {
            notes.add(share(no, "does not balance", "do not balance") + ". The first difference is on "
                    + firstDifference);
        }
        if (yes + no < statements) {
            notes.add(share(statements - yes - no, "lacks", "lack")
                    + " an opening or a closing balance, and cannot be checked against them.");
        }
        onBalance = String.join(" ", notes.subList(first, notes.size()));
        if (unordered > 0) {
            notes.add(share(unordered, "is", "are") + " not in the order of dates, so no running balance is computed.");
        }
        leftOut.forEach((why, count) ->
                notes.add((count == 1 ? "1 entry is " : count + " entries are ") + why + ", and left out."));
    }

    private String share(int count, String singular, String plural) {
        return (statements == 1 ? "The statement " : count + " of its " + statements + " statements ")
                + (count == 1 ? singular : plural);
    }

    private static String addition(StatementTotals totals, BigDecimal opening) {
        String account = totals.opening().account();
        return "the opening balance " + Money.text(opening)
                + (account == null ? "" : " of the account " + BadInputException.quote(account)) + " plus "
                + totals.entries() + (totals.entries() == 1 ? " entry of " : " entries of ")
                + Money.text(totals.sum());
    }

    private static String money(BigDecimal amount, StatementTotals totals) {
        String currency = totals.opening().currency();
        return Money.text(amount) + (currency == null ? "" : " " + currency);
    }

    private static @Nullable BigDecimal checked(@Nullable BigDecimal amount, StatementItem place) {
        if (amount != null && !ValueType.fitsExactly(amount)) {
            throw BadInputException.at(
                    CauseKind.BAD_STATEMENT,
                    place.line(),
                    "the amount " + BadInputException.quote(Money.text(amount)) + " has more than "
                            + ValueType.MAX_DIGITS
                            + " digits, which a table would not keep exactly. Correct the file, or discard it.");
        }
        return amount;
    }
}
