package waybill.formats.table.internal.layout;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static waybill.formats.table.Reading.LEDGER;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import waybill.formats.Content;
import waybill.formats.Limits;
import waybill.formats.table.Reading;
import waybill.formats.table.TableFormat;
import waybill.formats.table.TableReader;

class NotationTest {
    @ParameterizedTest
    @CsvSource(textBlock = """
        01/02/2024, 03/04/2024, 2024-01-02, 2024-03-04
        01/02/2024, 13/04/2024, 2024-02-01, 2024-04-13
        01/02/2024, 30/02/2024, 2024-01-02, -
        01.02.2024, 03.04.2024, 2024-02-01, 2024-04-03
        01.02.2024, 03.14.2024, 2024-01-02, 2024-03-14
        01/02/2024, 13.04.2024, -,          2024-04-13
        01.02.2024, 04/13/2024, -,          2024-04-13
        """)
    void decidesTheDateOrderForTheWholeFile(String first, String last, String firstDate, String lastDate)
            throws IOException {
        String text = row(first, "1") + row("2024-01-01", "1").repeat(500) + row(last, "1");

        assertThat(Reading.of(text).column(0)).startsWith(firstDate).endsWith(lastDate);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        1.234 | 1,234 | 1.234 | 1234
        1.234 | 7,50  | 1234  | 7.50
        1,234 | 7,5,0 | 1234  | -
        """)
    void decidesTheDecimalMarkForTheWholeFile(String first, String last, String firstAmount, String lastAmount)
            throws IOException {
        assertThat(Reading.of(row("1/1/24", first) + row("1/1/24", last)).column(5))
                .containsExactly(firstAmount, lastAmount);
    }

    @Test
    void saysWhatItDecided() throws IOException {
        assertThat(Reading.of(row("13/04/24", "7,50")).notes())
                .contains(
                        "Dates are day first: line 1 has \"13/04/24\"",
                        "decimal comma: line 1 has \"7,50\"",
                        "separator is \";\"");
    }

    @Test
    void namesBothLinesOfAContradiction() {
        String start = row("1/1/24", "1") + row("04/13/24", "7.50");

        assertThatThrownBy(() -> Reading.of(start + row("13/04/24", "1")))
                .hasMessageContainingAll("line 2 has \"04/13/24\"", "line 3 has \"13/04/24\"");
        assertThatThrownBy(() -> Reading.of(start + row("1/1/24", "7,50")))
                .hasMessageContainingAll("line 2 has \"7.50\"", "line 3 has \"7,50\"");
    }

    @Test
    void readsACorrectedRowAsItsFileWasRead() throws IOException {
        String layout = Reading.of("Payment;Deposit;Date;Name;Check;Check Date;Type;Memo\n;7,50;13/04/24;A;;;;\n")
                .layout();

        assertThat(layout)
                .isEqualTo(
                        "v1 sep=59 cells=8/8 dates=dmy mark=, at=receiptDate:3,memberName:4,checkNumber:5,checkDate:6,paymentType:7,depositAmount:2,paymentAmount:1,comments:8");
        assertThat(retry(";1.234;01/02/24;B;;;;", layout))
                .containsExactly("2024-02-01|B|null|null|null|1234|null|null");
        assertThat(retry(Reading.HEADER + "01/02/24,B,,,,1.234,,", layout))
                .containsExactly("2024-02-01|B|null|null|null|1234|null|null");
        assertThat(retry(";1;04/13/24;B;;;;", layout).get(0)).contains("is not day first");
        assertThat(retry("End of report", layout).get(0)).contains("has 1 cell");
        assertThatThrownBy(() -> retry(Reading.HEADER, layout)).hasMessageContaining("no row");
        assertThatThrownBy(() -> retry("x", "v9 x")).hasMessageContaining("not known");
    }

    @Test
    void asksWhetherDatesThatScatterStartWithTheYear() throws IOException {
        assertThatThrownBy(() -> Reading.of(row("26/03/02", "1") + row("26/03/27", "1")))
                .hasMessageContainingAll("year or with the day", "2026-03-02 to 2026-03-27");
        assertThat(Reading.of(row("02/03/26", "1") + row("27/03/26", "1")).column(0))
                .containsExactly("2026-03-02", "2026-03-27");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        type: amount                     | 7Cr  | -5 | 7
        type: amount                     | 7 Dr | 5  | -7
        type: amount, unmarked: positive | 7Cr  | 5  | 7
        type: amount, unmarked: negative | 7    | -5 | -7
        """)
    void anUnmarkedAmountIsOnTheOtherSide(String keys, String last, String one, String other, @TempDir Path folder)
            throws IOException {
        TableFormat format = Reading.format(folder, "columns: {name: {}, sum: {" + keys + "}}");
        Reading reading = Reading.of(Content.of("name,sum\na,5\nb," + last), format);

        assertThat(reading.column(1)).containsExactly(one, other);
        assertThat(Reading.of(TableReader.reopen(Content.of("a,5"), format, Limits.DEFAULT, reading.layout()))
                        .column(1))
                .containsExactly(one);
    }

    @Test
    void aLateCreditMarkIsAQuestionAndOneAmongDepositsIsNone(@TempDir Path folder) throws IOException {
        TableFormat format = Reading.format(folder, "columns: {name: {}, sum: {type: amount}}");

        assertThatThrownBy(() -> Reading.of(Content.of("name,sum\n" + "a,5.00\n".repeat(2100) + "b,7Cr"), format))
                .hasMessageContainingAll("line 2102", "unmarked: negative");
        assertThat(Reading.of(row("1/1/24", "5") + row("1/1/24", "7Cr")).column(5))
                .containsExactly("5", "7");
    }

    @Test
    void aFilterTestsACellThatIsNotStored(@TempDir Path folder) throws IOException {
        TableFormat format = Reading.format(folder, """
            columns: {name: {}}
            filterOut: [{from: State, is: reverted}, {from: Fee, type: amount, above: 5}]
            """);

        assertThat(Reading.of(Content.of("State,name,Fee\nDONE,a,1\nREVERTED,b,\nDONE,c,6\nDONE,d,x"), format)
                        .shown())
                .startsWith("a", "filtered", "filtered")
                .last()
                .asString()
                .contains("\"x\" is not a number");
    }

    private static List<String> retry(String row, String layout) throws IOException {
        return Reading.of(TableReader.reopen(Content.of(row), LEDGER, Limits.DEFAULT, layout))
                .shown();
    }

    private static String row(String date, String amount) {
        return date + ";P;1;;T;" + amount + ";;\n";
    }
}
