package waybill.formats.table.internal.sheet;

import static java.util.Objects.requireNonNull;
import static waybill.formats.BadInputException.quote;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.poi.EncryptedDocumentException;
import org.apache.poi.OldFileFormatException;
import org.apache.poi.hssf.record.BOFRecord;
import org.apache.poi.hssf.record.BlankRecord;
import org.apache.poi.hssf.record.BoolErrRecord;
import org.apache.poi.hssf.record.BoundSheetRecord;
import org.apache.poi.hssf.record.CellValueRecordInterface;
import org.apache.poi.hssf.record.DateWindow1904Record;
import org.apache.poi.hssf.record.EOFRecord;
import org.apache.poi.hssf.record.ExtendedFormatRecord;
import org.apache.poi.hssf.record.FormatRecord;
import org.apache.poi.hssf.record.FormulaRecord;
import org.apache.poi.hssf.record.LabelRecord;
import org.apache.poi.hssf.record.LabelSSTRecord;
import org.apache.poi.hssf.record.NumberRecord;
import org.apache.poi.hssf.record.RecalcIdRecord;
import org.apache.poi.hssf.record.Record;
import org.apache.poi.hssf.record.RecordFactoryInputStream;
import org.apache.poi.hssf.record.SSTRecord;
import org.apache.poi.hssf.record.SharedValueRecordBase;
import org.apache.poi.hssf.record.StringRecord;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.apache.poi.poifs.filesystem.POIFSFileSystem;
import org.apache.poi.ss.usermodel.FormulaError;
import org.apache.poi.ss.util.CellAddress;
import org.jspecify.annotations.Nullable;
import waybill.formats.BadInputException;
import waybill.formats.Content;
import waybill.formats.Limits;
import waybill.formats.internal.CauseKind;
import waybill.formats.table.internal.rows.Cursor;
import waybill.formats.table.internal.rows.Grid;
import waybill.formats.table.internal.rows.RawRow;

/** An .xls file of Excel 97 to 2003. Its records are streamed anew for each pass: POI's model takes ten times the memory. */
public final class XlsWorkbook implements Workbook {
    private static final String SAVE_AGAIN = " Save it as .xlsx without a password, or as CSV.";

    private final byte[] records;
    private final Limits limits;
    private final List<BoundSheetRecord> sheets = new ArrayList<>();
    private final List<Integer> formatOfStyle = new ArrayList<>();
    private final Map<Integer, String> formatCodes = new HashMap<>();
    private SSTRecord strings = new SSTRecord();
    private boolean from1904;
    /** Libraries that write workbooks calculate nothing, and store zero or empty text for each formula. */
    private boolean calculated;

    private XlsWorkbook(Content content, Limits limits) throws IOException {
        Workbook.checkSize(content, limits);
        this.limits = limits;
        byte[] bytes;
        try (InputStream in = content.open()) {
            bytes = in.readAllBytes();
        }
        try (POIFSFileSystem file = new POIFSFileSystem(new ByteArrayInputStream(bytes));
                InputStream in = file.createDocumentInputStream(HSSFWorkbook.getWorkbookDirEntryName(file.getRoot()))) {
            records = in.readNBytes(bytes.length);
            readGlobals();
        } catch (IOException | RuntimeException e) {
            throw unreadable(e);
        }
    }

    public static Grid openSheet(Content content, Grid.Hints hints, Limits limits) throws IOException {
        return SheetFile.choose(new XlsWorkbook(content, limits), hints);
    }

    @Override
    public List<String> sheetNames() {
        return sheets.stream().map(BoundSheetRecord::getSheetname).toList();
    }

    @Override
    public Cursor<RawRow> rows(String sheet, int cells) {
        List<BoundSheetRecord> stored = List.of(BoundSheetRecord.orderByBofPosition(sheets));
        return new Rows(stored.indexOf(sheets.get(sheetNames().indexOf(sheet))) + 1, cells);
    }

    private void readGlobals() {
        RecordFactoryInputStream in = stream();
        for (Record record = next(in); !(record instanceof EOFRecord); record = next(in)) {
            if (record instanceof BoundSheetRecord sheet) {
                sheets.add(sheet);
            } else if (record instanceof SSTRecord table) {
                strings = table;
            } else if (record instanceof ExtendedFormatRecord style) {
                formatOfStyle.add((int) style.getFormatIndex());
            } else if (record instanceof FormatRecord format) {
                formatCodes.put(format.getIndexCode(), format.getFormatString());
            } else if (record instanceof DateWindow1904Record window) {
                from1904 = window.getWindowing() == 1;
            }
            calculated |= record instanceof RecalcIdRecord id && id.getEngineId() != 0;
        }
    }

    private RecordFactoryInputStream stream() {
        return new RecordFactoryInputStream(new ByteArrayInputStream(records), false);
    }

