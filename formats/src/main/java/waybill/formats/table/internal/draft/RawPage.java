package waybill.formats.table.internal.draft;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import waybill.formats.table.internal.rows.Cursor;
import waybill.formats.table.internal.rows.RawRow;

/**
 * Some lines of a table file as they are written, with its titles and its header.
 *
 * @param header the header's line; 0 if there is none
 * @param names one for each column; empty where the file has none
 * @param next the line that the next page starts with
 */
public record RawPage(
        long header,
        List<String> names,
        List<Line> lines,
        @Nullable Long next) {
    /** @param fault why the cells cannot be trusted; null if they can */
    public record Line(
            long line, List<String> cells, @Nullable String fault) {}

    public static RawPage of(RawTable table, long from, int limit) throws IOException {
        List<Line> lines = new ArrayList<>();
        RawRow row;
        try (Cursor<RawRow> rows = table.allRows()) {
            for (row = rows.next(); row != null && lines.size() < limit; row = rows.next()) {
                if (row.line() >= from) {
                    lines.add(new Line(row.line(), row.cells(), row.fault()));
                }
            }
        }
        List<String> names = table.columns().stream()
                .map(name -> table.isNamed() ? name.strip() : "")
                .toList();
        return new RawPage(table.headerLine(), names, lines, row == null ? null : row.line());
    }
}
