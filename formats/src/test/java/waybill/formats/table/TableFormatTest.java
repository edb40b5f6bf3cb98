package waybill.formats.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;
import static waybill.formats.table.Reading.LEDGER;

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
import waybill.formats.ConfigException;
import waybill.formats.Content;

class TableFormatTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @MethodSource({"columnRules", "tableRules"})
    void readsAsTheFormatSays(String yaml, String text, List<String> rows) throws IOException {
        List<String> shown =
                Reading.of(Content.of(text), Reading.format(folder, yaml)).shown();

        assertThat(shown.stream().map(row -> row.startsWith("line ") ? "rejected" : row))
                .containsExactlyElementsOf(rows);
    }

    static Stream<Arguments> columnRules() {
        return Stream.of(
                reads(
                        "columns: {in: {type: amount, from: Sum, side: positive}, out: {type: amount, from: Sum, side: negative}}",
                        "Sum\n5\n-6\n0",
                        "5|null",
                        "null|6",
                        "0|null"),
                reads(
                        "columns: {net: {type: amount, from: Credit, minus: {from: Debit}}}",
                        "Debit,Credit\n5,\n,6",
                        "-5",
                        "6"),
                reads(
                        "columns: {net: {type: amount, position: 1, plus: {position: 2}, negate: true}}",
                        "5,\n,-6",
                        "-5",
                        "6"),
                reads(
                        "columns: {net: {type: amount, position: 1, sign: {position: 2, positive: Bij, negative: Af}}}",
                        "5,af\n6,Bij\n7,x\n-8,Bij",
                        "-5",
                        "6",
                        "rejected",
                        "rejected"),
                reads(
                        "columns: {a: {}, b: {type: date, constant: 2024-01-31}, c: {absent: true}, d: {optional: true}}",
                        "a\nx",
                        "x|2024-01-31|null|null"),
                reads(
                        "columns: {a: {trim: false}, b: {case: lower}, c: {type: integer}}",
                        " x ; Y ;1,200\nx;y;1.5",
                        " x |y|1200",
                        "rejected"),
                reads(
                        "columns: {on: {type: date}, what: {continues: true}, sum: {type: amount}}",
                        "2024-01-31,Card,5\n,Shop",
                        "2024-01-31|Card Shop|5"));
    }

    static Stream<Arguments> tableRules() {
        return Stream.of(
                reads("columns: {on: {type: date}}", "01/02/24\n2024-01-31", "rejected", "2024-01-31"),
                reads(
                        "dateOrder: year-first\ntwoDigitYearsFrom: 1900\ncolumns: {on: {type: date}}",
                        "24/01/02",
                        "1924-01-02"),
                reads(
                        "columns: {on: {type: date}}\nfilterOut: [{column: on, is: [Pending, 2024-01-01]}, {column: on, above: 2024-12-31}]",
                        "on\npending\n1 Jan 24\n2024-12-31\n2025-01-01",
                        "filtered",
                        "filtered",
                        "2024-12-31",
                        "filtered"),
                reads(
                        "header: required\ncolumns: {n: {type: integer, position: 2}}",
                        "Was,Zahl\nx,1\nWas,Zahl\ny,2",
                        "1",
                        "2"),
                reads(
                        "width: 2\ncolumns: {n: {type: integer, position: 1}}",
                        "1,x,y\n2,x,y\n3,x",
                        "rejected",
                        "rejected",
                        "3"),
                reads("extraCells: ignore\ncolumns: {n: {type: integer, position: 1}}", "1,x,y\n2,x", "1", "2"),
                reads("skipRows: [Carried]\ncolumns: {who: {}, sum: {type: amount}}", "Ann,1\nCarried over,1", "Ann|1"),
                reads(
                        "columns: {who: {}, sum: {type: amount}}",
                        "Total Fitness,1\nBo,2\nTotal,3\nTotal,9\nCy",
                        "Total Fitness|1",
                        "Bo|2",
                        "rejected",
                        "rejected"),
                reads("columns: {name: {}}", "Ann\nname\nBo", "Ann", "Bo"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        columns: {a: {typ: date}}                                | Did you mean type?
        columns: {a: {type: money}}                              | is not one of text
        columns: {a: {position: 0}}                              | out of range
        columns: {a: {position: 1, from: A}}                     | only one of
        columns: {a: {side: positive}}                           | applies only to an amount
        columns: {a: {absent: true}}                             | no column is read
        columns: {a: {type: date, constant: 1/2/24}}             | does not suit
        {columns: {a: {}}, filterOut: [{column: b, is: x}]}      | b is not a column
        {columns: {a: {}}, filterOut: [{column: a, below: 0}]}   | is text
        {columns: {a: {}}, encoding: windos-1252}                | Did you mean windows-1252?
        {columns: {a: {}}, separator: comma}                     | cannot be a separator
        """)
    void namesTheLineOfAFault(String yaml, String cause) {
        assertThatThrownBy(() -> Reading.format(folder, "# A bank\n" + yaml))
                .isInstanceOf(ConfigException.class)
                .hasMessageContainingAll("bank.yaml:2: ", cause);
    }

    @Test
    void isNamedAfterItsFile() {
        assertThat(LEDGER.name()).isEqualTo("ledger");
        assertThat(LEDGER.columns())
                .extracting(Column::name)
                .containsExactly(Reading.HEADER.strip().split(","));
    }

    private static Arguments reads(String yaml, String text, String... rows) {
        return arguments(yaml, text, List.of(rows));
    }
}
