package waybill.formats.statement.internal.export;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import waybill.formats.Content;
import waybill.formats.Limits;
import waybill.formats.statement.internal.StatementItem;
import waybill.formats.statement.internal.StatementReader;

class BankExportsTest {
    private static final String CARD = """
            Date,Description,Amount
            2026-03-02,Bakery,45.00
            2026-03-03,Garage,20.00
            """;

    @TempDir
    Path formats;

    private final List<String> notes = new ArrayList<>();

    @BeforeEach
    void copyTheShippedFormat() throws IOException {
        Files.copy(Path.of("../config/formats/statements.yaml"), formats.resolve("statements.yaml"));
        Files.createDirectory(formats.resolve("statements"));
    }

    @Test
    void theBalanceProvesAFeeAndARevertedRowIsLeftOut() throws IOException {
        assertThat(read("""
                Started Date,Completed Date,Description,Amount,Fee,Currency,State,Balance
                2026-03-02,2026-03-02,Top-up,90.00,0.00,EUR,COMPLETED,90.00
                2026-03-03,2026-03-04,Inn,-20.00,2.00,EUR,COMPLETED,68.00
                2026-03-05,,Hold,-15.00,0.00,EUR,REVERTED,
                """))
                .containsExactly(
                        "open null EUR 0.00",
                        "2026-03-02 90.00",
                        "2026-03-04 -22.00",
                        "reverted or declined",
                        "close 68.00");
        assertThat(notes).anyMatch(note -> note.contains("less the fee in \"Fee\""));
    }

    @Test
    void aFeeThatTheAmountIncludesIsNotChargedTwice() throws IOException {
        assertThat(read("""
                Date,Text,Amount,Fee,Balance
                2026-03-02,Inn,-10.00,0.00,90.00
                2026-03-03,Inn,-22.00,2.00,68.00
                """)).contains("2026-03-03 -22.00", "close 68.00");
    }

    @Test
    void eachCurrencyIsAStatement() throws IOException {
        assertThat(read("""
                Date,Text,Currency,Amount,Balance
                2026-03-02,Salary,EUR,100.00,100.00
                2026-03-03,Refund,JPY,"15,000","15,000"
                2026-03-04,Rent,EUR,-30.00,70.00
                """)).contains("open null EUR 0.00", "open null JPY 0", "2026-03-03 15000", "close 70.00");
    }

    @Test
    void newestFirstUnderTitlesThatNameTheAccount() throws IOException {
        assertThat(read("""
                Kontonummer:;DE02 1203 0000 0000 2020 51
                Von:;01.03.2026

                Buchungstag;Verwendungszweck;Soll;Haben;Saldo
                03.03.2026;Strom;50,00;;1.950,00
                02.03.2026;Lohn;;1.900,00;2.000,00
                Summe;;50,00;1.900,00;
                """))
                .containsExactly(
                        "open DE02120300000000202051 null 100.00",
                        "2026-03-03 -50.00",
                        "2026-03-02 1900.00",
                        "close 1950.00");
    }

    @Test
    void aBalanceThatDoesNotAddUpNamesItsLineAndTheDifference() throws IOException {
        assertThat(read("""
                Date,Text,Paid out,Paid in,Balance
                2026-03-02,A,10.00,,90.00
                2026-03-03,B,10.00,,80.00
                2026-03-04,C,10.00,,65.00
                """))
                .contains("line 4: the balance is 65.00, but the entries make it 70.00: a difference of 5.00.");
    }

    @Test
    void theRowsOfADayMayRunAgainstTheDays() throws IOException {
        String header = "Date,Text,Amount,Balance\n";
        String salary = "2026-03-14,Salary,500.00,950.00\n";
        String gym = "2026-03-14,Gym,-50.00,900.00\n";
        String coffee = "2026-03-15,Coffee,-3.00,897.00\n";
        String lunch = "2026-03-15,Lunch,-10.00,887.00\n";

        assertThat(read(header + coffee + lunch + salary + gym))
                .startsWith("open null null 450.00")
                .endsWith("2026-03-14 -50.00", "close 887.00");
        assertThat(read(header + gym + salary + lunch + coffee))
                .startsWith("open null null 450.00")
                .endsWith("2026-03-15 -3.00", "close 887.00");
        assertThat(read(header + coffee + lunch + salary + gym.replace("-50.00,900", "-40.00,910")))
                .anyMatch(item -> item.contains("a difference of"));
    }

    @Test
    void aBadAmountInAShortFileIsNamed() {
        assertThatThrownBy(() ->
                        read("Date,Text,Paid out,Paid in,Balance\n2026-01-14,A,,N/A,16.00\n2026-01-20,B,3.00,,13.00\n"))
                .hasMessageStartingWith("line 2: \"N/A\" in \"Paid in\" is not an amount.");
    }

