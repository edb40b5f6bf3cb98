package waybill.formats.table.internal.layout;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import waybill.formats.BadInputException;
import waybill.formats.internal.CauseKind;
import waybill.formats.table.internal.rows.Cursor;
import waybill.formats.table.internal.rows.RawRow;

/** The data rows of a file: all but its header and the rows that it reports as skipped. */
final class HeadedRows implements MappedTable.Pass {
    private static final int LOOK_AHEAD = 100;

    private final Cursor<RawRow> rows;
    private final FormatSpec format;
    private final RowShape shape;
    private final RowClassifier kinds;
    private final boolean retry;
    private final long headerLine;
    private final int[] continuing;
    private final SkippedRows skipped = new SkippedRows();
    private final List<RawRow> ahead = new ArrayList<>();
    private boolean inTable;
    private boolean afterBreak;

    /** In a {@code retry} the row is known to be data, so it is never taken for a title, a total or a footer. */
    HeadedRows(Cursor<RawRow> rows, FormatSpec format, RowShape shape, boolean retry) {
        this.rows = rows;
        this.format = format;
        this.shape = shape;
        this.kinds = new RowClassifier(format, shape);
        this.retry = retry;
        this.headerLine = shape.header() == null ? 0 : shape.header().line();
        this.continuing = format.fields().stream()
                .filter(field -> field.text().continues())
                .mapToInt(field -> shape.position(Objects.requireNonNull(field.source())))
                .toArray();
    }

    @Override
    public @Nullable RawRow next() throws IOException {
        for (RawRow row = take(); row != null; row = take()) {
            if (row.line() == headerLine) {
                inTable = true;
                afterBreak = false;
                continue;
            }
            String kind = skippedAs(row);
            if (kind == null) {
                inTable = true;
                afterBreak = false;
                return row.line() < headerLine
                        ? row.withFault("the row looks like data, but stands above the header on line " + headerLine
                                + ". Move it below the header, or name it under skipRows.")
                        : withContinuations(row);
            }
            afterBreak = true;
            skipped.add(row, kind);
        }
        return null;
    }

    @Override
    public SkippedRows skipped() {
        return skipped;
    }

    @Override
    public boolean mayBeTotal(RawRow row) {
        return !retry && !kinds.isPlainlyData(row) && kinds.isTotal(row);
    }

    @Override
    public void close() throws IOException {
        rows.close();
    }

    /** What the row is if it is not data, or null. */
    private @Nullable String skippedAs(RawRow row) throws IOException {
        if (row.isEmpty()) {
            return "empty";
        }
        if (isListed(row)) {
            return "named under skipRows";
        }
        if (row.line() < headerLine) {
            return kinds.resemblesData(row) ? null : "a title";
        }
        if (kinds.isPlainlyData(row) || row.fault() != null) {
            return null;
        }
        if (repeatsHeader(row)) {
            return "a repeated header";
        }
        if (retry) {
            return null;
        }
        if (kinds.isTotal(row)) {
            return kinds.couldBeRead(row) ? null : "a total";
        }
        if (kinds.hasNothingToRead(row)) {
            return "empty in every column that is read";
        }
        if (!kinds.isRemark(row)) {
            return null;
        }
        if (!inTable) {
            return isTitle(row) ? "a title" : null;
        }
        return isFooter(row) ? "a footer" : null;
    }

    private boolean isListed(RawRow row) {
        FormatOptions options = format.options();
        return !options.skipRows().isEmpty() && options.skips(row.cell(row.nextFilled(0)));
    }

    private boolean repeatsHeader(RawRow row) {
        if (kinds.values(row) > 0) {
            return false;
        }
        RawRow first = shape.header();
        if (first != null && first.cell(0).equals(row.cell(0)) && first.cells().equals(row.cells())) {
            return true;
        }
        HeaderMatch header = new HeaderMatch(format, row);
        // In a table of text, a row may well hold some of the names.
        if (!header.isLikely() || (!header.isComplete() && !kinds.hasTypedColumns())) {
            return false;
        }
        if (!shape.hasPositions(header.positions())) {
            throw BadInputException.at(
                    CauseKind.UNKNOWN_LAYOUT,
                    row.line(),
                    "this header has other columns than "
                            + (first == null ? "the rows above it" : "the header on line " + headerLine)
                            + ". Send each table in a file of its own.");
        }
        return true;
    }

    private boolean isTitle(RawRow remark) throws IOException {
        if (kinds.isLabelled(remark)) {
            return true;
        }
        if (kinds.startsInText(remark) && kinds.fits(remark)) {
            return false;
        }
        for (int i = 0; remark.filledCells() > 1; i++) {
            RawRow below = i < LOOK_AHEAD ? peek(i) : null;
            if (below == null || below.isEmpty() || !kinds.isRemark(below)) {
                return below != null && below.isEmpty();
            }
        }
        return true;
    }

    /** A footer is marked as one, and no data follows it before the end or the next page's header. */
    private boolean isFooter(RawRow remark) throws IOException {
        if (!kinds.isLabelled(remark) && (!afterBreak || kinds.startsInText(remark))) {
            return false;
        }
        for (int i = 0; i < LOOK_AHEAD; i++) {
            RawRow below = peek(i);
            if (below == null || repeatsHeader(below)) {
                return true;
            }
            if (!below.isEmpty() && !isListed(below) && !kinds.isTotal(below) && !kinds.isRemark(below)) {
                return false;
            }
        }
        return true;
    }

    private RawRow withContinuations(RawRow row) throws IOException {
        RawRow whole = row;
        for (int lines = 0; continuing.length > 0 && lines < LOOK_AHEAD && kinds.fits(row); lines++) {
            RawRow below = peek(0);
            if (below == null || below.fault() != null || below.filledCells() != 1 || isListed(below)) {
                break;
            }
            int position = below.nextFilled(0);
            if (Arrays.stream(continuing).noneMatch(candidate -> candidate == position)) {
                break;
            }
            whole = whole.continuedBy(ahead.remove(0), position);
        }
        return whole;
    }

    private @Nullable RawRow take() throws IOException {
        return ahead.isEmpty() ? rows.next() : ahead.remove(0);
    }

    private @Nullable RawRow peek(int distance) throws IOException {
        while (ahead.size() <= distance) {
            RawRow row = rows.next();
            if (row == null) {
                return null;
            }
            ahead.add(row);
        }
        return ahead.get(distance);
    }
}
