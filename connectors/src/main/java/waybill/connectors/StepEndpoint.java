package waybill.connectors;

import java.util.List;
import java.util.Optional;
import org.apache.camel.Component;
import org.apache.camel.Consumer;
import org.apache.camel.Endpoint;
import org.apache.camel.Exchange;
import org.apache.camel.Processor;
import org.apache.camel.Producer;
import org.apache.camel.support.DefaultEndpoint;
import org.apache.camel.support.DefaultProducer;
import org.jspecify.annotations.Nullable;
import waybill.formats.ConfigException;

/** An endpoint that is one step of a route. */
public final class StepEndpoint extends DefaultEndpoint {
    private final Processor step;
    private @Nullable String repeatsBecause;
    private List<String> continuations = List.of();

    public StepEndpoint(String uri, Component component, Processor step) {
        super(uri, component);
        this.step = step;
    }

    /** Says why this step may act twice for one message. */
    public StepEndpoint repeating(String reason) {
        repeatsBecause = reason;
        return this;
    }

    public Optional<String> repeatsBecause() {
        return Optional.ofNullable(repeatsBecause);
    }

    /** Says in which routes a message goes on after this step has paused it. */
    public StepEndpoint continuingIn(List<String> addresses) {
        continuations = addresses;
        return this;
    }

    public List<String> continuations() {
        return continuations;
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
