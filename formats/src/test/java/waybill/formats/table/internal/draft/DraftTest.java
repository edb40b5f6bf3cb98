package waybill.formats.table.internal.draft;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import waybill.formats.Content;
import waybill.formats.Limits;
import waybill.formats.table.FormatDraft;
import waybill.formats.table.Reading;
import waybill.formats.table.TablePreview;

class DraftTest {
    private static final String FEES = """
        Date,Description,Amount,Fee,Currency,State,Balance
        2026-03-02,Top-up,500.00,0.00,EUR,COMPLETED,500.00
        2026-03-03,Hotel,-200.00,2.00,EUR,COMPLETED,298.00
        2026-03-05,Hold,-150.00,0.00,EUR,REVERTED,
        2026-03-06,Cash,-50.00,1.00,EUR,COMPLETED,247.00
        """;

    @TempDir
    Path folder;

    @Test
    void declaresThatUnmarkedAmountsAreDebits() throws IOException {
        assertThat(draft("Date,Text,Amount\n14/03/2026,A,12.00\n15/03/2026,B,4.75Cr\n"))
                .contains(
                        "from: Amount, unmarked: negative, side: positive",
                        "from: Amount, unmarked: negative, side: negative");
    }

    @Test
    void aDateThatMayBeYearFirstProvesNothing() throws IOException {
        String start = "Date,Text,Amount\n26/03/02,A,1.00\n";

        assertThat(draft(start + "26/03/27,B,2.00")).contains("dateOrder: year-first  # CHECK");
        assertThat(draft(start)).contains("dateOrder: day-first  # CHECK");
        assertThat(draft(start + "02/04/02,B,2.00")).contains("dateOrder: day-first  # \"26/03/02\" proves it");
    }

    @Test
    void marksUnreadColumnsThatChangeTheAmounts() throws IOException {
        assertThat(draft(FEES))
                .contains(
                        "CHECK: it looks like a fee",
                        "CHECK: it looks like a currency",
                        "a state (\"COMPLETED\", \"REVERTED\")");
    }

    @Test
    void theBalanceShowsWhatADraftLeftOut() throws IOException {
        String mended = draft(FEES).replace("from: Amount,", "from: Amount, minus: {from: Fee},")
                + "filterOut: [{from: State, is: REVERTED}]";

        assertThat(balance(FEES, draft(FEES))).contains("CHECK", "line 3 has 298.00, but the amounts make 300.00");
        assertThat(balance(FEES, mended)).contains("agree", "oldest first");
    }

    @Test
    void theBalanceMayRunNewestFirstOrAgainstTheAmounts() throws IOException {
        String file =
                "Date,Text,Amount,Balance\n2026-03-03,A,-2.00,8.00\n2026-03-02,B,7.00,10.00\n2026-03-01,C,3.00,3.00";

        assertThat(balance(file, draft(file))).contains("agree", "newest first");
        assertThat(balance(file, draft(file).replace("from: Amount,", "from: Amount, negate: true,")))
                .contains("swapped");
    }

    @Test
    void tellsAnotherLayoutFromAFaultyFile() throws IOException {
        assertThat(layout(FEES))
                .hasValueSatisfying(layout -> assertThat(layout.hasBalance()).isTrue());
        assertThat(layout("1/2/26,A,5\n"))
                .hasValueSatisfying(layout -> assertThat(layout.difference()).contains("3 cells, not 8"));
        assertThat(layout("20260314,A,B,21817,GT,Bij,5,C\n".repeat(3))).isPresent();
        assertThat(layout(Reading.HEADER + "1/2/26,A,5\n")).isEmpty();
        assertThat(layout(Reading.ROW.replace("Person1", "Lee, Ann"))).isEmpty();
        assertThat(layout(Reading.ROW.replace("02/22", "02/31").repeat(5))).isEmpty();
    }

    private static Optional<UnknownLayout> layout(String file) throws IOException {
        return UnknownLayout.of(Content.of(file), Reading.LEDGER.spec(), Limits.DEFAULT);
    }

    private String balance(String file, String format) throws IOException {
        return BalanceCheck.compare(
                        Content.of(file), Reading.format(folder, format), Limits.DEFAULT, (table, key, value, cell) -> {
                            throw new AssertionError("Nothing is looked up.");
                        })
                .orElseThrow();
    }

    private static String draft(String file) throws IOException {
        return FormatDraft.write(TablePreview.of(Content.of(file), null, Limits.DEFAULT), "bank.csv", Reading.LEDGER);
    }
}
