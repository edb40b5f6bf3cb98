package waybill.formats.table.internal.layout;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import waybill.formats.Content;
import waybill.formats.Limits;
import waybill.formats.table.internal.rows.Cursor;
import waybill.formats.table.internal.rows.Grid;
import waybill.formats.table.internal.rows.RawRow;
import waybill.formats.table.internal.text.DelimitedFile;

/** Opens a table with one kind of row, whose columns are found under a header or by their order. */
final class HeadedTable {
    private HeadedTable() {}

    static Grid.Hints hints(FormatSpec format) {
        FormatOptions options = format.options();
        return new Grid.Hints(
                options.encoding(),
                options.separator(),
                options.sheet(),
                Objects.requireNonNullElse(
                        options.width(), format.isOrdered() ? format.sources().size() : format.reach()),
                sample -> new RowShapeFinder(format, sample).score(),
                sample -> new RowShapeFinder(format, sample).hasTraceOfTable());
    }

    static MappedTable open(Grid grid, FormatSpec format) {
        RowShape shape = new RowShapeFinder(format, grid.sample()).find();
        if (grid.isSheet() && shape.header() != null) {
            // No stray separator can shift the cells of a sheet, so a remark beside the table does no harm.
            shape = shape.widenedTo(shape.header().size());
        }
        return table(grid, format, shape, grid.isSheet(), false);
    }

    static MappedTable reopen(Content row, FormatSpec format, Limits limits, StoredLayout earlier) throws IOException {
        DelimitedFile file = DelimitedFile.detect(row, hints(format), limits);
        RowShape shape = new RowShapeFinder(format, file.sample()).underFirstRow();
        if (shape == null) {
            file = file.splitAt(earlier.separator());
            shape = earlier.shape(format);
        }
        if (file.sample().size() <= (shape.header() == null ? 0 : 1)) {
            throw MappedTables.noRow();
        }
        return table(file, format, shape, earlier.isSheet(), true);
    }

    private static MappedTable table(Grid grid, FormatSpec format, RowShape shape, boolean isSheet, boolean retry) {
        MappedTable.Opener opener = () -> {
            Cursor<RawRow> rows = grid.rows(new RowClassifier(format, shape)::looksLikeRow);
            FormatOptions options = format.options();
            return new HeadedRows(options.withEmptyCells(options.withSpaces(rows), shape.used()), format, shape, retry);
        };
        List<String> notes = new ArrayList<>(grid.notes());
        notes.add(shape.note(format));
        return new MappedTable(opener, List.of(shape), () -> notes, grid.separator(), isSheet);
    }
}
