package waybill.formats.table.internal.layout;

import static waybill.formats.BadInputException.quote;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import waybill.formats.table.internal.rows.RawRow;

/**
 * Where one file keeps the format's columns, and how many cells its rows have.
 *
 * @param positions for each source of the format
 * @param used cells that may hold something; the rest, up to {@code width}, are empty
 * @param isPadded whether the rows end in empty cells that no header accounts for
 */
@SuppressWarnings("ArrayRecordComponent") // It is read for every cell, and never compared.
public record RowShape(
        int[] positions,
        int used,
        int width,
        boolean isPadded,
        @Nullable RawRow header) {
    /** For rows that hold one cell for each source, in their order. */
    static RowShape oneCellEach(FormatSpec format) {
        int cells = format.sources().size();
        return new RowShape(IntStream.range(0, cells).toArray(), cells, cells, false, null);
    }

    /** The same places, in rows of which any cell may be filled. */
    RowShape widenedTo(int cells) {
        return new RowShape(positions, cells, cells, false, header);
    }

    int position(SourceCell source) {
        return positions[source.index()];
    }

    boolean hasPositions(int[] others) {
        return Arrays.equals(positions, others);
    }

    /** An extra empty cell does not fit either: a stray separator may have pushed an empty last cell there. */
    boolean fits(RawRow row, FormatOptions.ExtraCells extraCells) {
        if (row.fault() != null || row.size() < used) {
            return false;
        }
        return row.size() == used
                || extraCells == FormatOptions.ExtraCells.IGNORE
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

    String note(FormatSpec format) {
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
                .filter(source -> position(source) == SourceCell.NOWHERE)
                .map(SourceCell::id)
                .toList();
        return "Line " + header.line() + " is the header."
                + (unread.isEmpty()
                        ? ""
                        : " Not read: " + String.join(", ", unread.subList(0, Math.min(20, unread.size())))
                                + (unread.size() > 20 ? " and more." : "."))
                + (lacking.isEmpty() ? "" : " Not in the file: " + String.join(", ", lacking) + ".");
    }
}
