package waybill.formats.table;

import static waybill.formats.BadInputException.quote;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Where one file keeps the format's columns, and how many cells its rows have. */
final class Shape {
    private final int[] positions;
    private final int used;
    private final int width;
    private final boolean padded;
    private final @Nullable RawRow header;

    /**
     * Describes a file.
     *
     * @param positions for each source of the format
     * @param used cells that may hold something; the rest, up to {@code width}, are empty
     * @param padded whether the rows end in empty cells that no header accounts for
     */
    Shape(int[] positions, int used, int width, boolean padded, @Nullable RawRow header) {
        this.positions = positions;
        this.used = used;
        this.width = width;
        this.padded = padded;
        this.header = header;
    }

    /** For rows that hold one cell for each source, in their order. */
    static Shape oneCellEach(TableFormat format) {
        int cells = format.sources().size();
        return new Shape(IntStream.range(0, cells).toArray(), cells, cells, false, null);
    }

    /** The same places, in rows of which any cell may be filled. */
    Shape widenedTo(int cells) {
        return new Shape(positions, cells, cells, false, header);
    }

    int position(Source source) {
        return positions[source.index()];
    }

    boolean hasPositions(int[] others) {
        return Arrays.equals(positions, others);
    }

    int used() {
        return used;
    }

    int width() {
        return width;
    }

    boolean isPadded() {
        return padded;
    }

    @Nullable
    RawRow header() {
        return header;
    }

    /** One more empty cell is not harmless: it is what a stray separator makes of a row whose last cell is empty. */
    boolean fits(RawRow row, Settings.ExtraCells extraCells) {
        if (row.fault() != null || row.size() < used) {
            return false;
        }
        return row.size() == used
                || extraCells == Settings.ExtraCells.IGNORE
                || (row.size() == width && row.nextFilled(used) < 0);
    }

    /** Why a row does not fit. */
    String misfit(RawRow row) {
        if (row.fault() != null) {
            return row.fault();
        }
        if (row.size() == width) {
            int extra = row.nextFilled(used);
            return "cell " + (extra + 1) + " holds " + quote(row.cell(extra)) + ", but the table ends at cell " + used
                    + ". Put quotes around a value that holds the separator.";
        }
        return "the row has " + row.size() + (row.size() == 1 ? " cell" : " cells") + ", but the table has "
                + width + ". "
                + (row.size() > width
                        ? "Put quotes around a value that holds the separator, or remove the extra cells."
                        : "Add the missing cells or, if it is not data, name it under skipRows in the format.");
    }

    String note(TableFormat format) {
        if (header == null) {
            return "There is no header: the columns are taken by position.";
        }
        Set<Integer> read = Arrays.stream(positions).boxed().collect(Collectors.toSet());
        List<String> names = header.cells();
        List<String> unread = IntStream.range(0, names.size())
                .filter(at -> !read.contains(at) && !names.get(at).isEmpty())
                .mapToObj(at -> quote(names.get(at)))
                .toList();
        List<String> lacking = format.sources().stream()
                .filter(source -> position(source) == Source.NOWHERE)
                .map(Source::id)
                .toList();
        return "Line " + header.line() + " is the header."
                + (unread.isEmpty()
                        ? ""
                        : " Not read: " + String.join(", ", unread.subList(0, Math.min(20, unread.size())))
                                + (unread.size() > 20 ? " and more." : "."))
                + (lacking.isEmpty() ? "" : " Not in the file: " + String.join(", ", lacking) + ".");
    }
}
