package waybill.formats.table.internal.draft;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import waybill.formats.table.internal.rows.RawRow;
import waybill.formats.table.internal.values.Cells;
import waybill.formats.table.internal.values.Dates;

/** What the first rows of a file show when there is no format: how wide the table is, and which row is its header. */
final class LayoutGuess {
    private static final int MOST_TITLES = 20;
    private static final long WEIGHT = 10_000;

    private final List<RawRow> sample;
    private final int width;

    LayoutGuess(List<RawRow> sample) {
        this.sample = sample;
        Map<Integer, Long> counts = sample.stream()
                .filter(row -> row.size() > 1)
                .collect(Collectors.groupingBy(RawRow::size, Collectors.counting()));
        this.width = counts.keySet().stream()
                .max(Comparator.<Integer, Long>comparing(counts::get).thenComparing(Comparator.naturalOrder()))
                .orElse(1);
    }

    int width() {
        return width;
    }

    /** For a choice between separators: rows of one width, cells that are values, and no quote left open. */
    long score() {
        long score = 0;
        for (RawRow row : sample) {
            if (row.size() > 1 && row.fault() == null) {
                score += (row.size() == width ? 3 : 0)
                        + row.cells().stream().filter(Cells::isDateOrAmount).count();
            }
        }
        boolean fromTheTop = width > 1 && sample.get(0).size() == width;
        return (score + (fromTheTop ? sample.size() : 0)) * WEIGHT + width;
    }

    /** Whether a line inside quotes would be a row of its own without them. */
    boolean looksLikeRow(RawRow line) {
        return width > 1 && line.size() == width && line.cells().stream().anyMatch(Dates::isDate);
    }

    /** The first row that can be a header, if only titles stand above it. */
    @Nullable
    RawRow header() {
        boolean dataAbove = false;
        for (int i = 0; i < Math.min(sample.size(), MOST_TITLES); i++) {
            RawRow row = sample.get(i);
            // A block of account details looks like data, but an empty row sets the table apart from it.
            boolean setApart = i > 0
                    && row.line() > sample.get(i - 1).line() + 1
                    && i + 1 < sample.size()
                    && sample.get(i + 1).cells().stream().anyMatch(Cells::isDateOrAmount)
                    && row.filledCells() == width;
            if (canBeHeader(row) && (!dataAbove || setApart)) {
                return row;
            }
            dataAbove |= row.size() == width && row.filledCells() * 2 > width;
            dataAbove |= row.size() == width
                    && row.cells().stream().filter(Cells::isDateOrAmount).count() > 1;
        }
        return null;
    }

    private boolean canBeHeader(RawRow row) {
        List<String> names =
                row.cells().stream().filter(cell -> !cell.isEmpty()).toList();
        boolean wide = names.size() * 2 > width || (names.size() * 2 == width && row.size() >= width);
        // A header may have years as names, but no other number, and needs at least one word.
        return wide
                && names.stream().anyMatch(name -> !Cells.isDateOrAmount(name))
                && names.stream().noneMatch(name -> Cells.isDateOrAmount(name) && !name.matches("(19|20)\\d\\d"));
    }
}
