package waybill.routes.steps;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashSet;
import java.util.Iterator;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.Set;
import org.apache.camel.Exchange;
import org.jspecify.annotations.Nullable;
import waybill.connectors.Cleanup;
import waybill.connectors.Handlings;
import waybill.connectors.Records;
import waybill.delivery.Body;
import waybill.delivery.Handling;
import waybill.delivery.record.Trace;
import waybill.formats.BadInputException;
import waybill.formats.Content;
import waybill.formats.Limits;
import waybill.formats.table.Lookups;
import waybill.formats.table.Row;
import waybill.formats.table.TableFormat;
import waybill.formats.table.TableReader;
import waybill.formats.table.TableSummary;

/** Streams the rows of one file, parks those that are bad, and puts the file's account on record. */
public final class FileRecords implements Records {
    /** On a rejected row: the format of the file that it came from, and what was decided for that file. */
    static final String FORMAT = "WaybillFormat";

    static final String LAYOUT = "WaybillLayout";
    private static final String PROPERTY = "WaybillRecords";

    private final Exchange exchange;
    private final Handling handling;
    private final Content content;
    private final TableFormat format;
    private final Limits limits;
    private final Lookups lookups;
    private final @Nullable String retryLayout;
    private final Set<Long> rejectedByRoute = new HashSet<>();
    private final RowTally leftOut = new RowTally();
    private final RowTally failed = new RowTally();
    private @Nullable TableReader firstReader;
    private boolean firstEnded;
    private int passes;
    private int rejected;

    FileRecords(Exchange exchange, Content content, TableFormat format, Limits limits, Lookups lookups) {
        this.exchange = exchange;
        this.handling = Handlings.of(exchange);
        this.content = content;
        this.format = format;
        this.limits = limits;
        this.lookups = lookups;
        this.retryLayout = exchange.getMessage().getHeader(LAYOUT, String.class);
    }

    static void attach(Exchange exchange, FileRecords records) {
        exchange.getMessage().setBody(records);
        exchange.setProperty(PROPERTY, records);
        Cleanup.whenDone(exchange, records::account);
    }

    /** The file that the exchange's row comes from. */
    public static Optional<FileRecords> of(Exchange exchange) {
        return Optional.ofNullable((FileRecords) exchange.getProperty(PROPERTY));
    }

    /** The route sent this row nowhere. */
    public synchronized void leftOut(Row.Accepted row) {
        leftOut.add(row);
    }

    /** @throws BadInputException if the whole file must be parked instead */
    public synchronized void failed(Row.Accepted row, String reason, @Nullable String step) {
        String placed = "line " + row.line() + ": " + reason.replaceFirst("^line \\d+(, column \\d+)?: ", "");
        if (passes > 1) {
            // An earlier step has had the row, so a retry of it alone would deliver it twice.
            throw new BadInputException(placed);
        }
        failed.add(row);
        rejectedByRoute.add(row.line());
        reject(new Row.Rejected(row.line(), row.text(), placed), step);
    }

    @Override
    public synchronized Iterator<Row.Accepted> iterator() {
        try {
            TableReader reader = retryLayout == null
                    ? TableReader.open(content, format, limits, lookups)
                    : TableReader.reopen(content, format, limits, retryLayout, lookups);
            Cleanup.whenDone(exchange, reader);
            firstReader = requireNonNullElse(firstReader, reader);
            return new Pass(reader, ++passes == 1);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public String toString() {
        return "the rows of " + handling.name();
    }

    private synchronized void reject(Row.Rejected row, @Nullable String step) {
        if (retryLayout != null) {
            // This message is itself a rejected row, and it is still bad.
            throw new BadInputException(row.reason().replaceFirst("^line 1: ", ""));
        }
        if (++rejected > limits.rejectedRows()) {
            throw new BadInputException("The file has more than " + limits.rejectedRows()
                    + " bad rows (limit.rejected-rows), so none of it is loaded. The last was " + row.reason());
        }
        Map<String, String> headers = Handlings.simpleHeaders(exchange, Handlings::isInherited);
        headers.put(FORMAT, format.name());
        headers.put(LAYOUT, requireNonNull(firstReader).layout());
        Handling part =
                handling.beginPart(handling.name() + ":" + row.line(), Body.of(row.text()), headers, Handlings.TOP);
        part.park(row.reason() + " Retry this row alone: the rest of the file is loaded.", step);
        handling.endPart(part);
    }

    private synchronized void account() {
        if (firstReader == null || !firstEnded) {
            if (firstReader != null && exchange.getException() == null) {
                handling.park(
                        "The route stopped before the last row of the file. Correct the route, then retry it.", null);
            }
            return;
        }
        TableSummary read = firstReader.summary();
        handling.note("Read by the format " + format.name() + ".");
        read.notes().forEach(handling::note);
        // With several passes, another may have taken a row that one left out.
        RowTally unwritten = passes == 1 ? leftOut : new RowTally();
        handling.tableFile(new Trace.TableFile(
                read.read(),
                read.accepted() - unwritten.rows() - failed.rows(),
                read.filtered() + unwritten.rows(),
                read.rejected() + failed.rows(),
                read.skipped(),
                failed.takenFrom(unwritten.takenFrom(read.sums()))));
    }

    private final class Pass implements Iterator<Row.Accepted> {
        private final TableReader reader;
        private final boolean first;
        private Row.@Nullable Accepted next;
        private boolean ended;

        Pass(TableReader reader, boolean first) {
            this.reader = reader;
            this.first = first;
        }

        @Override
        public boolean hasNext() {
            while (next == null && !ended) {
                Row row = read();
                if (row instanceof Row.Accepted accepted && (first || !rejectedByRoute.contains(row.line()))) {
                    next = accepted;
                } else if (row instanceof Row.Rejected bad && first) {
                    reject(bad, "records:" + format.name());
                } else if (row == null) {
                    ended = true;
                    firstEnded |= first;
                }
            }
            return next != null;
        }

        @Override
        public Row.Accepted next() {
            if (!hasNext()) {
                throw new NoSuchElementException();
            }
            Row.Accepted row = requireNonNull(next);
            next = null;
            return row;
        }

        private @Nullable Row read() {
            try {
                return reader.next();
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }
}
