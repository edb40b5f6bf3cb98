package waybill.formats.table;

import java.io.IOException;
import java.util.List;

/** A file in which the columns of a format have been found. */
interface Table {
    /** One pass over the data rows. */
    interface Pass extends RawRows {
        SkippedRows skipped();

        /** The record type of the last row, as an index into {@link TableFormat#types}. */
        default int type() {
            return 0;
        }

        /** Whether a row that was handed out as data reads just as well as a total. */
        default boolean mayBeTotal(RawRow row) {
            return false;
        }

        /** What tells the last row from others on its line, to follow the line's number. */
        default String placeInLine() {
            return "";
        }
    }

    Pass rows() throws IOException;

    /** One for each record type. */
    List<Shape> shapes();

    List<String> notes();

    /** What separates the cells in the text of a rejected row. */
    char separator();

    /** Whether the cells come from a spreadsheet, and so may hold its errors. */
    boolean isSheet();
}
