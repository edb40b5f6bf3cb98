package waybill.connectors;

import java.util.Optional;
import org.apache.camel.Component;
import org.apache.camel.Consumer;
import org.apache.camel.Endpoint;
import org.apache.camel.Exchange;
import org.apache.camel.Processor;
import org.apache.camel.Producer;
import org.apache.camel.support.DefaultEndpoint;
import org.apache.camel.support.DefaultProducer;
import waybill.formats.ConfigException;

/** An endpoint that is one step of a route. */
public class StepEndpoint extends DefaultEndpoint {
    private final Processor step;

    public StepEndpoint(String uri, Component component, Processor step) {
        super(uri, component);
        this.step = step;
    }

    /** Why this step may act twice for one message, if it may. */
    public Optional<String> repeatsBecause() {
        return Optional.empty();
    }

    public static Producer producer(Endpoint endpoint, Processor step) {
        return new DefaultProducer(endpoint) {
            @Override
            public void process(Exchange exchange) throws Exception {
                step.process(exchange);
            }
        };
    }

    @Override
    public Producer createProducer() {
        return producer(this, step);
    }

    @Override
    public Consumer createConsumer(Processor processor) {
        throw new ConfigException(getEndpointUri() + " is a step: a route cannot start from it.");
    }
}
