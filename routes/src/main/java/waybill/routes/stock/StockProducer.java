package waybill.routes.stock;

import org.apache.camel.Exchange;
import org.apache.camel.Producer;
import org.apache.camel.support.DefaultProducer;
import org.apache.camel.support.service.ServiceHelper;
import org.jspecify.annotations.Nullable;
import waybill.connectors.Handlings;
import waybill.connectors.Secrets;
import waybill.delivery.Handling;
import waybill.delivery.work.Causes;
import waybill.delivery.work.OutageException;
import waybill.formats.BadInputException;
import waybill.formats.internal.CauseKind;

/** Calls one of Camel's own endpoints and puts that on record. In a dry run it only puts it on record. */
final class StockProducer extends DefaultProducer {
    private final StockEndpoint endpoint;
    private final boolean skipped;
    private @Nullable Producer real;

    StockProducer(StockEndpoint endpoint, boolean skipped) {
        super(endpoint);
        this.endpoint = endpoint;
        this.skipped = skipped;
    }

    @Override
    public void process(Exchange exchange) throws Exception {
        Handling handling = Handlings.find(exchange);
        if (handling != null && handling.hasPlaceholders() && !endpoint.isQuery()) {
            throw new BadInputException(
                    CauseKind.ROUTE_FAULT,
                    endpoint.label() + " sends at once, but the control numbers are taken only at the commit."
                            + " Send it to a queue, and from there to " + endpoint.label()
                            + ", or write the numbers in the XML.");
        }
        if (!skipped) {
            call(exchange);
        } else if (handling != null) {
            handling.note(endpoint.label() + " was not called, so the steps after it did not get its answer.");
        }
        if (handling != null && !endpoint.isQuery()) {
            handling.sentDirectly(endpoint.label());
        }
    }

    @Override
    protected synchronized void doStop() throws Exception {
        ServiceHelper.stopService(real);
        real = null;
        super.doStop();
    }

    private void call(Exchange exchange) throws Exception {
        Exception failure;
        // The copy must not take the message along to another route's thread.
        Handling handling = endpoint.scheme().equals("seda") ? Handlings.detach(exchange) : null;
        try {
            producer().process(exchange);
            failure = exchange.getException();
        } catch (Exception e) {
            failure = e;
        } finally {
            if (handling != null) {
                Handlings.attach(exchange, handling);
            }
        }
        Handling own = Handlings.find(exchange);
        if (own != null && exchange.getPattern().isOutCapable()) {
            // A reply comes with the headers of whoever made it.
            exchange.getMessage().setHeader(Handlings.MESSAGE_ID, own.id());
            exchange.getMessage().setHeader(Handlings.NAME, own.name());
        }
        if (failure != null) {
            exchange.setException(null);
            if (!Outages.isOutage(failure)) {
                throw failure;
            }
            // Keeps Camel's error handlers off it: an outage makes the batch wait.
            exchange.getExchangeExtension().setFailureHandled(true);
            throw new OutageException(
                    endpoint.label() + " is down: " + Secrets.mask(Causes.describe(failure)), failure);
        }
    }

    /** Made at the first message, so that loading a route connects to nothing. */
    private synchronized Producer producer() throws Exception {
        if (real == null) {
            ServiceHelper.startService(endpoint.getEndpoint());
            Producer started = endpoint.make(endpoint.getEndpoint()::createProducer);
            ServiceHelper.startService(started);
            real = started;
        }
        return real;
    }
}
