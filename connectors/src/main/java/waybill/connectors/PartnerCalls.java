package waybill.connectors;

import org.apache.camel.CamelContext;
import org.apache.camel.Endpoint;
import org.apache.camel.Exchange;
import org.apache.camel.Processor;
import org.apache.camel.ProducerTemplate;
import org.apache.camel.impl.DefaultCamelContext;
import org.jspecify.annotations.Nullable;

/** Calls Camel's own endpoints for a carrier, from a context that outlives any reload of the routes. */
public final class PartnerCalls implements AutoCloseable {
    private @Nullable DefaultCamelContext camel;
    private @Nullable ProducerTemplate template;

    /** Started at its first use. */
    public synchronized CamelContext context() {
        if (camel == null) {
            DefaultCamelContext started = new DefaultCamelContext(false);
            started.disableJMX();
            started.setStreamCaching(false);
            started.start();
            camel = started;
        }
        return camel;
    }

    /** Returns the exchange as the endpoint left it, or throws its exception. */
    public Exchange call(Endpoint endpoint, Processor prepare) throws Exception {
        Exchange exchange = template().send(endpoint, prepare);
        if (exchange.getException() != null) {
            throw exchange.getException();
        }
        return exchange;
    }

    @Override
    public synchronized void close() {
        if (camel != null) {
            camel.stop();
        }
        camel = null;
        template = null;
    }

    private synchronized ProducerTemplate template() {
        if (template == null) {
            template = context().createProducerTemplate();
        }
        return template;
    }
}
