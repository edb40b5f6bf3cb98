package waybill.routes;

import org.apache.camel.CamelContext;
import org.apache.camel.Endpoint;
import org.apache.camel.Exchange;
import org.apache.camel.Processor;
import org.apache.camel.Route;
import org.apache.camel.support.PluginHelper;
import org.jspecify.annotations.Nullable;
import org.slf4j.MDC;
import waybill.connectors.Handlings;
import waybill.connectors.SourceEndpoint;
import waybill.connectors.internal.receive.Answering;
import waybill.delivery.Handling;
import waybill.delivery.Router;
import waybill.formats.BadInputException;
import waybill.formats.internal.CauseKind;

/** Carries a message through a Camel route as an exchange. */
final class ExchangeRouter implements Router {
    private final Route route;
    private final @Nullable SourceEndpoint source;
    private final ClassLoader classes;
    private final Instrumentation instrumentation;
    private final String version;

    ExchangeRouter(Route route, Instrumentation instrumentation, String version, ClassLoader classes) {
        this.route = route;
        this.source = route.getEndpoint() instanceof SourceEndpoint own ? own : null;
        this.classes = classes;
        this.instrumentation = instrumentation;
        this.version = version;
    }

    @Override
    public void route(Handling handling) {
        handling.handledBy(version);
        String entry = handling.origin().entry();
        Exchange exchange = route.getEndpoint().createExchange();
        exchange.getExchangeExtension().setFromRouteId(route.getId());
        exchange.getIn().setBody(handling.body());
        handling.origin().headers().forEach((name, value) -> {
            // The headers of a part come from its route, not from a sender.
            if (entry != null || source == null || source.admits(name)) {
                exchange.getIn().setHeader(name, value);
            }
        });
        Handlings.attach(exchange, handling);
        MDC.put("route", route.getId());
        MDC.put("message", Long.toString(handling.id()));
        Thread.currentThread().setContextClassLoader(classes);
        try {
            if (source != null && entry == null) {
                source.prepare(exchange, handling);
            }
            processorFor(entry).process(exchange);
            if (source instanceof Answering answering && entry == null && !exchange.isFailed()) {
                answering.keepAnswer(exchange, handling);
            }
        } catch (Exception | StackOverflowError | OutOfMemoryError e) {
            exchange.setException(e);
        } finally {
            MDC.remove("route");
            MDC.remove("message");
        }
        Ending.record(exchange, handling);
    }

    private Processor processorFor(@Nullable String entry) {
        if (entry == null || entry.equals(Handlings.TOP)) {
            return route.getConsumer().getProcessor();
        }
        CamelContext camel = route.getCamelContext();
        if (entry.startsWith("direct:")) {
            Endpoint start = camel.getEndpoint(entry);
            return camel.getRoutes().stream()
                    .filter(next -> next.getEndpoint().getEndpointBaseUri().equals(start.getEndpointBaseUri()))
                    .findFirst()
                    .orElseThrow(() -> new BadInputException(
                            CauseKind.ROUTE_FAULT,
                            "It was to go on in " + entry
                                    + ", and no route starts from there any more. Put that route back, then retry."))
                    .getConsumer()
                    .getProcessor();
        }
        Processor steps = instrumentation
                .stepsAt(entry)
                .orElseThrow(() -> new BadInputException(
                        CauseKind.ROUTE_FAULT,
                        "It was made by the step " + entry
                                + ", which the route no longer has. Put the step back, or discard the message."));
        return PluginHelper.getInternalProcessorFactory(camel).addUnitOfWorkProcessorAdvice(camel, steps, route);
    }
}
