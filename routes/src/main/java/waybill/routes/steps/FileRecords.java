package waybill.routes.steps;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.Set;
import java.util.WeakHashMap;
import org.apache.camel.Exchange;
import org.jspecify.annotations.Nullable;
import waybill.connectors.Cleanup;
import waybill.connectors.Handlings;
import waybill.connectors.internal.InputCauses;
import waybill.connectors.internal.RowFile;
import waybill.delivery.Body;
import waybill.delivery.Handling;
import waybill.delivery.record.Trace;
import waybill.formats.BadInputException;
import waybill.formats.Limits;
import waybill.formats.internal.CauseKind;
import waybill.formats.table.Row;
import waybill.formats.table.TableSummary;

/** Streams the rows of one file, parks those that are bad, or the file if none is good, and puts its account on record. */
public final class FileRecords implements RowFile {
    private static final int REASONS_SHOWN = 5;

    private final Exchange exchange;
    private final Handling handling;
    private final RowSource source;
    private final Limits limits;
    private final Set<String> rejectedByRoute = new HashSet<>();
    private final RowTally leftOut;
    private final RowTally failed;
    private final RowTally repeated;

    /** The places, among the accepted rows, of those that were loaded before. */
    private final BitSet repeatedPlaces = new BitSet();

    /** Repeats in a split, whose trials have yet to end. */
    private final Set<Row.Accepted> stoppedAsRepeats = Collections.newSetFromMap(new WeakHashMap<>());

    private @Nullable Pass newestPass;

    private final List<String> firstReasons = new ArrayList<>();
    private @Nullable String firstFailedStep;
    private RowSource.@Nullable Reader firstReader;
    private boolean firstEnded;
    private int passes;
    private int rejected;

    FileRecords(Exchange exchange, RowSource source, Limits limits) {
        this.exchange = exchange;
        this.handling = Handlings.of(exchange);
        this.source = source;
        this.limits = limits;
        leftOut = new RowTally(source);
        failed = new RowTally(source);
        repeated = new RowTally(source);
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
        if (!stoppedAsRepeats.remove(row)) {
            leftOut.add(row);
        }
    }

    @Override
    public synchronized void repeated(Row.Accepted row) {
        repeated.add(row);
        stoppedAsRepeats.add(row);
        if (newestPass != null && row.equals(newestPass.last)) {
            repeatedPlaces.set(newestPass.lastPlace);
        }
    }

    @Override
    public Iterable<Row.Accepted> readAhead() {
        return () -> new Pass(open(), false);
    }

    /** @throws BadInputException if the whole file must be parked instead */
    public synchronized void failed(Row.Accepted row, String reason, @Nullable String step) {
        String placed = "line " + row.line() + ": " + reason.replaceFirst("^line \\d+(, column \\d+)?: ", "");
        if (passes > 1 || !source.rejectsRowsAlone()) {
            // After the first pass an earlier step has had the row, so a retry of it alone would deliver it twice.
            throw new BadInputException(CauseKind.BAD_ROWS, placed);
        }
        failed.add(row);
        // Entries of JSON or XML may share a line.
        rejectedByRoute.add(row.line() + row.text());
        reject(new Row.Rejected(row.line(), row.text(), placed), step);
    }

    @Override
    public synchronized Iterator<Row.Accepted> iterator() {
        RowSource.Reader reader = open();
        firstReader = requireNonNullElse(firstReader, reader);
        newestPass = new Pass(reader, ++passes == 1);
        return newestPass;
    }

    private RowSource.Reader open() {
        try {
            RowSource.Reader reader = source.open();
            Cleanup.whenDone(exchange, reader);
            return reader;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public String toString() {
        return "the rows of " + handling.name();
    }

    private synchronized void reject(Row.Rejected row, @Nullable String step) {
        if (source.isRejectedRow()) {
            // This message is itself a rejected row, and it is still bad.
            throw new BadInputException(CauseKind.REJECTED_ROWS, row.reason().replaceFirst("^line 1: ", ""));
        }
        if (++rejected > limits.rejectedRows()) {
            throw new BadInputException(
                    CauseKind.BAD_ROWS,
                    "The file has more than " + limits.rejectedRows()
                            + " bad rows (limit.rejected-rows), so none of it is loaded. The last was " + row.reason());
        }
        if (rejected == 1) {
            firstFailedStep = step;
        }
        if (rejected <= REASONS_SHOWN) {
            firstReasons.add(row.reason());
        }
        Map<String, String> headers = Handlings.simpleHeaders(exchange, Handlings::isInherited);
        headers.putAll(requireNonNull(firstReader).retryHeaders());
        Handling part =
                handling.beginPart(handling.name() + ":" + row.line(), Body.of(row.text()), headers, Handlings.TOP);
        part.park(
                InputCauses.of(CauseKind.REJECTED_ROWS),
                row.reason() + " Retry this row alone: the rest of the file is loaded.",
                step);
        handling.endPart(part);
    }

    private synchronized void account() {
        if (firstReader == null || !firstEnded) {
            if (firstReader != null && exchange.getException() == null) {
                handling.park(
                        InputCauses.of(CauseKind.ROUTE_FAULT),
                        "The route stopped before the last row of the file. Correct the route, then retry it.",
                        null);
            }
            return;
        }
        TableSummary read = firstReader.summary();
        handling.note("Read by the format " + source.formatName() + ".");
        read.notes().forEach(handling::note);
        // With several passes, another may have taken a row that one left out.
        RowTally unwritten = passes == 1 ? leftOut : new RowTally(source);
        long written = read.accepted() - unwritten.rows() - failed.rows() - repeated.rows();
        if (written == 0 && repeated.rows() == 0 && rejected > 0) {
            handling.park(
                    InputCauses.of(CauseKind.BAD_ROWS),
                    "The file has " + (rejected == 1 ? "a bad row" : rejected + " bad rows")
                            + " and none to load, so it is parked whole. Correct the file, its format or the route, then retry it. "
                            + (rejected > REASONS_SHOWN ? "The first: " : "") + String.join(" ", firstReasons),
                    firstFailedStep);
            return;
        }
        handling.tableFile(new Trace.TableFile(
                read.read(),
                written,
                read.filtered() + unwritten.rows(),
                read.rejected() + failed.rows(),
                read.skipped(),
                repeated.takenFrom(failed.takenFrom(unwritten.takenFrom(read.sums()))),
                repeated.rows()));
    }

    private final class Pass implements Iterator<Row.Accepted> {
        private final RowSource.Reader reader;
        private final boolean first;
        private Row.@Nullable Accepted next;
        private Row.@Nullable Accepted last;
        private int places;
        private int lastPlace;
        private boolean ended;

        Pass(RowSource.Reader reader, boolean first) {
            this.reader = reader;
            this.first = first;
        }

        @Override
        public boolean hasNext() {
            while (next == null && !ended) {
                Row row = read();
                if (row instanceof Row.Accepted accepted) {
                    boolean gone = repeatedPlaces.get(places++)
                            || (!first && rejectedByRoute.contains(row.line() + accepted.text()));
                    next = gone ? null : accepted;
                } else if (row instanceof Row.Rejected bad && first) {
                    reject(bad, source.step());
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
            last = row;
            lastPlace = places - 1;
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
