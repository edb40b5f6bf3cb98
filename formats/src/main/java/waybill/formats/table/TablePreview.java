package waybill.formats.table;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import waybill.formats.Content;
import waybill.formats.Limits;
import waybill.formats.table.internal.draft.RawTable;
import waybill.formats.table.internal.rows.Cursor;
import waybill.formats.table.internal.rows.RawRow;

/** A table file as it reads without a format: its columns, and its cells as they are written. */
public final class TablePreview {
    /** One pass over the rows below the header. */
    public interface Rows extends Closeable {
        /** The next row, or null at the end. */
        @Nullable
        Line next() throws IOException;
    }

    /** @param fault why the cells cannot be trusted; null if they can */
    public record Line(
            long number, List<String> cells, @Nullable String fault) {}

    final RawTable table;

    private TablePreview(RawTable table) {
        this.table = table;
    }

    /**
     * @param sheet of a workbook; null for the first that holds something
     * @throws waybill.formats.BadInputException if the file cannot be read as a table
     */
    public static TablePreview of(Content content, @Nullable String sheet, Limits limits) throws IOException {
        return new TablePreview(RawTable.of(content, sheet, limits));
    }

    /** The names in the header; without one, the numbers from 1. */
    public List<String> columns() {
        return table.columns();
    }

    /** Sentences on what was detected. */
    public List<String> notes() {
        return table.notes();
    }

    public Rows rows() throws IOException {
        Cursor<RawRow> rows = table.rows();
        return new Rows() {
            @Override
            public @Nullable Line next() throws IOException {
                RawRow row = rows.next();
                return row == null ? null : new Line(row.line(), row.untrimmedCells(), row.fault());
            }

            @Override
            public void close() throws IOException {
                rows.close();
            }
        };
    }
}
