package waybill.formats.table.internal.layout;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.LongRange;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import waybill.formats.Content;
import waybill.formats.Limits;
import waybill.formats.table.Reading;
import waybill.formats.table.RecordXml;
import waybill.formats.table.Row;
import waybill.formats.table.TableFormat;
import waybill.formats.table.TableReader;

class FixedWidthTest {
    private static final TableFormat STAFF = TableFormat.load(Path.of("src/test/resources/staff.yaml"));

    @TempDir
    Path folder;

    @Property(seed = "4")
    void recordsComeBack(
            @ForAll @StringLength(max = 10) @Chars({'a', 'Z', 'é', '日', ' ', '"', ',', ';', '<', '7'}) String name,
            @ForAll @LongRange(min = -99_999_999, max = 999_999_999) long cents,
            @ForAll @IntRange(max = 30_000) int day,
            @ForAll boolean zeros,
            @ForAll boolean standIn,
            @ForAll @IntRange(max = 2) int lineEnd)
            throws IOException {
        LocalDate date = LocalDate.ofEpochDay(day);
        String person = String.format(Locale.ROOT, "E%-10s%s", name, DateTimeFormatter.BASIC_ISO_DATE.format(date));
        String pay = String.format(Locale.ROOT, zeros ? "P%09d" : "P%9d", cents);
        String text = String.join(List.of("\n", "\r\n", "\r").get(lineEnd), "H2026", person, pay);

        Reading reading = Reading.of(Content.of(standIn ? text.replace(' ', '~') : text), STAFF);

        assertThat(reading.shown())
                .containsExactly(
                        (name.isBlank() ? null : name.strip()) + "|" + date,
                        BigDecimal.valueOf(cents, 2).toString());
        assertThat(reading.summary().sums()).containsEntry("pay.gross", BigDecimal.valueOf(cents, 2));
    }

    @Test
    void eachTypeHasItsNameAndItsOwnColumns() throws IOException {
        List<Row> rows =
                Reading.of(Content.of("P000000150\nEAnn\nP000000250\n"), STAFF).rows();

        Row.Accepted first = (Row.Accepted) rows.get(0);
        assertThat(first.columns())
                .isSameAs(((Row.Accepted) rows.get(2)).columns())
                .isNotEqualTo(((Row.Accepted) rows.get(1)).columns());
        assertThat(RecordXml.write(first)).isEqualTo("<record type=\"pay\"><gross>1.50</gross></record>");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "X123|the record key \"X\" is not one of H, E, P",
                "P0000015|ends inside gross",
                "P0000001500|stands behind character 10",
                "P000001.50|without a decimal mark",
                "EAnn\t20260101|holds a tab"
            })
    void aLineThatHasMovedIsRejectedAndCanBeRetried(String line, String reason) throws IOException {
        Reading reading = Reading.of(Content.of(line), STAFF);

        assertThat(reading.shown()).singleElement().asString().contains(reason);
        assertThat(Reading.of(TableReader.reopen(Content.of("P000000150"), STAFF, Limits.DEFAULT, reading.layout()))
                        .shown())
                .containsExactly("1.50");
    }

    @Test
    void aHeaderAndATotalAreNoData() throws IOException {
        TableFormat format = Reading.format(folder, "columns: {name: {at: 1-6}, sum: {at: 7-12, type: amount}}");

        assertThat(Reading.of(Content.of("NAME     SUM\nAnn     1,50\nBob   2,25\nTotal   3,75\n"), format)
                        .shown())
                .containsExactly("Ann|1.50", "Bob|2.25");
    }

    @Test
    void delimitedTypesShareOneDateOrder() throws IOException {
        TableFormat format = Reading.format(folder, """
                recordKey: {position: 1}
                dateOrder: month-first
                records:
                  A: {columns: {day: {position: 2, type: date}}}
                  B: {columns: {note: {position: 2}, day: {position: 3, type: date}}}
                """);

        Reading reading = Reading.of(Content.of("A;01/02/24\nB;x,y;13/02/24\nA;01/02/24;more\n"), format);

        assertThat(reading.shown().subList(0, 2)).containsExactly("2024-02-01", "x,y|2024-02-13");
        assertThat(reading.shown().get(2)).contains("has 3 cells");
        assertThat(Reading.of(TableReader.reopen(Content.of("A;03/02/24"), format, Limits.DEFAULT, reading.layout()))
                        .shown())
                .containsExactly("2024-02-03");
    }
}
