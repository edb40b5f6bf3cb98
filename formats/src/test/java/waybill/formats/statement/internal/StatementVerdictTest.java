package waybill.formats.statement.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.junit.jupiter.api.Test;
import waybill.formats.statement.internal.StatementItem.Closing;
import waybill.formats.statement.internal.StatementItem.Entry;
import waybill.formats.statement.internal.StatementItem.LeftOut;
import waybill.formats.statement.internal.StatementItem.Mismatch;
import waybill.formats.statement.internal.StatementItem.Opening;

class StatementVerdictTest {
    @Test
    void eachStatementIsJudgedAloneEvenIfTheirDifferencesCancel() throws IOException {
        StatementVerdict verdict = judge(
                opening(0, "10"),
                opening(1, "10"),
                opening(2, "10"),
                opening(3, null),
                entry(0, 1, "5"),
                entry(1, 1, "5"),
                entry(2, 1, "5"),
                closing(0, "15.00"),
                closing(1, "16"),
                closing(2, "14"),
                closing(3, "1"));

        assertThat(List.of(0, 1, 2, 3)).map(verdict::balanced).containsExactly("yes", "no", "no", "unknown");
        assertThat(verdict.firstDifference())
                .hasValue("line 91: the opening balance 10 of the account \"A\" plus 1 entry of 5 makes 15,"
                        + " but the closing balance is 16: a difference of 1 EUR.");
        assertThat(String.join(" ", verdict.notes()))
                .contains(
                        "1 of its 4 statements balances",
                        "2 of its 4 statements do not",
                        "1 of its 4 statements lacks");
    }

    @Test
    void aMismatchStandsEvenIfTheBalancesAgree() throws IOException {
        StatementVerdict verdict = judge(opening(0, "0"), new Mismatch(7, 0, "off by 2."), closing(0, "0"));

        assertThat(verdict.balanced(0)).isEqualTo("no");
        assertThat(verdict.firstDifference()).hasValue("line 7: off by 2.");
    }

    @Test
    void theNotesGiveTheProofAndWhatIsLeftOut() throws IOException {
        LeftOut pending = new LeftOut(3, "pending");

        assertThat(judge(opening(0, "1"), pending, entry(0, 1, "2"), pending, closing(0, "3"))
                        .notes())
                .containsExactly(
                        "The reader's note.",
                        "It balances: the opening balance 1 of the account \"A\" plus 1 entry of 2 makes the closing balance 3 EUR.",
                        "2 entries are pending, and left out.");
    }

    @Test
    void theRunningBalanceFollowsTheDatesAndIsNeverAGuess() throws IOException {
        Entry one = entry(0, 1, "1");
        Entry two = entry(0, 2, "2");
        Entry four = entry(0, 3, "4");

        assertThat(balances("10", "17", one, two, four)).isEqualTo("[11, 13, 17]");
        assertThat(balances("10", null, one, two, four)).isEqualTo("[11, 13, 17]");
        assertThat(balances("10", "17", four, two, one)).isEqualTo("[17, 13, 11]");
        assertThat(balances("10", "17", two, one, four)).isEqualTo("[null, null, null]");
        assertThat(balances("10", "18", one, two, four)).isEqualTo("[null, null, null]");
        assertThat(balances(null, "17", one, two, four)).isEqualTo("[null, null, null]");
    }

    @Test
    void anAmountOfMoreThanFourteenDigitsIsRefusedWithItsLine() throws IOException {
        assertThat(judge(opening(0, null), entry(0, 1, "123456789012.34"), closing(0, null))
                        .firstDifference())
                .isEmpty();
        assertThatThrownBy(() -> judge(opening(0, null), entry(0, 5, "1234567890123.45"), closing(0, null)))
                .hasMessageStartingWith("line 5: the amount \"1234567890123.45\" has more than 14 digits");
        assertThatThrownBy(() -> judge(opening(0, null), closing(0, "1234567890123.45")))
                .hasMessageStartingWith("line 90: ");
    }

    private static String balances(String opening, String closing, Entry... entries) throws IOException {
        StatementVerdict verdict = judge(opening(0, opening), entries[0], entries[1], entries[2], closing(0, closing));
        StatementTotals before = new StatementTotals(opening(0, opening));
        List<BigDecimal> balances = new ArrayList<>();
        for (Entry entry : entries) {
            balances.add(verdict.balanceAfter(entry, before));
            before.add(entry);
        }
        return balances.toString();
    }

    private static Opening opening(int statement, String balance) {
        return new Opening(1, statement, "A", "EUR", balance == null ? null : new BigDecimal(balance), null);
    }

    private static Entry entry(int statement, int day, String amount) {
        return new Entry(
                day, statement, LocalDate.of(2026, 3, day), null, new BigDecimal(amount), null, null, null, null, null);
    }

    private static Closing closing(int statement, String balance) {
        return new Closing(90 + statement, statement, balance == null ? null : new BigDecimal(balance), null);
    }

    private static StatementVerdict judge(StatementItem... all) throws IOException {
        Iterator<StatementItem> items = List.of(all).iterator();
        return StatementVerdict.of(new StatementReader() {
            @Override
            public String format() {
                return "test";
            }

            @Override
            public StatementItem next() {
                return items.hasNext() ? items.next() : null;
            }

            @Override
            public List<String> notes() {
                return List.of("The reader's note.");
            }

            @Override
            public void close() {}
        });
    }
}
