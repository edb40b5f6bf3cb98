package waybill.connectors;

import java.io.IOException;
import org.apache.camel.CamelContext;
import org.apache.camel.Endpoint;
import org.apache.camel.Exchange;
import org.apache.camel.Message;
import org.apache.camel.Processor;
import org.apache.camel.ProducerTemplate;
import org.apache.camel.impl.DefaultCamelContext;
import org.apache.camel.impl.engine.DefaultUnitOfWork;
import org.apache.camel.spi.UnitOfWork;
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

    /** Reads what an endpoint has answered, while its stream is open. */
    public interface Reader<T> {
        T read(Message answer) throws IOException;
    }

    /** Returns what the reader makes of the answer, or throws the endpoint's exception. */
    public <T> T call(Endpoint endpoint, Processor prepare, Reader<T> reader) throws Exception {
        Exchange exchange = endpoint.createExchange();
        prepare.process(exchange);
        // Camel closes an answer when its unit of work is done, so this one is ours to end.
        UnitOfWork work = new DefaultUnitOfWork(exchange);
        exchange.getExchangeExtension().setUnitOfWork(work);
        try {
            template().send(endpoint, exchange);
            if (exchange.getException() != null) {
                throw exchange.getException();
            }
            return reader.read(exchange.getMessage());
        } finally {
            work.done(exchange);
        }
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
