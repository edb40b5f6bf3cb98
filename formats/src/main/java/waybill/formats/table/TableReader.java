package waybill.formats.table;

import static waybill.formats.BadInputException.quote;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import waybill.formats.BadInputException;
import waybill.formats.Content;
import waybill.formats.Limits;

/**
 * Streams the rows of one table file, in constant memory. Not for several threads.
 *
 * <p>{@link #open}, {@link #reopen} and {@link #next} throw {@link waybill.formats.BadInputException} when the whole file must be
 * refused. The rows that were handed out before then are void.
 */
public final class TableReader implements Closeable {
    private final String layout;
    private final List<String> notes = new ArrayList<>();
    private final RowParser parser;
    private final Tally tally;
    private final DataRows rows;

    private TableReader(
            DelimitedFile file, TableFormat format, Limits limits, Shape shape, Notation notation, boolean retry)
            throws IOException {
        layout = Layout.write(format, file.separator(), shape, notation);
        notes.addAll(file.notes());
        notes.add(shape.note(format));
        notes.addAll(notation.notes(format, retry));
        parser = new RowParser(format, shape, notation);
        tally = new Tally(format.columns(), limits.rejectedRows());
        rows = dataRows(file, format, shape, retry);
    }

    public static TableReader open(Content content, TableFormat format, Limits limits) throws IOException {
        DelimitedFile file = DelimitedFile.detect(content, format, limits);
        Shape shape = new ShapeFinder(format, file.sample()).find();
        Notation notation;
        try (DataRows rows = dataRows(file, format, shape, false)) {
            notation = new NotationFinder(format, shape).find(rows);
        }
        return new TableReader(file, format, limits, shape, notation, false);
    }

    /**
     * Reads a rejected row again, perhaps corrected, under the {@link #layout} of the file that it came from. A header
     * line above the row takes the place of that file's separator and column positions.
     */
    public static TableReader reopen(Content row, TableFormat format, Limits limits, String layout) throws IOException {
        Layout earlier = new Layout(layout);
        DelimitedFile file = DelimitedFile.detect(row, format, limits);
        Shape shape = new ShapeFinder(format, file.sample()).underFirstRow();
        if (shape == null) {
            file = file.splitAt(earlier.separator());
            shape = earlier.shape(format);
        }
        if (file.sample().size() <= (shape.header() == null ? 0 : 1)) {
            throw new BadInputException("There is no row to read. Put the row back, or discard it.");
        }
        return new TableReader(file, format, limits, shape, earlier.notation(format), true);
    }

    /** The next data row, or null at the end. */
    public @Nullable Row next() throws IOException {
        for (RawRow raw = rows.next(); raw != null; raw = rows.next()) {
            Row row = parser.parse(raw);
            if (row instanceof Row.Accepted accepted && rows.mayBeTotal(raw)) {
                if (tally.isSummedUpBy(accepted)) {
                    rows.skipped().add(raw, "a total");
                    continue;
                }
                row = RowParser.rejected(
                        raw,
                        quote(raw.text())
                                + " is labelled as a total, but is not the sum of the rows above. Retry it if it is data, or discard it.");
            }
            tally.add(row);
            return row;
        }
        return null;
    }

    /** What was decided for this file, as one line of text for {@link #reopen}. It is fixed once the file is open. */
    public String layout() {
        return layout;
    }

    /** Complete once {@link #next} has returned null. */
    public TableSummary summary() {
        return tally.summary(
                rows.skipped().count(),
                Stream.concat(notes.stream(), rows.skipped().notes().stream()).toList());
    }

    @Override
    public void close() throws IOException {
        rows.close();
    }

    private static DataRows dataRows(DelimitedFile file, TableFormat format, Shape shape, boolean retry)
            throws IOException {
        return new DataRows(file.rows(new RowKinds(format, shape)::looksLikeRow), format, shape, retry);
    }
}