    private static Record next(RecordFactoryInputStream in) {
        Record record = in.nextRecord();
        if (record == null) {
            throw new BadInputException(CauseKind.DAMAGED, "The workbook is cut short. Send it again.");
        }
        return record;
    }

    /** The bytes are in memory, so whatever the library throws is a fault of the file. */
    private static BadInputException unreadable(Exception failure) {
        if (failure instanceof BadInputException worded) {
            return worded;
        }
        if (failure instanceof EncryptedDocumentException) {
            return new BadInputException(CauseKind.LOCKED, "The workbook has a password." + SAVE_AGAIN);
        }
        return new BadInputException(
                CauseKind.DAMAGED,
                failure instanceof OldFileFormatException
                        ? "The workbook is of Excel 95 or older, and cannot be read." + SAVE_AGAIN
                        : "The file is not an .xls workbook that can be read: "
                                + quote(String.valueOf(failure.getMessage())) + "." + SAVE_AGAIN);
    }

    private final class Rows implements Cursor<RawRow> {
        private final RecordFactoryInputStream in = stream();
        private final SheetCells texts = new SheetCells(from1904);
        /** Which part of the stream the sheet is. The workbook's own records are part 0. */
        private final int wanted;

        private final int fewestCells;
        private int part;
        /** A chart is a part inside its sheet. */
        private int depth;

        private @Nullable SheetRow row;

        Rows(int wanted, int fewestCells) {
            this.wanted = wanted;
            this.fewestCells = fewestCells;
        }

        @Override
        public @Nullable RawRow next() {
            try {
                SheetRow whole = null;
                while (whole == null && part <= wanted) {
                    whole = take(XlsWorkbook.next(in));
                }
                return whole == null ? null : whole.paddedTo(fewestCells);
            } catch (RuntimeException e) {
                throw unreadable(e);
            }
        }

        @Override
        public void close() {}

        /** The row that this record ends, if any. */
        private @Nullable SheetRow take(Record record) {
            if (record instanceof BOFRecord) {
                depth++;
            } else if (record instanceof EOFRecord && --depth == 0) {
                part++;
                return row;
            } else if (part == wanted
                    && depth == 1
                    && record instanceof CellValueRecordInterface cell
                    && !(cell instanceof BlankRecord)) {
                SheetRow above = row;
                long line = cell.getRow() + 1L;
                if (above != null && line < above.line()) {
                    throw BadInputException.at(
                            CauseKind.DAMAGED, line, "the workbook stores its rows out of order." + SAVE_AGAIN);
                }
                boolean same = above != null && line == above.line();
                row = same ? requireNonNull(above) : new SheetRow(line, limits);
                put(row, cell);
                return same ? null : above;
            }
            return null;
        }

        private void put(SheetRow row, CellValueRecordInterface cell) {
            Object value = value(cell);
            boolean formula = cell instanceof FormulaRecord;
            if (formula && !calculated && (value.equals("") || value.equals(0.0))) {
                String address = new CellAddress(cell.getRow(), cell.getColumn()).formatAsString();
                row.put(cell.getColumn(), SheetCells.notCalculated(address), false);
            } else if (value instanceof Double number) {
                int format = formatOfStyle.get(cell.getXFIndex());
                String code = formatCodes.getOrDefault(format, "");
                row.put(cell.getColumn(), texts.numeric(BigDecimal.valueOf(number), format, code, formula), true);
            } else {
                row.put(cell.getColumn(), value.toString(), false);
            }
        }

        /** A Double or a String. */
        private Object value(CellValueRecordInterface cell) {
            if (cell instanceof NumberRecord number) {
                return number.getValue();
            }
            if (cell instanceof LabelSSTRecord label) {
                return strings.getString(label.getSSTIndex()).getString();
            }
            if (cell instanceof BoolErrRecord flag) {
                return flag.isError() ? error(flag.getErrorValue()) : truth(flag.getBooleanValue());
            }
            if (cell instanceof FormulaRecord formula) {
                return switch (formula.getCachedResultTypeEnum()) {
                    case NUMERIC -> formula.getValue();
                    case BOOLEAN -> truth(formula.getCachedBooleanValue());
                    case ERROR -> error(formula.getCachedErrorValue());
                    default -> formula.hasCachedResultString() ? followingString() : "";
                };
            }
            return ((LabelRecord) cell).getValue();
        }

        private String followingString() {
            Record record = XlsWorkbook.next(in);
            return ((StringRecord) (record instanceof SharedValueRecordBase ? XlsWorkbook.next(in) : record))
                    .getString();
        }

        private static String truth(boolean flag) {
            return flag ? "TRUE" : "FALSE";
        }

        private static String error(int code) {
            return FormulaError.forInt(code).getString();
        }
    }
}