    @Test
    void aCardWithMoreRefundsThanPurchasesIsAskedAbout() {
        assertThatThrownBy(() -> read("""
        Date,Description,Card Member,Amount
        03/20/2026,AUTOPAY PAYMENT - THANK YOU,A,-300.00
        03/18/2026,AMAZON REFUND,A,-20.00
        03/17/2026,UBER CASH CREDIT,A,-15.00
        03/14/2026,WHOLE FOODS,A,42.10
        """)).hasMessageContaining("Is 42.10 on line 5 money in or out?");
    }

    @Test
    void aRowThatTheBalanceLeavesOutIsLeftOut() throws IOException {
        assertThat(read("""
                Date,Text,Amount,Balance
                2026-03-02,A,-10.00,90.00
                2026-03-03,B,-7.00,
                2026-03-04,C,-20.00,70.00
                """)).containsSubsequence("2026-03-02 -10.00", "left out by the balance", "close 70.00");
    }

    @Test
    void aBalanceOnceADayLeavesNothingOut() throws IOException {
        assertThat(read("""
                Date,Text,Amount,Balance
                2026-03-02,A,-10.00,90.00
                2026-03-03,B,-7.00,
                2026-03-03,C,-20.00,63.00
                """)).contains("2026-03-03 -7.00", "close 63.00");
    }

    @Test
    void openingAndClosingRowsAreBalances() throws IOException {
        assertThat(read("""
                Datum;Text;Umsatz;
                01.03.2026;Anfangssaldo;100,00;S
                02.03.2026;Firma;300,00;H
                31.03.2026;Werk;50,00;S
                31.03.2026;Endsaldo;150,00;H
                """))
                .containsExactly("open null null -100.00", "2026-03-02 300.00", "2026-03-31 -50.00", "close 150.00");
    }

    @Test
    void aCardsDebtIsANegativeBalance() throws IOException {
        assertThat(read("""
                Date,Text,Debit,Credit,Balance
                2026-03-02,A,10.00,,110.00
                2026-03-03,B,,30.00,80.00
                """))
                .containsExactly("open null null -100.00", "2026-03-02 -10.00", "2026-03-03 30.00", "close -80.00");
    }

    @Test
    void crOnSomeAmountsMakesTheRestDebits() throws IOException {
        assertThat(read("Date,Text,Amount\n14/03/2026,A,12.00\n15/03/2026,B,3.50Cr\n"))
                .contains("2026-03-14 -12.00", "2026-03-15 3.50");
    }

    @Test
    void aFileWithoutAHeaderIsProvenByItsBalance() throws IOException {
        assertThat(read("""
                07 Nov 2025,Salary,101,,£500.00,£500.00
                09 Nov 2025,ATM,102,£20.00,,£480.00
                10 Nov 2025,Shop,103,£19.77,,£460.23
                """))
                .containsExactly(
                        "open null GBP 0.00",
                        "2025-11-07 500.00",
                        "2025-11-09 -20.00",
                        "2025-11-10 -19.77",
                        "close 460.23");
    }

    @Test
    void japaneseHeadersProveTheSidesAndTheYearFirst() throws IOException {
        assertThat(read("日付,摘要,出金,入金\n26/03/02,A,,\"250,000\"\n26/03/04,B,\"8,400\",\n"))
                .contains("2026-03-02 250000", "2026-03-04 -8400");
    }

    @Test
    void dashesForNothingAndRowsThatEndEarlyAreRead() throws IOException {
        assertThat(read("Date,Text,Debit,Credit,Notes\n2026-03-02,A,10.00,-\n2026-03-03,B,-,5.00,x\n"))
                .contains("2026-03-02 -10.00", "2026-03-03 5.00");
    }

    @Test
    void aLastRowThatIsCutIsRefused() {
        assertThatThrownBy(() -> read("Date,Text,Amount,Notes\n2026-03-02,A,-10.00,x\n2026-03-03,B,-1"))
                .hasMessageContaining("line 3");
    }

