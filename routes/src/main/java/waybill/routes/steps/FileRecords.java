package waybill.routes.steps;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Iterator;
import java.util.Map;
import java.util.NoSuchElementException;
import org.apache.camel.Exchange;
import org.jspecify.annotations.Nullable;
import waybill.connectors.Handlings;
import waybill.connectors.Records;
import waybill.delivery.Body;
import waybill.delivery.Handling;
import waybill.delivery.record.Trace;
import waybill.formats.BadInputException;
import waybill.formats.Content;
import waybill.formats.Limits;
import waybill.formats.table.Row;
import waybill.formats.table.TableFormat;
import waybill.formats.table.TableReader;
import waybill.formats.table.TableSummary;

/** Streams the rows of one file. The first pass parks the bad rows and puts the file's counts on record. */
final class FileRecords implements Records {
    /** On a rejected row: what was decided for the file that it came from. */
    static final String LAYOUT = "WaybillLayout";

    private final Exchange exchange;
    private final Handling handling;
    private final Content content;
    private final TableFormat format;
    private final Limits limits;
    private final @Nullable String layout;
    private boolean passedBefore;

    FileRecords(Exchange exchange, Content content, TableFormat format, Limits limits) {
        this.exchange = exchange;
        this.handling = Handlings.of(exchange);
        this.content = content;
        this.format = format;
        this.limits = limits;
        this.layout = exchange.getMessage().getHeader(LAYOUT, String.class);
    }

    @Override
    public Iterator<Row.Accepted> iterator() {
        try {
            TableReader reader = layout == null
                    ? TableReader.open(content, format, limits)
                    : TableReader.reopen(content, format, limits, layout);
            Cleanup.whenDone(exchange, reader);
            Pass pass = new Pass(reader, !passedBefore);
            passedBefore = true;
            return pass;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public String toString() {
        return "the rows of " + handling.name();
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
                if (row instanceof Row.Accepted accepted) {
                    next = accepted;
                } else if (row instanceof Row.Rejected rejected && first) {
                    reject(rejected);
                } else if (row == null) {
                    ended = true;
                    if (first) {
                        summarize(reader.summary());
                    }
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

        private void reject(Row.Rejected row) {
            if (layout != null) {
                // This message is itself a rejected row, and it is still bad. Its text has no lines to tell apart.
                throw new BadInputException(row.reason().replaceFirst("^line 1: ", ""));
            }
            Map<String, String> headers = Handlings.simpleHeaders(exchange, Handlings::isInherited);
            headers.put(LAYOUT, reader.layout());
            Handling part =
                    handling.beginPart(handling.name() + ":" + row.line(), Body.of(row.text()), headers, Handlings.TOP);
            part.park(
                    row.reason() + " Retry this row alone: the rest of the file is loaded.",
                    "records:" + format.name());
            handling.endPart(part);
        }

        private void summarize(TableSummary summary) {
            summary.notes().forEach(handling::note);
            handling.tableFile(new Trace.TableFile(
                    summary.read(),
                    summary.accepted(),
                    summary.filtered(),
                    summary.rejected(),
                    summary.skipped(),
                    summary.sums()));
        }
    }
}
