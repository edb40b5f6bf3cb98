package waybill.formats.table.internal.sheet;

import java.util.List;
import waybill.formats.table.internal.rows.Cursor;
import waybill.formats.table.internal.rows.RawRow;

/** A file of named sheets, among which {@link SheetFile#choose} finds the table. */
interface Workbook {
    List<String> sheetNames();

    /** The rows of a sheet, each padded to at least so many cells. */
    Cursor<RawRow> rows(String sheet, int cells);
}
