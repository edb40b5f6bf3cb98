package waybill.formats.table.internal.sheet;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import org.apache.poi.hssf.record.crypto.Biff8EncryptionKey;
import org.apache.poi.hssf.usermodel.HSSFCellStyle;
import org.apache.poi.hssf.usermodel.HSSFSheet;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import waybill.formats.Content;
import waybill.formats.table.Reading;

class OtherWorkbooksTest {
    private static final String HEADER = "<tr><th>Date<th>Name<th>Sum";

    @TempDir
    Path folder;

    @Test
    void readsATableThatAPageNestsAndSplits() throws IOException {
        String page = "<html><meta charset=windows-1250><table><tr><td><table><tr><td>Account<td>12</table><tr><td>"
                + "<table>" + HEADER + "</table><table><tr><td>14.03.2026<td rowspan=2>Győr&nbsp;<b>Kft</b><td>1.200,00"
                + "<tr><td>15.03.2026<td>-2,50<tr><td colspan=2>16.03.2026<td>3</table></table>";

        assertThat(read(page.getBytes("windows-1250")))
                .containsExactly("2026-03-14|Győr Kft|1200.00", "2026-03-15|null|-2.50", "2026-03-16|null|3");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        <html><table><tr><td>1<td>2                           | ends inside its table
        <!DOCTYPE html><p>Sign in</p>                         | no table in it
        <table><tr><td colspan=9999999>a<td>b</table>         | limit.columns
        MIME-Version: 1.0 Content-Type: multipart/related     | MHTML
        """)
    void refusesAPageWithoutAWholeTable(String page, String reason) {
        assertThatThrownBy(() -> read(page.getBytes(UTF_8))).hasMessageContaining(reason);
    }

    @Test
    void xmlEntriesMayStillStandUnderARootNamedTable() throws IOException {
        assertThat(read("<table><row><date>2026-03-14</date><name>A</name><sum>1</sum></row></table>".getBytes(UTF_8)))
                .containsExactly("2026-03-14|A|1");
    }

    @Test
    void readsTheXmlOfExcel2003() throws IOException {
        String book = """
            <Workbook xmlns="urn:schemas-microsoft-com:office:spreadsheet" xmlns:ss="urn:schemas-microsoft-com:office:spreadsheet">
            <Worksheet ss:Name="A"><Table><Row><Cell><Data>Date</Data></Cell><Cell><Data>Name</Data></Cell><Cell><Data>Sum</Data></Cell></Row>
            <Row><Cell><Data ss:Type="DateTime">2026-03-14T00:00:00.000</Data></Cell>
            <Cell ss:Index="3"><Data ss:Type="Number">35.499999999999999</Data></Cell></Row></Table></Worksheet></Workbook>
            """;

        assertThat(read(book.getBytes(UTF_8))).containsExactly("2026-03-14|null|35.5");
    }

    @Test
    void readsXlsAndRejectsAFormulaThatWasNeverCalculated() throws IOException {
        assertThat(read(xls()))
                .startsWith("2026-03-14|Zoë|1.234")
                .last()
                .asString()
                .contains("C3", "never calculated");
    }

    @Test
    void refusesXlsWithAPasswordOrCutShort() throws IOException {
        byte[] locked;
        Biff8EncryptionKey.setCurrentUserPassword("secret");
        try {
            locked = xls();
        } finally {
            Biff8EncryptionKey.setCurrentUserPassword(null);
        }

        assertThatThrownBy(() -> read(locked)).hasMessageContaining("has a password");
        assertThatThrownBy(() -> read(Arrays.copyOf(xls(), 2000))).hasMessageContaining("Save it as .xlsx");
    }

    private static byte[] xls() throws IOException {
        try (HSSFWorkbook book = new HSSFWorkbook()) {
            book.createSheet("Empty");
            HSSFSheet sheet = book.createSheet("March");
            HSSFCellStyle date = book.createCellStyle();
            date.setDataFormat((short) 14);
            sheet.createRow(0).createCell(0).setCellValue("Date");
            sheet.getRow(0).createCell(1).setCellValue("Name");
            sheet.getRow(0).createCell(2).setCellValue("Sum");
            for (int row = 1; row <= 2; row++) {
                sheet.createRow(row).createCell(0).setCellValue(LocalDate.of(2026, 3, 14));
                sheet.getRow(row).getCell(0).setCellStyle(date);
                sheet.getRow(row).createCell(1).setCellValue("Zoë");
            }
            sheet.getRow(1).createCell(2).setCellValue(1.234);
            sheet.getRow(2).createCell(2).setCellFormula("20+30");
            ByteArrayOutputStream out = new ByteArrayOutputStream();
            book.write(out);
            return out.toByteArray();
        }
    }

    private List<String> read(byte[] file) throws IOException {
        return Reading.of(
                        Content.of(file),
                        Reading.format(folder, "columns: {date: {type: date}, name: {}, sum: {type: amount}}"))
                .shown();
    }
}
