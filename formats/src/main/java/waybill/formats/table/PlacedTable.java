package waybill.formats.table;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import waybill.formats.Content;
import waybill.formats.Limits;

/** A table without a header whose columns have fixed places: fixed-width lines, or rows of several record types. */
final class PlacedTable implements Table {
    private final Grid grid;
    private final TableFormat format;
    private final List<Shape> shapes;
    private final @Nullable Layout earlier;

    private PlacedTable(Grid grid, TableFormat format, int paddedTo, @Nullable Layout earlier) {
        if (grid.sample().isEmpty()) {
            throw earlier == null ? Tables.empty() : Tables.noRow();
        }
        this.grid = grid;
        this.format = format;
        this.earlier = earlier;
        this.shapes = format.types().stream()
                .map(type -> shape(format, type, paddedTo))
                .toList();
    }

    static PlacedTable open(Content content, TableFormat format, Limits limits) throws IOException {
        if (format.isFixedWidth()) {
            return new PlacedTable(new LineFile(content, format.settings().encoding(), limits), format, 0, null);
        }
        Grid grid = Grid.open(FileKind.of(content), content, wanted(format), limits);
        // A spreadsheet pads the rows of all types to one length.
        int[] sizes = grid.sample().stream().mapToInt(RawRow::size).distinct().toArray();
        return new PlacedTable(grid, format, sizes.length == 1 ? sizes[0] : 0, null);
    }

    static PlacedTable reopen(Content row, TableFormat format, Limits limits, Layout earlier) throws IOException {
        Grid grid = format.isFixedWidth()
                ? new LineFile(row, format.settings().encoding(), limits)
                : DelimitedFile.detect(row, wanted(format), limits).splitAt(earlier.separator());
        return new PlacedTable(grid, format, earlier.width(), earlier);
    }

    @Override
    public Pass rows() throws IOException {
        RecordTypes types = format.recordTypes();
        RawRows rows = grid.rows(line -> types != null && line.size() > 1 && types.typeOf(line) != RecordTypes.UNKNOWN);
        return new PlacedRows(rows.withSpacesFor(format.settings().space()), format, earlier != null);
    }

    @Override
    public List<Shape> shapes() {
        return shapes;
    }

    @Override
    public List<String> notes() {
        return grid.notes();
    }

    @Override
    public char separator() {
        return grid.separator();
    }

    @Override
    public boolean isSheet() {
        return earlier == null ? grid instanceof SheetFile : earlier.isSheet();
    }

    private static Grid.Wanted wanted(TableFormat format) {
        Settings settings = format.settings();
        RecordTypes types = requireNonNull(format.recordTypes());
        return new Grid.Wanted(
                settings.encoding(),
                settings.separator(),
                settings.sheet(),
                format.types().stream()
                        .mapToInt(type -> cells(format, type))
                        .max()
                        .orElse(0),
                types::knownRows,
                sample -> types.knownRows(sample) > 0);
    }

    private static Shape shape(TableFormat format, TableFormat type, int paddedTo) {
        if (type.isFixedWidth()) {
            return Shape.oneCellEach(type);
        }
        int used = cells(format, type);
        int[] positions = type.sources().stream().mapToInt(Source::position).toArray();
        return new Shape(positions, used, Math.max(used, paddedTo), false, null);
    }

    private static int cells(TableFormat format, TableFormat type) {
        return Objects.requireNonNullElse(
                type.width(),
                Math.max(type.reach(), requireNonNull(format.recordTypes()).keyEnd()));
    }
}
