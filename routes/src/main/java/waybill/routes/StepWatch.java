package waybill.routes;

import java.io.InputStream;
import java.io.Reader;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.LongAdder;
import org.apache.camel.AsyncCallback;
import org.apache.camel.CamelContext;
import org.apache.camel.Exchange;
import org.apache.camel.NamedNode;
import org.apache.camel.Processor;
import org.apache.camel.StreamCache;
import org.apache.camel.model.ProcessorDefinitionHelper;
import org.apache.camel.model.RouteDefinition;
import org.apache.camel.spi.InterceptStrategy;
import org.apache.camel.support.processor.DelegateAsyncProcessor;
import org.jspecify.annotations.Nullable;
import waybill.delivery.internal.ParkCause;
import waybill.formats.internal.CauseKind;

/** Counts the exchanges that begin each step, and notes on each its last, which is the one to name if it fails. */
final class StepWatch implements InterceptStrategy {
    private static final String PROPERTY = "WaybillStep";
    /** The last step that had a title, a line end, and that title. */
    private static final String TITLED = "WaybillTitledStep";

    private final Map<NamedNode, LongAdder> counts = new ConcurrentHashMap<>();

    long count(NamedNode step) {
        LongAdder count = counts.get(step);
        return count == null ? 0 : count.sum();
    }

    static @Nullable String lastBegun(Exchange exchange) {
        return (String) exchange.getProperty(PROPERTY);
    }

    /** Empty unless that step is one by which a route refuses messages. */
    static Optional<ParkCause> causeOfLast(Exchange exchange) {
        String step = lastBegun(exchange) + "\n";
        return exchange.getProperty(TITLED) instanceof String titled && titled.startsWith(step)
                ? Optional.of(ParkCause.of(CauseKind.ROUTE_RULE, titled.substring(step.length())))
                : Optional.empty();
    }

    /** Camel's own stream caching would ask its converters about every body, at every step. */
    private static void cacheStream(Exchange exchange) {
        Object body = exchange.getMessage().getBody();
        if (body instanceof StreamCache cache) {
            cache.reset();
        } else if (body instanceof InputStream || body instanceof Reader) {
            exchange.getMessage().setBody(exchange.getMessage().getBody(StreamCache.class));
        }
    }

    @Override
    public Processor wrapProcessorInInterceptors(
            CamelContext camel, NamedNode step, Processor target, @Nullable Processor next) {
        String description = Steps.describe(step);
        String titled = RefusingSteps.titleOf(step)
                .map(title -> description + "\n" + title)
                .orElse(null);
        LongAdder count = counts.computeIfAbsent(step, unused -> new LongAdder());
        RouteDefinition route = ProcessorDefinitionHelper.getRoute(step);
        boolean cachesStreams = route == null || !"false".equals(route.getStreamCache());
        return new DelegateAsyncProcessor(target) {
            @Override
            public boolean process(Exchange exchange, AsyncCallback callback) {
                exchange.setProperty(PROPERTY, description);
                if (titled != null) {
                    exchange.setProperty(TITLED, titled);
                }
                count.increment();
                if (cachesStreams) {
                    try {
                        cacheStream(exchange);
                    } catch (RuntimeException e) {
                        exchange.setException(e);
                        callback.done(true);
                        return true;
                    }
                }
                return processor.process(exchange, callback);
            }
        };
    }
}
