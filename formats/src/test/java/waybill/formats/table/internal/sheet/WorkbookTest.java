package waybill.formats.table.internal.sheet;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import waybill.formats.Content;
import waybill.formats.Limits;
import waybill.formats.table.Reading;
import waybill.formats.table.Row;
import waybill.formats.table.TableFormat;
import waybill.formats.table.TableReader;

class WorkbookTest {
    private static final String HEADER = row(text("day"), text("sum"), text("note"));
    private static final String DAY = "<c s='1'><v>39815</v></c>";
    private static final String DATA = HEADER + row(DAY, "<c><v>1.234</v></c>");

    @TempDir
    Path folder;

    @Test
    void dateAndNumberCellsNeedNoGuess() throws IOException {
        String formulas = row(DAY, "<c><f>B1-B2</f><v>5.9999999999945403E-2</v></c>", "<c s='2'><v>42</v></c>");

        assertThat(read("decimalMark: comma", book(false, DATA + formulas)).shown())
                .containsExactly("2009-01-02|1.234|null", "2009-01-02|0.06|0042");
        assertThat(read("", book(true, DATA)).column(0)).containsExactly("2013-01-03");
    }

    @ParameterizedTest
    @ValueSource(strings = {"<c t='e'><v>#N/A</v></c>", "<c t='e'><f>1/0</f><v>#DIV/0!</v></c>", "<c><f>A1</f></c>"})
    void anErrorCellRejectsItsRowUntilItIsCorrected(String cell) throws IOException {
        Reading reading = read("decimalMark: comma", book(false, HEADER + row(DAY, "<c><v>1.234</v></c>", cell)));
        String text = ((Row.Rejected) reading.rows().get(0)).text();

        assertThat(retry(text, reading).rows()).singleElement().isInstanceOf(Row.Rejected.class);
        assertThat(retry(text.replaceFirst("#.*", "gift"), reading).shown()).containsExactly("2009-01-02|1.234|gift");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            fullCalcOnLoad='1'                | <c><f>20+30</f><v>0</v></c>
            fullCalcOnLoad='true'             | <c><f>20+30</f><v>0.0</v></c>
            fullCalcOnLoad='1'                | <c t='str'><f>20+30</f><v>0</v></c>
            fullCalcOnLoad='1'                | <c t='str'><f>20+30</f><v/></c>
            calcMode='manual' calcOnSave='0'  | <c><f>20+30</f><v>0</v></c>
            calcCompleted='0'                 | <c><f>20+30</f><v>0</v></c>
            calcId='1'                        | <c><f>20+30</f><v/></c>
            calcId='1'                        | <c><f>20+30</f><v>NaN</v></c>
            """)
    void aFormulaThatWasNeverCalculatedRejectsItsRow(String flags, String cell) throws IOException {
        Reading reading = read("", book(false, "<calcPr " + flags + "/>", List.of(DATA + row(DAY, cell))));
        Row.Rejected row = (Row.Rejected) reading.rows().get(1);

        assertThat(reading.rows().get(0)).isInstanceOf(Row.Accepted.class);
        assertThat(row.reason()).contains("sum in cell B3", "never calculated", "Recalculate");
        assertThat(((Row.Rejected) retry(row.text(), reading).rows().get(0)).reason())
                .contains("cell B3");
    }

    @Test
    void aCalculatedZeroOrEmptyTextLoads() throws IOException {
        String calculated = row(DAY, "<c><f>1-1</f><v>0</v></c>", "<c t='str'><f>T(1)</f><v></v></c>");
        Reading reading = read("", book(false, HEADER + calculated + row(DAY, "<c><f>1</f><v/></c>")));

        assertThat(((Row.Accepted) reading.rows().get(0)).values())
                .containsExactly(LocalDate.of(2009, 1, 2), BigDecimal.ZERO, null);
        assertThat(reading.rows().get(1)).isInstanceOf(Row.Rejected.class);
    }

    @Test
    void aWorkbookThatAwaitsCalculationKeepsItsValuesAndSkipsItsTotal() throws IOException {
        String placeholder = "<c><f>SUM(B2:B3)</f><v>0</v></c>";
        String sheet = HEADER
                + row(DAY, "<c><v>0</v></c>", text("plain"), placeholder)
                + row(DAY, "<c><f>20+30</f><v>50</v></c>")
                + row(text("Total"), placeholder);

        assertThat(read("", book(false, "<calcPr fullCalcOnLoad='1'/>", List.of(sheet)))
                        .shown())
                .containsExactly("2009-01-02|0|plain", "2009-01-02|50|null");
    }

    @Test
    void noSheetIsIgnoredInSilence() throws IOException {
        assertThat(read("", book(false, row(text("Read me")), DATA)).notes()).contains("not read: \"S1\"");
        assertThatThrownBy(() -> read("", book(false, DATA, DATA)))
                .hasMessageContaining("\"S1\", \"S2\" may each hold");
        assertThat(read("sheet: s2", book(false, DATA, DATA)).notes()).contains("not read: \"S1\"");
        assertThatThrownBy(() -> read("sheet: March", book(false, DATA))).hasMessageContaining("no sheet \"March\"");
    }

    @Test
    void bombsAndOldWorkbooksAreRefused() {
        assertThatThrownBy(() -> read("", book(false, "<row/>".repeat(2_000_000))))
                .hasMessageContaining("unpacks to more than");
        assertThatThrownBy(() -> read("", Content.of(new byte[] {(byte) 0xD0, (byte) 0xCF, 0x11, (byte) 0xE0})))
                .hasMessageContaining("Save it as .xlsx");
    }

    private Reading read(String keys, Content book) throws IOException {
        return Reading.of(book, format(keys));
    }

    private Reading retry(String text, Reading earlier) throws IOException {
        return Reading.of(TableReader.reopen(Content.of(text), format(""), Limits.DEFAULT, earlier.layout()));
    }

    private TableFormat format(String keys) throws IOException {
        return Reading.format(folder, keys + "\ncolumns: {day: {type: date}, sum: {type: amount}, note: {}}");
    }

    private static String row(String... cells) {
        return "<row>" + String.join("", cells) + "</row>";
    }

    private static String text(String text) {
        return "<c t='inlineStr'><is><t>" + text + "</t></is></c>";
    }

    private static Content book(boolean from1904, String... sheets) throws IOException {
        return book(from1904, "", List.of(sheets));
    }

    /** Written by hand, because libraries write neither errors nor stored results. */
    private static Content book(boolean from1904, String calculation, List<String> sheets) throws IOException {
        Map<String, String> parts = new LinkedHashMap<>();
        StringBuilder names = new StringBuilder();
        StringBuilder links = new StringBuilder();
        for (int i = 1; i <= sheets.size(); i++) {
            names.append("<sheet name='S#' sheetId='#' r:id='r#'/>".replace("#", "" + i));
            links.append("<Relationship Id='r#' Target='worksheets/#.xml'/>".replace("#", "" + i));
            parts.put(
                    "xl/worksheets/" + i + ".xml",
                    "<worksheet><sheetData>" + sheets.get(i - 1) + "</sheetData></worksheet>");
        }
        parts.put(
                "[Content_Types].xml",
                "<Types><Override PartName='/xl/styles.xml'"
                        + " ContentType='application/vnd.openxmlformats-officedocument.spreadsheetml.styles+xml'/></Types>");
        parts.put("xl/_rels/workbook.xml.rels", "<Relationships>" + links + "</Relationships>");
        parts.put(
                "xl/workbook.xml",
                "<workbook xmlns:r='http://schemas.openxmlformats.org/officeDocument/2006/relationships'>"
                        + "<workbookPr date1904='" + (from1904 ? 1 : 0) + "'/><sheets>" + names
                        + "</sheets>" + calculation + "</workbook>");
        parts.put(
                "xl/styles.xml",
                "<styleSheet><numFmts><numFmt numFmtId='164' formatCode='0000'/></numFmts>"
                        + "<cellXfs><xf numFmtId='0'/><xf numFmtId='14'/><xf numFmtId='164'/></cellXfs></styleSheet>");
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (Map.Entry<String, String> part : parts.entrySet()) {
                zip.putNextEntry(new ZipEntry(part.getKey()));
                zip.write(part.getValue().getBytes(UTF_8));
            }
        }
        return Content.of(bytes.toByteArray());
    }
}
