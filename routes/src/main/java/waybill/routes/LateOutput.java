package waybill.routes;

import java.util.Map;
import java.util.UUID;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.apache.camel.AsyncCallback;
import org.apache.camel.Exchange;
import org.apache.camel.Processor;
import org.apache.camel.support.processor.DelegateAsyncProcessor;
import org.jspecify.annotations.Nullable;
import waybill.connectors.Bodies;
import waybill.connectors.Handlings;
import waybill.delivery.Arrival;
import waybill.delivery.Body;

/** The steps after an aggregate or a resequence. What reaches them has outlived its messages, and becomes a new one. */
final class LateOutput extends DelegateAsyncProcessor {
    private record Output(String key, String name, String source, Body body, Map<String, String> headers, String entry)
            implements Arrival {}

    private final String routeId;
    private final String entry;
    private final Bodies bodies;
    private final Supplier<@Nullable BiConsumer<String, Arrival>> delivery;

    LateOutput(
            Processor steps,
            String routeId,
            String entry,
            Bodies bodies,
            Supplier<@Nullable BiConsumer<String, Arrival>> delivery) {
        super(steps);
        this.routeId = routeId;
        this.entry = entry;
        this.bodies = bodies;
        this.delivery = delivery;
    }

    @Override
    public boolean process(Exchange exchange, AsyncCallback callback) {
        BiConsumer<String, Arrival> deliver = delivery.get();
        try {
            if (deliver != null) {
                deliver.accept(
                        routeId,
                        new Output(
                                "l" + UUID.randomUUID(),
                                entry,
                                "the step " + entry,
                                bodies.textOrBytes(exchange),
                                Handlings.simpleHeaders(exchange, Handlings::isInherited),
                                entry));
            }
        } catch (RuntimeException e) {
            exchange.setException(e);
        }
        callback.done(true);
        return true;
    }
}
