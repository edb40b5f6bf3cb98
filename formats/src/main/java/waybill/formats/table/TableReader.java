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
import waybill.formats.table.internal.layout.FormatSpec;
import waybill.formats.table.internal.layout.MappedTable;
import waybill.formats.table.internal.layout.MappedTables;
import waybill.formats.table.internal.layout.Notation;
import waybill.formats.table.internal.layout.NotationFinder;
import waybill.formats.table.internal.layout.RowParser;
import waybill.formats.table.internal.layout.RowTotals;
import waybill.formats.table.internal.layout.StoredLayout;
import waybill.formats.table.internal.rows.RawRow;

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

    private final FormatSpec format;
    private final MappedTable table;
    private final Notation notation;
    private final boolean retry;
    private final String layout;
    private final RowParser[] parsers;
    private final RowTotals totals;
    private final MappedTable.Pass rows;

    private TableReader(
            MappedTable table, FormatSpec format, Limits limits, Notation notation, Lookups lookups, boolean retry)
            throws IOException {
        this.format = format;
        this.table = table;
        this.notation = notation;
        this.retry = retry;
        layout = StoredLayout.write(format, table, notation);
        parsers = IntStream.range(0, format.types().size())
                .mapToObj(type -> new RowParser(
                        format.types().get(type), table.shapes().get(type), notation, lookups, table.isSheet()))
                .toArray(RowParser[]::new);
        totals = new RowTotals(format.types(), limits.rejectedRows());
        rows = table.rows();
    }

    /** For a format that looks nothing up in a database table. */
    public static TableReader open(Content content, TableFormat format, Limits limits) throws IOException {
        return open(content, format, limits, NO_TABLES);
    }

    public static TableReader open(Content content, TableFormat format, Limits limits, Lookups lookups)
            throws IOException {
        MappedTable table = MappedTables.open(content, format.spec, limits);
        Notation notation;
        try (MappedTable.Pass rows = table.rows()) {
            notation = new NotationFinder(format.spec, table.shapes()).find(rows);
        }
        return new TableReader(table, format.spec, limits, notation, lookups, false);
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
        StoredLayout earlier = new StoredLayout(layout);
        MappedTable table = MappedTables.reopen(row, format.spec, limits, earlier);
        return new TableReader(table, format.spec, limits, earlier.notation(format.spec), lookups, true);
    }

    /** The next data row, or null at the end. */
    public @Nullable Row next() throws IOException {
        for (RawRow raw = rows.next(); raw != null; raw = rows.next()) {
            int type = rows.type();
            Row row = parsers[type].parse(raw);
            if (row instanceof Row.Accepted accepted && rows.mayBeTotal(raw)) {
                if (totals.isSummedUpBy(accepted, type)) {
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
            totals.add(row, type);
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
        return totals.summary(
                rows.skipped().count(),
                Stream.of(
                                table.notes().get(),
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
        String text = table.isSheet() && !retry ? parsers[type].sheetRowAsText(raw) : rejected.text();
        return new Row.Rejected(rejected.line(), text, rejected.reason().replaceFirst(":", rows.placeInLine() + ":"));
    }
}
