package waybill.formats.table;

import static waybill.formats.BadInputException.quote;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import waybill.formats.ConfigException;
import waybill.formats.Content;
import waybill.formats.Limits;

/**
 * Streams the rows of one table file: delimited or fixed-width text, a workbook, or entries in XML or JSON. Only a
 * workbook is held in memory, packed. Not for several threads.
 *
 * <p>{@link #open}, {@link #reopen} and {@link #next} throw {@link waybill.formats.BadInputException} when the whole
 * file must be refused. The rows that were handed out before then are void.
 */
public final class TableReader implements Closeable {
    private static final Lookups NO_TABLES = (table, keyColumn, valueColumn, key) -> {
        throw new ConfigException("The format looks values up in the table " + table
                + ", but there is no database here. Read the file in a route.");
    };

    private final TableFormat format;
    private final Table table;
    private final Notation notation;
    private final boolean retry;
    private final String layout;
    private final RowParser[] parsers;
    private final Tally tally;
    private final Table.Pass rows;

    private TableReader(
            Table table, TableFormat format, Limits limits, Notation notation, Lookups lookups, boolean retry)
            throws IOException {
        this.format = format;
        this.table = table;
        this.notation = notation;
        this.retry = retry;
        layout = Layout.write(format, table, notation);
        parsers = IntStream.range(0, format.types().size())
                .mapToObj(type -> new RowParser(
                        format.types().get(type), table.shapes().get(type), notation, lookups, table.isSheet()))
                .toArray(RowParser[]::new);
        tally = new Tally(format.types(), limits.rejectedRows());
        rows = table.rows();
    }

    /** For a format that looks nothing up in a database table. */
    public static TableReader open(Content content, TableFormat format, Limits limits) throws IOException {
        return open(content, format, limits, NO_TABLES);
    }

    public static TableReader open(Content content, TableFormat format, Limits limits, Lookups lookups)
            throws IOException {
        Table table = Tables.open(content, format, limits);
        Notation notation;
        try (Table.Pass rows = table.rows()) {
            notation = new NotationFinder(format, table.shapes()).find(rows);
        }
        return new TableReader(table, format, limits, notation, lookups, false);
    }

    /** For a format that looks nothing up in a database table. */
    public static TableReader reopen(Content row, TableFormat format, Limits limits, String layout) throws IOException {
        return reopen(row, format, limits, layout, NO_TABLES);
    }

    /**
     * Reads a rejected row again, perhaps corrected, under the {@link #layout} of the file that it came from. A header
     * line above the row takes the place of that file's separator and column positions.
     */
    public static TableReader reopen(Content row, TableFormat format, Limits limits, String layout, Lookups lookups)
            throws IOException {
        Layout earlier = new Layout(layout);
        return new TableReader(
                Tables.reopen(row, format, limits, earlier), format, limits, earlier.notation(format), lookups, true);
    }

    /** The next data row, or null at the end. */
    public @Nullable Row next() throws IOException {
        for (RawRow raw = rows.next(); raw != null; raw = rows.next()) {
            int type = rows.type();
            Row row = parsers[type].parse(raw);
            if (row instanceof Row.Accepted accepted && rows.mayBeTotal(raw)) {
                if (tally.isSummedUpBy(accepted, type)) {
                    rows.skipped().add(raw, "a total");
                    continue;
                }
                row = RowParser.rejected(
                        raw,
                        quote(raw.text())
                                + " is labelled as a total, but is not the sum of the rows above. Retry it if it is data, or discard it.");
            }
            if (row instanceof Row.Rejected rejected) {
                row = forRetry(rejected, raw, type);
            }
            tally.add(row, type);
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
                Stream.of(
                                table.notes(),
                                notation.notes(format, retry),
                                rows.skipped().notes())
                        .flatMap(List::stream)
                        .toList());
    }

    @Override
    public void close() throws IOException {
        rows.close();
    }

    private Row.Rejected forRetry(Row.Rejected rejected, RawRow raw, int type) {
        String text = table.isSheet() && !retry
                ? SheetCells.retryText(
                        raw, format.types().get(type), table.shapes().get(type), notation.mark())
                : rejected.text();
        return new Row.Rejected(rejected.line(), text, rejected.reason().replaceFirst(":", rows.placeInLine() + ":"));
    }
}
