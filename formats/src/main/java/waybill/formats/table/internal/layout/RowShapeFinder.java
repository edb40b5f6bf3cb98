package waybill.formats.table.internal.layout;

import static waybill.formats.BadInputException.quote;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import waybill.formats.BadInputException;
import waybill.formats.internal.CauseKind;
import waybill.formats.table.internal.rows.Grid;
import waybill.formats.table.internal.rows.RawRow;

/** Finds the header, or does without one, from the first rows of a file. */
final class RowShapeFinder {
    private static final long WEIGHT = 1000;

    private final FormatSpec format;
    private final List<RawRow> sample;
    private final int[] plainPositions;
    private final int plainWidth;
    private final RowClassifier plainKinds;

    /** The sample holds no empty rows. "Plain" is the shape that the file has if it has no header. */
    RowShapeFinder(FormatSpec format, List<RawRow> sample) {
        this.format = format;
        this.sample = sample;
        this.plainPositions = format.sources().stream()
                .mapToInt(source -> format.isOrdered() ? source.index() : source.position())
                .toArray();
        this.plainWidth = cellsUpTo(plainPositions);
        this.plainKinds = new RowClassifier(format, new RowShape(plainPositions, plainWidth, plainWidth, false, null));
    }

    /** How well the rows suit the format, for a choice between separators. Names count most, then values. */
    long score() {
        HeaderMatch header = header();
        long names = header == null ? 0 : header.matchedCells();
        long withValues = sample.stream()
                .filter(row -> row.size() > 1)
                .mapToLong(plainKinds::values)
                .sum();
        long wide = sample.stream()
                .filter(row -> row.size() >= Math.max(2, plainWidth))
                .count();
        long split = sample.stream().filter(row -> row.size() > 1).count();
        return ((names * WEIGHT * WEIGHT + withValues) * WEIGHT + wide) * WEIGHT + split;
    }

    /** How many cells of the header name a column; 0 if there is no header with all of them. */
    int fit() {
        HeaderMatch header = header();
        return header != null && header.isComplete() ? header.matchedCells() : 0;
    }

    /** Whether the rows may be meant as this table, even if they cannot be read as it. */
    boolean hasTraceOfTable() {
        return header() != null || sample.stream().anyMatch(plainKinds::resemblesData);
    }

    RowShape find() {
        if (sample.isEmpty()) {
            throw Grid.emptyFile();
        }
        HeaderMatch header = header();
        boolean headerNeeded = format.options().header() == FormatOptions.HeaderRule.REQUIRED;
        boolean placed = Arrays.stream(plainPositions).noneMatch(position -> position == SourceCell.NOWHERE);
        if (header != null && (headerNeeded || !placed || !hasDataAbove(header.row()))) {
            return under(header);
        }
        RawRow words = wordsAboveData();
        boolean named = format.sources().stream().anyMatch(SourceCell::isNamed);
        if (words != null && named && (headerNeeded || plainKinds.hasTypedColumns())) {
            // Under names that are unknown, the columns may stand in any order.
            new HeaderMatch(format, words).check();
        }
        if (words != null && headerNeeded && !named) {
            return under(new HeaderMatch(format, words));
        }
        if (headerNeeded || !placed) {
            throw BadInputException.at(
                    CauseKind.UNKNOWN_LAYOUT,
                    sample.get(0).line(),
                    "no header is found from here on, and the format " + format.name() + " needs one"
                            + (named ? " with " + names() : "") + ". Add the header, or use another format.");
        }
        return withoutHeader();
    }

    /** The shape under a header on the first row, or null if that row is no header. */
    @Nullable
    RowShape underFirstRow() {
        HeaderMatch header = header();
        return header != null && header.row().line() == sample.get(0).line() ? under(header) : null;
    }

    private @Nullable HeaderMatch header() {
        HeaderMatch partial = null;
        for (RawRow row : sample) {
            HeaderMatch header = new HeaderMatch(format, row);
            if (header.isComplete()) {
                return header;
            }
            if (partial == null && header.isLikely()) {
                partial = header;
            }
        }
        return partial;
    }

    private boolean hasDataAbove(RawRow header) {
        return sample.stream().anyMatch(row -> row.line() < header.line() && plainKinds.resemblesData(row));
    }

    /** A row of nothing but words, wide enough for the table, that stands before all data. */
    private @Nullable RawRow wordsAboveData() {
        for (RawRow row : sample) {
            if (row.filledCells()
                            >= Math.max(plainWidth, Math.min(2, format.sources().size()))
                    && HeaderMatch.holdsOnlyWords(row)
                    && !plainKinds.hasTraceOfData(row)) {
                return row;
            }
            if (plainKinds.resemblesData(row)) {
                break;
            }
        }
        return null;
    }

    private RowShape under(HeaderMatch header) {
        header.check();
        RawRow names = header.row();
        int[] positions = header.positions();
        int named = names.size();
        while (names.cell(named - 1).isEmpty()) {
            named--;
        }
        int used = Math.max(named, cellsUpTo(positions));
        int declared = Math.max(used, names.size());
        List<Integer> sizes = sizes(sample.stream().filter(row -> row.line() > names.line()), positions, used);
        int width = sizes.isEmpty() || sizes.contains(declared) ? declared : Collections.min(sizes);
        return new RowShape(positions, used, width, width > declared, names);
    }

    private RowShape withoutHeader() {
        if (sample.stream()
                .noneMatch(row -> row.size() == plainWidth
                        || plainKinds.values(row) > 0
                        || (row.size() > plainWidth && !plainKinds.hasTypedColumns()))) {
            throw BadInputException.at(
                    CauseKind.UNKNOWN_LAYOUT,
                    sample.get(0).line(),
                    "no table is found from here on: " + quote(sample.get(0).text()) + ". The format " + format.name()
                            + " expects rows of " + names() + ". Check that this is the right file.");
        }
        Integer declared = format.options().width();
        int used = declared != null ? declared : format.isOrdered() ? plainWidth : commonestSize();
        int width = sizes(sample.stream(), plainPositions, used).stream()
                .min(Integer::compare)
                .orElse(used);
        return new RowShape(plainPositions, used, width, width > used, null);
    }

    /** The sizes of the data rows that have all used cells and nothing after them. */
    private List<Integer> sizes(Stream<RawRow> rows, int[] positions, int used) {
        RowClassifier kinds = new RowClassifier(format, new RowShape(positions, used, used, false, null));
        return rows.filter(row -> row.size() >= used && row.nextFilled(used) < 0)
                .filter(row -> !kinds.hasTypedColumns() || (kinds.values(row) > 0 && !kinds.isTotal(row)))
                .map(RawRow::size)
                .toList();
    }

    private int commonestSize() {
        Map<Integer, Long> counts = sample.stream()
                .filter(row ->
                        row.size() >= plainWidth && (!plainKinds.hasTypedColumns() || plainKinds.values(row) > 0))
                .collect(Collectors.groupingBy(RawRow::size, TreeMap::new, Collectors.counting()));
        // Of sizes that are as common, the smallest comes first and stays.
        return counts.entrySet().stream()
                .max(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey)
                .orElse(plainWidth);
    }

    private String names() {
        return format.sources().stream()
                .map(source -> source.isNamed() ? source.names().get(0) : source.id())
                .distinct()
                .collect(Collectors.joining(", "));
    }

    private static int cellsUpTo(int[] positions) {
        return Arrays.stream(positions).max().orElse(0) + 1;
    }
}
