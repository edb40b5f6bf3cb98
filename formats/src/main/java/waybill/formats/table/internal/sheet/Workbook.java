package waybill.formats.table.internal.sheet;

import java.util.List;
import waybill.formats.BadInputException;
import waybill.formats.Content;
import waybill.formats.Limits;
import waybill.formats.Sizes;
import waybill.formats.internal.CauseKind;
import waybill.formats.table.internal.rows.Cursor;
import waybill.formats.table.internal.rows.RawRow;

/** A file of named sheets, among which {@link SheetFile#choose} finds the table. */
interface Workbook {
    static void checkSize(Content content, Limits limits) {
        if (content.size() > limits.documentSize()) {
            throw new BadInputException(
                    CauseKind.TOO_LARGE,
                    "At " + Sizes.show(content.size()) + ", the workbook is larger than "
                            + Sizes.show(limits.documentSize()) + ". Save it as CSV, or raise limit.document-size.");
        }
    }

    /** What the file is, and that this sheet is read. */
    default String note(String sheet) {
        return "The file is a workbook, and its sheet " + BadInputException.quote(sheet)
                + " is read. Date and number cells are taken as they are.";
    }

    List<String> sheetNames();

    /** The rows of a sheet, each padded to at least so many cells. */
    Cursor<RawRow> rows(String sheet, int cells);
}
