package waybill.app.camel;

import java.time.LocalDate;
import java.util.List;
import org.apache.camel.Exchange;
import org.apache.camel.NamedNode;
import org.apache.camel.Processor;
import org.apache.camel.Route;
import org.apache.camel.spi.Policy;

/** A user's own Java, for the cases whose steps call some. */
public final class Greeting implements Processor, Policy {
    public String greet(String name) {
        return "Hello " + name;
    }

    public List<LocalDate> days() {
        return List.of(LocalDate.of(2025, 12, 31), LocalDate.of(2026, 1, 1));
    }

    @Override
    public void process(Exchange exchange) {
        exchange.getMessage().setHeader("greeted", exchange.getMessage().getBody(String.class));
    }

    @Override
    public void beforeWrap(Route route, NamedNode definition) {
        // The steps stay as they are.
    }

    @Override
    public Processor wrap(Route route, Processor steps) {
        return exchange -> {
            process(exchange);
            steps.process(exchange);
        };
    }
}