    @Test
    void rowNumbersAreNoIds() throws IOException {
        String file = "ID,Date,Text,Amount\n%s,2026-03-02,A,-1.00\n%s,2026-03-03,B,-2.00\n";
        assertThat(read(file.formatted("1", "2"))).contains("2026-03-02 -1.00");
        assertThat(read(file.formatted("T71", "T95"))).contains("2026-03-02 -1.00 #T71");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '@', textBlock = """
            Date,Text,Amount|2026-03-02,A,45.00 @ Is 45.00 on line 2 money in or out? @ out @ 2026-03-02 -45.00
            Date,Text,Amount,Balance|2026-03-02,A,20.00,130.00|2026-03-03,B,30.00,160.00|2026-03-04,C,-100.00,60.00 @ Is 20.00 on line 2 money @ out @ close -60.00
            Date,Text,Amount|01/02/2026,A,-1.00|01/03/2026,A,-1.00 @ Is 01/02/2026 on line 2 1 February 2026 or 2 January 2026? @ month-first @ 2026-01-02 -1.00
            Date,Text,Amount|26/03/02,A,-1.00|26/03/14,B,-2.00 @ 26 March 2002 or 2 March 2026? @ year-first @ 2026-03-14 -2.00
            Date;Text;Amount|2026-03-02;A;-1.250 @ Does the point in -1.250 on line 2 group thousands @ thousands @ 2026-03-02 -1250
            Date,Text,Amount|2026-03-02,A,-9.00|2026-03-03,Balance,-2.00 @ Is "Balance" on line 3 a payment? @ yes @ 2026-03-03 -2.00
            Date,Text,Amount,Fee|2026-03-02,A,-9.00,1.00 @ Is the fee of 1.00 on line 2 included @ extra @ 2026-03-02 -10.00
            Date,Text,Amount,Status|2026-03-02,A,-9.00,Posted|2026-03-03,B,-2.00,Odd @ whose state is "Odd" booked? @ no @ not booked
            Date,Text,Amount,D/C|2026-03-02,A,9.00,D|2026-03-03,B,2.00,X @ Is 2.00 on line 3, marked "X", money @ in @ 2026-03-03 2.00
            2026-03-02,A,-9.00,-8.00|2026-03-03,B,-2.00,-1.50 @ -9.00 in column 3 or -8.00 in column 4? @ 4 @ 2026-03-03 -1.50
            Date,Text,Currency,Foreign Amount,Amount|2026-03-02,A,USD,-11.00,-10.00|2026-03-03,B,EUR,-1.00,-1.00 @ Is 10.00 on line 2 in USD? @ no @ open null null null
            """)
    void whatIsNotProvenIsAskedOnce(String lines, String question, String answer, String item) throws IOException {
        String file = lines.replace('|', '\n');
        assertThatThrownBy(() -> read(file)).hasMessageContaining(question).hasMessageContaining("waybill answer ID");
        keep(file, answer);
        assertThat(read(file)).contains(item);
    }

    @Test
    void anAnswerHoldsForItsLayoutAlone() throws IOException {
        keep(CARD, "out");
        assertThat(read(CARD.replace("45.00", "7.00"))).contains("2026-03-02 -7.00");
        assertThatThrownBy(() -> read("Date,Description,Amount,Category\n2026-03-02,A,45.00,x\n"))
                .hasMessageContaining("in or out?");
    }

    @Test
    void anotherBankWithTheSameHeaderIsNotTurnedRound() throws IOException {
        keep(CARD, "out");
        assertThatThrownBy(() -> read("Date,Description,Amount\n2026-03-02,Salary,900.00\n2026-03-03,Rent,-400.00\n"))
                .hasMessageContaining("statements/kept")
                .hasMessageContaining("files");
    }

    @Test
    void anAnswerMustSuitTheQuestion() {
        assertThatThrownBy(() -> keep(CARD, "yes")).hasMessageContaining("waybill answer 7 out|in");
    }

    @Test
    void aDraftMarksItsDoubtAndKeepsTheFilesWordsAsText() throws IOException {
        String file = CARD.replace("Description", "\"a: {b} \"\"c\"\" \\ #\"");
        String draft = BankExports.draft(Content.of(file), null, Limits.DEFAULT);
        assertThat(draft).contains("# CHECK: Is 45.00 on line 2 money in or out? Assumed here: out.");
        Files.writeString(formats.resolve("statements/kept.yaml"), draft);
        assertThat(read(file)).contains("2026-03-02 -45.00");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Dear all, the meeting is off.",
                "Name,Town\nAnn,Leeds\n",
                "<order><id>1</id></order>",
                "%PDF-1.7\n\0\0\1"
            })
    void aFileOfAnotherKindIsNotCalledFaulty(String file) {
        assertThatThrownBy(() -> read(file))
                .hasMessageStartingWith("This does not look like a bank statement")
                .hasMessageNotContaining("orrect");
    }

    private void keep(String file, String answer) throws IOException {
        Files.writeString(
                formats.resolve("statements/kept.yaml"),
                BankExports.answer(Content.of(file), Limits.DEFAULT, 7, List.of(answer)));
    }

    private List<String> read(String file) throws IOException {
        List<String> items = new ArrayList<>();
        try (StatementReader reader =
                BankExports.load(formats, "statements").open("export.csv", Content.of(file), Limits.DEFAULT)) {
            for (StatementItem item = reader.next(); item != null; item = reader.next()) {
                items.add(describe(item));
            }
            notes.addAll(reader.notes());
        }
        return items;
    }

    private static String describe(StatementItem item) {
        if (item instanceof StatementItem.Opening opening) {
            return "open " + opening.account() + " " + opening.currency() + " " + opening.balance();
        } else if (item instanceof StatementItem.Entry entry) {
            return entry.bookingDate() + " " + entry.amount() + (entry.bankId() == null ? "" : " #" + entry.bankId());
        } else if (item instanceof StatementItem.Closing closing) {
            return "close " + closing.balance();
        } else if (item instanceof StatementItem.Mismatch mismatch) {
            return "line " + mismatch.line() + ": " + mismatch.cause();
        }
        return ((StatementItem.LeftOut) item).why();
    }
}
