package waybill.formats.table.internal.layout;

import java.io.IOException;
import java.util.List;
import java.util.function.Supplier;
import waybill.formats.table.internal.rows.Cursor;
import waybill.formats.table.internal.rows.RawRow;

/**
 * A file in which the columns of a format have been found.
 *
 * @param shapes one for each record type
 * @param notes sentences on what was detected, which a pass over the rows may add to
 * @param separator between the cells in the text of a rejected row
 * @param isSheet whether the cells come from a spreadsheet, and so may hold its errors
 */
public record MappedTable(
        Opener opener, List<RowShape> shapes, Supplier<List<String>> notes, char separator, boolean isSheet) {
    interface Opener {
        Pass open() throws IOException;
    }

    /** One pass over the data rows. */
    public interface Pass extends Cursor<RawRow> {
        SkippedRows skipped();

        /** The record type of the last row, as an index into {@link FormatSpec#types}. */
        default int type() {
            return 0;
        }

        /** Whether a row that was handed out as data reads just as well as a total. */
        default boolean mayBeTotal(RawRow row) {
            return false;
        }

        /** Such as ", entry 3" if the last row shares its line with others; it follows the line number in a reason. */
        default String placeInLine() {
            return "";
        }
    }

    public Pass rows() throws IOException {
        return opener.open();
    }
}
