package waybill.formats.table.internal.layout;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import waybill.formats.Content;
import waybill.formats.Limits;
import waybill.formats.table.internal.rows.Grid;
import waybill.formats.table.internal.rows.RawRow;
import waybill.formats.table.internal.text.DelimitedFile;
import waybill.formats.table.internal.text.FixedWidthFile;

/** Opens a table without a header whose columns have fixed places: fixed-width lines, or rows of several record types. */
final class PositionalTable {
    private PositionalTable() {}

    static MappedTable open(Content content, FormatSpec format, Limits limits) throws IOException {
        if (format.isFixedWidth()) {
            return table(new FixedWidthFile(content, format.options().encoding(), limits), format, 0, null);
        }
        Grid grid = FileKind.of(content).openGrid(content, hints(format), limits);
        // A spreadsheet pads the rows of all types to one length.
        int[] sizes = grid.sample().stream().mapToInt(RawRow::size).distinct().toArray();
        return table(grid, format, sizes.length == 1 ? sizes[0] : 0, null);
    }

    static MappedTable reopen(Content row, FormatSpec format, Limits limits, StoredLayout earlier) throws IOException {
        Grid grid = format.isFixedWidth()
                ? new FixedWidthFile(row, format.options().encoding(), limits)
                : DelimitedFile.detect(row, hints(format), limits).splitAt(earlier.separator());
        return table(grid, format, earlier.width(), earlier);
    }

    private static MappedTable table(Grid grid, FormatSpec format, int paddedTo, @Nullable StoredLayout earlier) {
        if (grid.sample().isEmpty()) {
            throw earlier == null ? Grid.emptyFile() : MappedTables.noRow();
        }
        RecordTypes types = format.recordTypes();
        Predicate<RawRow> looksLikeRow =
                line -> types != null && line.size() > 1 && types.typeOf(line) != RecordTypes.UNKNOWN;
        return new MappedTable(
                () -> new PositionalRows(format.options().withSpaces(grid.rows(looksLikeRow)), format, earlier != null),
                format.types().stream()
                        .map(type -> shape(format, type, paddedTo))
                        .toList(),
                grid::notes,
                grid.separator(),
                earlier == null ? grid.isSheet() : earlier.isSheet());
    }

    private static Grid.Hints hints(FormatSpec format) {
        FormatOptions options = format.options();
        RecordTypes types = requireNonNull(format.recordTypes());
        return new Grid.Hints(
                options.encoding(),
                options.separator(),
                options.sheet(),
                format.types().stream()
                        .mapToInt(type -> cells(format, type))
                        .max()
                        .orElse(0),
                types::knownRows,
                sample -> types.knownRows(sample) > 0);
    }

    private static RowShape shape(FormatSpec format, FormatSpec type, int paddedTo) {
        if (type.isFixedWidth()) {
            return RowShape.oneCellEach(type);
        }
        int used = cells(format, type);
        int[] positions = type.sources().stream().mapToInt(SourceCell::position).toArray();
        return new RowShape(positions, used, Math.max(used, paddedTo), false, null);
    }

    private static int cells(FormatSpec format, FormatSpec type) {
        return Objects.requireNonNullElse(
                type.width(),
                Math.max(type.reach(), requireNonNull(format.recordTypes()).keyEnd()));
    }
}
