package waybill.routes.steps;

import java.io.Closeable;
import java.io.IOException;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import waybill.formats.table.Row;
import waybill.formats.table.TableSummary;

/** One file as rows. {@link FileRecords} opens it once for each pass, and every pass must give the same rows. */
interface RowSource {
    Reader open() throws IOException;

    String formatName();

    /** Whether the file is itself a row that another file rejected. */
    boolean isRejectedRow();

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
