package waybill.routes.steps;

import java.io.Closeable;
import java.io.IOException;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import waybill.formats.table.Column;
import waybill.formats.table.Row;
import waybill.formats.table.TableSummary;

/** One file as rows. {@link FileRecords} opens it once for each pass, and every pass must give the same rows. */
interface RowSource {
    Reader open() throws IOException;

    String formatName();

    /** Whether the file is itself a row that another file rejected. */
    boolean isRejectedRow();

    /** Whether a bad row is parked by itself. If not, it parks the file. */
    default boolean rejectsRowsAlone() {
        return true;
    }

    /** Whether the row counts as read. One that only describes other rows does not. */
    default boolean counts(Row.Accepted row) {
        return true;
    }

    /** The sum in {@link Reader#summary} that this amount of the row is part of. */
    default String sumName(Row.Accepted row, Column column) {
        return row.type() == null ? column.name() : row.type() + "." + column.name();
    }

    /** The step that a bad row is parked at. */
    String step();

    interface Reader extends Closeable {
        /** The next row, or null at the end. */
        @Nullable
        Row next() throws IOException;

        /** Complete once {@link #next} has returned null. */
        TableSummary summary();

        /** What a rejected row needs to be read again alone. */
        Map<String, String> retryHeaders();
    }
}
