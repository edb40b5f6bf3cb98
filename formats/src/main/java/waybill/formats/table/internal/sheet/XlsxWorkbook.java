package waybill.formats.table.internal.sheet;

import static waybill.formats.BadInputException.quote;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ExcelReaderException;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.jspecify.annotations.Nullable;
import waybill.formats.BadInputException;
import waybill.formats.Content;
import waybill.formats.Limits;
import waybill.formats.internal.CauseKind;
import waybill.formats.table.internal.rows.Cursor;
import waybill.formats.table.internal.rows.Grid;
import waybill.formats.table.internal.rows.RawRow;

/** An .xlsx file, held packed in memory and unpacked anew for each pass. */
public final class XlsxWorkbook implements Workbook {
    private final byte[] bytes;
    private final Limits limits;
    private final List<String> sheetNames;
    private final FormulaResults calculation;

    private XlsxWorkbook(Content content, Limits limits) throws IOException {
        Workbook.checkSize(content, limits);
        try (InputStream in = content.open()) {
            this.bytes = in.readAllBytes();
        }
        this.limits = limits;
        this.calculation = new FormulaResults(bytes);
        try {
            ZipBombCheck.check(bytes, limits);
            try (ReadableWorkbook book = open()) {
                sheetNames = book.getSheets().map(Sheet::getName).toList();
            }
        } catch (IOException | RuntimeException e) {
            throw unreadable(e);
        }
    }

    public static boolean matches(String head) {
        return head.startsWith("PK\3\4");
    }

    public static Grid openSheet(Content content, Grid.Hints hints, Limits limits) throws IOException {
        return SheetFile.choose(new XlsxWorkbook(content, limits), hints);
    }

    @Override
    public List<String> sheetNames() {
        return sheetNames;
    }

    @Override
    public Cursor<RawRow> rows(String sheet, int cells) {
        try {
            return new Rows(open(), sheet, cells);
        } catch (IOException | RuntimeException e) {
            throw unreadable(e);
        }
    }

    private ReadableWorkbook open() throws IOException {
        try {
            return new ReadableWorkbook(new ByteArrayInputStream(bytes), new ReadingOptions(true, true));
        } catch (ExcelReaderException e) {
            // Programs may write a workbook without styles. A date is then a bare number, which no date column takes.
            return new ReadableWorkbook(new ByteArrayInputStream(bytes), new ReadingOptions(false, true));
        }
    }

    /** The bytes are in memory, so whatever the library throws is a fault of the file. */
    static BadInputException unreadable(Exception failure) {
        return failure instanceof BadInputException worded
                ? worded
                : new BadInputException(
                        CauseKind.DAMAGED,
                        "The file is a zip archive, but not an .xlsx workbook that can be read: "
                                + quote(String.valueOf(failure.getMessage()))
                                + ". Unpack it, or save it again as .xlsx or CSV.");
    }

    private final class Rows implements Cursor<RawRow> {
        private final ReadableWorkbook book;
        private final Stream<Row> stream;
        private final Iterator<Row> rows;
        private final SheetCells texts;
        private final int fewestCells;
        private long line;
        private int rowsRead;

        Rows(ReadableWorkbook book, String sheet, int fewestCells) throws IOException {
            this.book = book;
            this.stream = book.findSheet(sheet).orElseThrow().openStream();
            this.rows = stream.iterator();
            this.texts = new SheetCells(book.isDate1904());
            this.fewestCells = fewestCells;
        }

        @Override
        public @Nullable RawRow next() {
            try {
                return rows.hasNext() ? convert(rows.next()) : null;
            } catch (RuntimeException e) {
                throw unreadable(e);
            }
        }

        @Override
        public void close() throws IOException {
            try (book) {
                stream.close();
            }
        }

        private RawRow convert(Row row) {
            line = Math.max(line + 1, row.getRowNum());
            SheetRow cells = new SheetRow(line, limits);
            for (int position = 0; position < row.getCellCount(); position++) {
                Cell cell = row.getCell(position);
                if (cell != null) {
                    cells.put(position, text(cell), cell.getValue() instanceof BigDecimal);
                }
            }
            rowsRead++;
            return cells.paddedTo(fewestCells);
        }

        private String text(Cell cell) {
            return calculation.isMissingFor(cell, rowsRead)
                    ? SheetCells.notCalculated(cell.getAddress().toString())
                    : texts.text(cell);
        }
    }
}
