package waybill.formats.statement.internal.bai2;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import waybill.formats.BadInputException;
import waybill.formats.statement.internal.StatementItem.Closing;
import waybill.formats.statement.internal.StatementItem.Entry;
import waybill.formats.statement.internal.StatementItem.LeftOut;
import waybill.formats.statement.internal.StatementItem.Opening;
import waybill.formats.statement.internal.lines.ReadItems;

class Bai2ReaderTest {
    private static final String FILE = """
            01,BANK,US,260201,0600,1,,,2/
            02,US,BANK,1,260130,2400,CAD,2/
            03,12 34,,010,-1000,,,015,+1250,,/
            88,100,2500,1,S,2500,0,0,400/
            88,250,1,/
            16,165,2500,V,260131,,B2601300017,INV-7,Rent, 1/2/
            88,of January
            16,475,250,Z,0000,/
            49,5750,7/
            03,56,JPY/
            16,195,900,D,2,0,400,1,500,,,Yen/
            49,900,3/
            98,6650,2,12/
            02,US,BANK,1,260131,,,/
            03,78,,015,5,,/
            49,5,2/
            98,5,1,4/
            99,6655,2,18/
            """;
    private static final LocalDate DAY = LocalDate.of(2026, 1, 30);

    @Test
    void readsGroupsAndAccounts() {
        LocalDate next = DAY.plusDays(1);
        assertThat(read(FILE).items())
                .containsExactly(
                        new Opening(3, 0, "1234", "CAD", new BigDecimal("-10.00"), DAY),
                        new Entry(
                                6,
                                0,
                                DAY,
                                next,
                                new BigDecimal("25.00"),
                                null,
                                "Rent, 1/2 of January",
                                "INV-7",
                                "B2601300017",
                                null),
                        new Entry(8, 0, DAY, null, new BigDecimal("-2.50"), null, null, null, null, null),
                        new Closing(9, 0, new BigDecimal("12.50"), DAY),
                        new Opening(10, 1, "56", "JPY", null, DAY),
                        new Entry(11, 1, DAY, null, new BigDecimal("900"), null, "Yen", null, null, null),
                        new Closing(12, 1, null, DAY),
                        new Opening(15, 2, "78", "USD", null, next),
                        new Closing(16, 2, new BigDecimal("0.05"), next));
    }

    static Stream<String> dialects() {
        return Stream.of(
                FILE.replace("\n", "    \r\n") + "\u001A",
                FILE.replace("/\n", "\n"),
                FILE.replace("/\n", "/"),
                FILE.replace("\n", "   "),
                FILE.replace("of January", "of\nJanuary"),
                FILE.replace("+1250,,/", "+1250,/"));
    }

    @ParameterizedTest
    @MethodSource("dialects")
    void knowsADialectAndReadsItTwiceInARow(String file) {
        assertThat(Bai2Reader.matches(file)).isTrue();
        ReadItems read = read(file + file);
        assertThat(read.amounts()).containsExactly("25.00", "-2.50", "900", "25.00", "-2.50", "900");
        assertThat(read.entries().get(0).description()).isEqualTo("Rent, 1/2 of January");
        assertThat(read.mismatches()).isEmpty();
    }

    @Test
    void doesNotClaimATableWithNumberedRows() {
        assertThat(Bai2Reader.matches("01,Rent,Bank,260130,5\n02,Fee,Bank,260131,6\n"))
                .isFalse();
    }

    @ParameterizedTest
    @CsvSource({
        "108, USD, 12.34",
        "399, KWD, 1.234",
        "409, JPY, -1234",
        "699, CNH, -12.34",
        "959, EUR, 12.34",
        "960, EUR, -12.34"
    })
    void theTypeGivesTheSideAndTheCurrencyTheDecimals(int type, String currency, String amount) {
        String file = FILE.replace("JPY", currency).replace("195,900", type + ",1234");
        assertThat(read(file).amounts()).endsWith(amount);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            49,900,3 | 49,900,4 | 12: The account's number of records is stated as 4, but the records give 3, a difference of 1.
            195,900 | 195,901 | 12: The account's control total is stated as 900, but the records give 901
            98,5,1,4 | 98,5,2,4 | 17: The group's number of accounts
            98,5,1,4 | 98,5,1,3 | 17: The group's number of records
            49,5,2 | 49,6,2 | 17: The group's control total
            99,6655,2 | 99,6654,2 | 18: The file's control total
            99,6655,2 | 99,6655,3 | 18: The file's number of groups
            2,18/ | 2,1 | 18: The file's number of records
            16,475 | 16,175 | 3: The sum of the account's credits (100) is stated as 25.00, but the records give 27.50
            88,250,1 | 88,250,2 | 3: The number of the account's debits (400)
            BANK,1,260130 | BANK,3,260130 | 3: The bank sends these entries in place of those
            """)
    void aFigureThatDiffersIsAMismatch(String right, String wrong, String mismatch) {
        assertThat(read(FILE.replace(right, wrong)).mismatches()).anyMatch(cause -> cause.startsWith(mismatch));
    }

    @Test
    void aFileThatIsCutShortIsRefused() {
        for (int end = 0; end <= FILE.lastIndexOf("18/"); end++) {
            String cut = FILE.substring(0, end);
            assertThatThrownBy(() -> read(cut), cut).isInstanceOf(BadInputException.class);
        }
    }

    @Test
    void leavesOutMessagesAndTestData() {
        assertThat(read(FILE.replace("195,900", "890,")).all(LeftOut.class))
                .extracting(LeftOut::line, LeftOut::why)
                .containsExactly(tuple(11L, "messages, not payments"));
        ReadItems test = read(FILE.replace("BANK,1,260130", "BANK,4,260130"));
        assertThat(test.all(LeftOut.class)).hasSize(3);
        assertThat(test.all(Opening.class)).extracting(Opening::statement).containsExactly(0);
        assertThat(test.entries()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "16,195,9.00,D",
                "16,195,-900,D",
                "16,195,,D",
                "16,800,900,D",
                "16,19,900,D",
                "16,195,900,X",
                "17,195,900,D"
            })
    void refusesAnEntryThatItCannotBeSureOf(String entry) {
        assertThatThrownBy(() -> read(FILE.replace("16,195,900,D", entry)))
                .isInstanceOf(BadInputException.class)
                .hasMessageStartingWith("line 11: ");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            JPY | YEN | line 10: "YEN" is not a currency
            49,900,3/ | '' | line 13: record 98 stands where
            BANK,1,260130 | BANK,2,260130 | line 2: the group takes back
            """)
    void refusesAnAccountThatItCannotBeSureOf(String right, String wrong, String reason) {
        assertThatThrownBy(() -> read(FILE.replace(right, wrong))).hasMessageStartingWith(reason);
    }

    private static ReadItems read(String file) {
        return ReadItems.of(Bai2Reader::open, file.getBytes(UTF_8));
    }
}
