package waybill.routes;

import static java.util.Objects.requireNonNullElse;

import org.apache.camel.AsyncCallback;
import org.apache.camel.Exchange;
import org.apache.camel.Processor;
import org.apache.camel.support.processor.DelegateAsyncProcessor;
import waybill.connectors.Bodies;
import waybill.connectors.Handlings;
import waybill.delivery.Handling;
import waybill.formats.table.Row;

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
        if (whole == null || body instanceof Row.Accepted) {
            return processor.process(exchange, callback);
        }
        if (bodies.isWhole(exchange, whole)) {
            return processor.process(exchange, sync -> {
                Ending.record(exchange, whole);
                callback.done(sync);
            });
        }
        Handling part;
        try {
            String name = whole.name() + "#"
                    + (requireNonNullElse(exchange.getProperty(Exchange.SPLIT_INDEX, Integer.class), 0) + 1);
            part = whole.beginPart(
                    name, bodies.bytes(exchange), Handlings.simpleHeaders(exchange, Handlings::isInherited), entry);
        } catch (RuntimeException e) {
            exchange.setException(e);
            callback.done(true);
            return true;
        }
        Handlings.attach(exchange, part);
        return processor.process(exchange, sync -> {
            end(exchange, whole, part);
            callback.done(sync);
        });
    }

    private void end(Exchange exchange, Handling whole, Handling part) {
        try {
            Ending.record(exchange, part);
            whole.endPart(part);
            exchange.setException(null);
            exchange.setRollbackOnly(false);
            exchange.getExchangeExtension().setErrorHandlerHandled(null);
            exchange.getExchangeExtension().setRedeliveryExhausted(false);
        } catch (RuntimeException e) {
            exchange.setException(e);
        }
    }
}
