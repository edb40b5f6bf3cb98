package waybill.formats.table.internal.layout;

import static waybill.formats.BadInputException.quote;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import waybill.formats.BadInputException;
import waybill.formats.internal.CauseKind;
import waybill.formats.table.internal.rows.RawRow;
import waybill.formats.table.internal.values.Cells;

/** A row, compared with the names of the format's columns. */
final class HeaderMatch {
    private final FormatSpec format;
    private final RawRow row;
    private final int[] positions;
    private int matchedCells;
    private @Nullable String doubt;

    HeaderMatch(FormatSpec format, RawRow row) {
        this.format = format;
        this.row = row;
        this.positions =
                format.sources().stream().mapToInt(SourceCell::position).toArray();
        for (int position = 0; position < row.size(); position++) {
            List<SourceCell> named = format.sourcesNamed(row.cell(position));
            matchedCells += named.isEmpty() ? 0 : 1;
            for (SourceCell source : named) {
                place(source, position);
            }
        }
    }

    RawRow row() {
        return row;
    }

    int[] positions() {
        return positions.clone();
    }

    int matchedCells() {
        return matchedCells;
    }

    boolean isComplete() {
        boolean allOptional = format.sources().stream().allMatch(source -> source.optional() || !source.isNamed());
        return missing().isEmpty() && (allOptional ? isLikely() : matchedCells > 0);
    }

    /** Whether the row is meant as a header, even if it lacks a name. Data may hold a name too, but beside values. */
    boolean isLikely() {
        if (matchedCells == 0) {
            return false;
        }
        long names = format.sources().stream()
                .filter(SourceCell::isNamed)
                .map(SourceCell::names)
                .distinct()
                .count();
        return matchedCells >= Math.min(2, names) && matchedCells * 2L >= names && holdsOnlyWords(row);
    }

    /** Refuses the file unless each column has one place. */
    void check() {
        if (doubt != null) {
            throw BadInputException.at(CauseKind.LAYOUT_QUESTION, row.line(), doubt);
        }
        List<SourceCell> missing = missing();
        if (!missing.isEmpty()) {
            List<String> unknown = row.cells().stream()
                    .filter(cell -> !cell.isEmpty() && format.sourcesNamed(cell).isEmpty())
                    .limit(20)
                    .map(BadInputException::quote)
                    .toList();
            throw BadInputException.at(
                    CauseKind.UNKNOWN_LAYOUT,
                    row.line(),
                    "the header lacks "
                            + missing.stream()
                                    .map(source -> source.names().get(0))
                                    .distinct()
                                    .collect(Collectors.joining(", "))
                            + (unknown.isEmpty() ? "" : ", and has the unknown " + String.join(", ", unknown))
                            + ". Correct the header, or add its names as aliases in the format " + format.name() + ".");
        }
    }

    static boolean holdsOnlyWords(RawRow row) {
        return row.cells().stream().noneMatch(Cells::isDateOrAmount);
    }

    private List<SourceCell> missing() {
        return format.sources().stream()
                .filter(source -> !source.optional() && positions[source.index()] == SourceCell.NOWHERE)
                .toList();
    }

    private void place(SourceCell source, int position) {
        int earlier = positions[source.index()];
        if (earlier == SourceCell.NOWHERE || (isPreferred(source, position) && !isPreferred(source, earlier))) {
            positions[source.index()] = position;
        } else if (isPreferred(source, position)
                || IntStream.range(0, row.size()).noneMatch(other -> isPreferred(source, other))) {
            doubt = "the header has both " + quote(row.cell(earlier)) + " and " + quote(row.cell(position)) + " for "
                    + source.id() + ". Rename one, or take the column by its position in the format " + format.name()
                    + ".";
        }
    }

    private boolean isPreferred(SourceCell source, int position) {
        return Cells.key(row.cell(position)).equals(Cells.key(source.names().get(0)));
    }
}
