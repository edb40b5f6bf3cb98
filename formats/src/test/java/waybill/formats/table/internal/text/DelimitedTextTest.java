package waybill.formats.table.internal.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;
import static waybill.formats.table.Reading.LEDGER;
import static waybill.formats.table.Reading.ROW;
import static waybill.formats.table.Reading.VALUES;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import waybill.formats.BadInputException;
import waybill.formats.Content;
import waybill.formats.table.Reading;
import waybill.formats.table.Row;
import waybill.formats.table.TableFormat;

class DelimitedTextTest {
    private static final String ACCENTED = ROW.replace("Person1", "Zoë €");

    @ParameterizedTest
    @CsvSource({
        "UTF-8,true",
        "UTF-8,false",
        "UTF-16LE,true",
        "UTF-16LE,false",
        "UTF-16BE,true",
        "UTF-16BE,false",
        "UTF-32LE,true",
        "windows-1252,false"
    })
    void findsTheEncodingEvenFromTheLastLine(String encoding, boolean mark) throws IOException {
        byte[] bytes = ((mark ? "\ufeff" : "") + ROW.repeat(300) + ACCENTED).getBytes(encoding);

        Reading reading = Reading.of(Content.of(bytes), LEDGER);

        assertThat(reading.column(1)).hasSize(301).endsWith("Zoë €");
        assertThat(reading.notes()).contains("The encoding is " + encoding);
    }

    @Test
    void needsOtherCodePagesDeclared(@TempDir Path folder) throws IOException {
        Content content = Content.of(ROW.replace("Person1", "Иванов").getBytes("KOI8-R"));
        TableFormat declared = Reading.format(folder, "encoding: KOI8-R\ncolumns: {name: {position: 2}}");

        assertThatThrownBy(() -> Reading.of(content, LEDGER)).hasMessageContainingAll("line 1", "set encoding");
        assertThat(Reading.of(content, declared).shown()).containsExactly("Иванов");
    }

    @Test
    void refusesMixedEncodings() throws IOException {
        byte[] bytes = (ROW.replace("Person1", "ZoÃ«") + ACCENTED).getBytes("windows-1252");

        assertThatThrownBy(() -> Reading.of(Content.of(bytes), LEDGER))
                .hasMessageContainingAll("mixes encodings", "line 1", "line 2");
    }

    @Test
    void takesTheSeparatorFromItsLine() throws IOException {
        Reading reading = Reading.of("sep=~\r\n" + ROW.replace(',', '~'));

        assertThat(reading.shown()).containsExactly(VALUES);
        assertThat(reading.rows().get(0).line()).isEqualTo(2);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        "Smith, Jo"    | Smith, Jo
        ' "Smith, Jo" '| Smith, Jo
        "a ""b"" c"    | a "b" c
        12" pipe       | 12" pipe
        "Bud" Smith    | "Bud" Smith
        ="007"         | 007
        """)
    void readsQuotes(String cell, String value) throws IOException {
        assertThat(Reading.of(ROW.replace("Person1", cell)).column(1)).containsExactly(value);
    }

    @Test
    void keepsTheLinesAndTextOfARowWithALineBreak() throws IOException {
        String row = ROW.strip().replace("comments", "\"one\r\ntwo\"");

        List<Row> rows = Reading.of(row + "\r\r\n" + ROW).rows();

        assertThat(rows).extracting(Row::line).containsExactly(1L, 3L);
        assertThat(((Row.Accepted) rows.get(0)).text()).isEqualTo(row);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        plain  | 1
        "a, b" | 1
        12"    | 1
        12"    | 0
        """)
    void aStrayQuoteCostsOnlyItsOwnRow(String laterComment, int rowsBetween) throws IOException {
        Reading reading = Reading.of(
                ROW.replace("comments", "\"open") + ROW.repeat(rowsBetween) + ROW.replace("comments", laterComment));

        assertThat(reading.shown().get(0)).startsWith("line 1: a quote opens");
        assertThat(reading.summary().accepted()).isEqualTo(rowsBetween + 1);
    }

    @ParameterizedTest
    @MethodSource
    void refusesAFileThatIsNoTableOrTooLarge(String text, String reason) {
        assertThatThrownBy(() -> Reading.of(text))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(reason);
    }

    static Stream<Arguments> refusesAFileThatIsNoTableOrTooLarge() {
        return Stream.of(
                arguments("\n\n", "The file is empty"),
                arguments("Dear treasurer,\nhere it is.\n", "no table is found"),
                arguments("PK\3\4", "workbook"),
                arguments(ROW + "a\0b", "line 2: the file holds bytes"),
                arguments(ROW + ",".repeat(1_000), "line 2: the row has more than 1000 cells"));
    }

    @Test
    void refusesARowThatIsTooLong() throws IOException {
        assertThat(Reading.of(ROW.replace("comments", "x".repeat(50_000)))
                        .column(7)
                        .get(0))
                .hasSize(50_000);
        assertThatThrownBy(() -> Reading.of(ROW + "x".repeat(1_000_001)))
                .hasMessageStartingWith("line 2: the row is longer");
    }
}
