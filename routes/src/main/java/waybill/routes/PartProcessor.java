package waybill.routes;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.util.Map;
import org.apache.camel.AsyncCallback;
import org.apache.camel.Exchange;
import org.apache.camel.Processor;
import org.apache.camel.spi.UnitOfWork;
import org.apache.camel.support.DefaultExchange;
import org.apache.camel.support.UnitOfWorkHelper;
import org.apache.camel.support.processor.DelegateAsyncProcessor;
import waybill.connectors.Bodies;
import waybill.connectors.Handlings;
import waybill.delivery.Handling;
import waybill.delivery.internal.ParkCause;
import waybill.delivery.internal.packed.PackedFile;
import waybill.formats.table.Row;
import waybill.routes.internal.UnpackLanguage;
import waybill.routes.internal.edi.EdiComponent;
import waybill.routes.internal.edi.EdiPart;
import waybill.routes.steps.FileRecords;

/** The steps inside a split. Each part is a message of its own, so that a bad one is parked and its siblings go on. */
final class PartProcessor extends DelegateAsyncProcessor {
    private final String entry;
    private final Bodies bodies;

    /** @param entry names this split, so that a parked part can be retried from here */
    PartProcessor(Processor steps, String entry, Bodies bodies) {
        super(steps);
        this.entry = entry;
        this.bodies = bodies;
    }

    @Override
    public boolean process(Exchange exchange, AsyncCallback callback) {
        Handling whole = Handlings.find(exchange);
        Object body = exchange.getMessage().getBody();
        if (whole == null) {
            return processor.process(exchange, callback);
        }
        if (body instanceof Row.Accepted row) {
            Handling trial = whole.beginRow();
            Handlings.attach(exchange, trial);
            return processor.process(exchange, sync -> {
                end(exchange, trial, () -> endRow(FileRecords.of(exchange).orElseThrow(), row, whole, trial), whole);
                callback.done(sync);
            });
        }
        if (body instanceof EdiPart edi) {
            return process(edi, whole, exchange, callback);
        }
        if (bodies.isWhole(exchange, whole) || EdiComponent.isWhole(exchange)) {
            return processor.process(exchange, sync -> {
                Ending.record(exchange, whole);
                callback.done(sync);
            });
        }
        Handling part;
        try {
            Map<String, String> headers = Handlings.simpleHeaders(exchange, Handlings::isInherited);
            if (body instanceof UnpackLanguage.Entry packed) {
                part = beginEntry(whole, packed, headers);
                exchange.getMessage().setBody(packed.body());
            } else {
                String name = whole.name() + "#"
                        + (requireNonNullElse(exchange.getProperty(Exchange.SPLIT_INDEX, Integer.class), 0) + 1);
                part = whole.beginPart(name, bodies.recorded(exchange), headers, entry);
            }
        } catch (IOException | RuntimeException e) {
            exchange.setException(e);
            callback.done(true);
            return true;
        }
        Handlings.attach(exchange, part);
        AsyncCallback ending = sync -> {
            if (body instanceof UnpackLanguage.Entry) {
                complete(exchange);
            }
            end(exchange, part, () -> whole.endPart(part), whole);
            callback.done(sync);
        };
        if (part.parkReason() != null) {
            ending.done(true);
            return true;
        }
        return processor.process(exchange, ending);
    }

    private boolean process(EdiPart edi, Handling whole, Exchange exchange, AsyncCallback callback) {
        try {
            Handling part =
                    edi.begin(exchange, whole, Handlings.simpleHeaders(exchange, Handlings::isInherited), entry);
            if (part != null) {
                Handlings.attach(exchange, part);
                AsyncCallback ending = sync -> {
                    end(
                            exchange,
                            part,
                            () -> {
                                edi.end(exchange, part);
                                whole.endPart(part);
                            },
                            whole);
                    callback.done(sync);
                };
                if (edi.enters(exchange, part)) {
                    return processor.process(exchange, ending);
                }
                ending.done(true);
                return true;
            }
        } catch (IOException | RuntimeException e) {
            exchange.setException(e);
        }
        callback.done(true);
        return true;
    }

    private Handling beginEntry(Handling whole, UnpackLanguage.Entry packed, Map<String, String> headers)
            throws IOException {
        boolean nested = PackedFile.isPacked(PackedFile.headOf(packed.body()));
        String retryAt = nested ? Handlings.TOP : entry;
        Handling part = packed.number() > 0
                ? whole.beginEntry(packed.number(), packed.name(), packed.body(), headers, retryAt)
                : whole.beginPart(packed.name(), packed.body(), headers, retryAt);
        part.note("It is " + packed.path() + " in " + whole.name() + ".");
        if (nested) {
            part.park(
                    ParkCause.NESTED_ARCHIVE,
                    "It is an archive inside an archive, and those are not unpacked unasked. Retry it to unpack it.",
                    "split");
        }
        return part;
    }

    /** Runs what Camel would run only after the part has ended: a table file puts its counts on record then. */
    private static void complete(Exchange exchange) {
        UnitOfWork unit = exchange.getUnitOfWork();
        if (unit != null) {
            Exchange holder = new DefaultExchange(exchange.getContext());
            unit.handoverSynchronization(holder);
            UnitOfWorkHelper.doneSynchronizations(
                    exchange, holder.getExchangeExtension().handoverCompletions());
        }
    }

    private static void endRow(FileRecords file, Row.Accepted row, Handling whole, Handling trial) {
        boolean written = whole.keep(trial);
        String reason = trial.parkReason();
        if (reason != null) {
            file.failed(row, reason, trial.failedStep());
        } else if (!written) {
            file.leftOut(row);
        }
    }

    private static void end(Exchange exchange, Handling part, Runnable handOver, Handling whole) {
        try {
            Ending.record(exchange, part);
            handOver.run();
            exchange.setException(null);
            exchange.setRollbackOnly(false);
            // A part that stops or waits ends its own way, and not the split.
            exchange.setRouteStop(false);
            exchange.getExchangeExtension().setErrorHandlerHandled(null);
            exchange.getExchangeExtension().setRedeliveryExhausted(false);
        } catch (RuntimeException e) {
            // What fails here is the whole message, whatever the route does with the exception.
            exchange.setException(e);
            Ending.record(exchange, whole);
        }
    }
}
