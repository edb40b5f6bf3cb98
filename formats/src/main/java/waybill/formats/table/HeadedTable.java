package waybill.formats.table;

import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import waybill.formats.Content;
import waybill.formats.Limits;

/** A table with one kind of row, whose columns are found under a header or by their order. */
final class HeadedTable implements Table {
    private final Grid grid;
    private final TableFormat format;
    private final Shape shape;
    private final @Nullable Layout earlier;

    private HeadedTable(Grid grid, TableFormat format, Shape shape, @Nullable Layout earlier) {
        this.grid = grid;
        this.format = format;
        this.shape = shape;
        this.earlier = earlier;
    }

    static Grid.Wanted wanted(TableFormat format) {
        Settings settings = format.settings();
        return new Grid.Wanted(
                settings.encoding(),
                settings.separator(),
                settings.sheet(),
                Objects.requireNonNullElse(
                        settings.width(), format.isOrdered() ? format.sources().size() : format.reach()),
                sample -> new ShapeFinder(format, sample).score(),
                sample -> new ShapeFinder(format, sample).hasTraceOfTable());
    }

    static HeadedTable open(Grid grid, TableFormat format) {
        Shape shape = new ShapeFinder(format, grid.sample()).find();
        if (grid instanceof SheetFile && shape.header() != null) {
            // No stray separator can shift the cells of a sheet, so a remark beside the table does no harm.
            shape = shape.widenedTo(shape.header().size());
        }
        return new HeadedTable(grid, format, shape, null);
    }

    static HeadedTable reopen(Content row, TableFormat format, Limits limits, Layout earlier) throws IOException {
        DelimitedFile file = DelimitedFile.detect(row, wanted(format), limits);
        Shape shape = new ShapeFinder(format, file.sample()).underFirstRow();
        if (shape == null) {
            file = file.splitAt(earlier.separator());
            shape = earlier.shape(format);
        }
        if (file.sample().size() <= (shape.header() == null ? 0 : 1)) {
            throw Tables.noRow();
        }
        return new HeadedTable(file, format, shape, earlier);
    }

    @Override
    public Pass rows() throws IOException {
        RawRows rows = grid.rows(new RowKinds(format, shape)::looksLikeRow);
        return new DataRows(rows.withSpacesFor(format.settings().space()), format, shape, earlier != null);
    }

    @Override
    public List<Shape> shapes() {
        return List.of(shape);
    }

    @Override
    public List<String> notes() {
        return Stream.concat(grid.notes().stream(), Stream.of(shape.note(format)))
                .toList();
    }

    @Override
    public char separator() {
        return grid.separator();
    }

    @Override
    public boolean isSheet() {
        return earlier == null ? grid instanceof SheetFile : earlier.isSheet();
    }
}
