package waybill.routes;

import static java.util.stream.Collectors.joining;

import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.camel.Endpoint;
import org.apache.camel.Route;
import org.apache.camel.impl.DefaultCamelContext;
import org.apache.camel.model.InterceptSendToEndpointDefinition;
import org.apache.camel.model.ProcessorDefinition;
import org.apache.camel.model.RouteDefinition;
import org.apache.camel.model.SendDefinition;
import org.apache.camel.model.ToDynamicDefinition;
import org.apache.camel.model.errorhandler.DeadLetterChannelDefinition;
import org.apache.camel.spi.InterceptSendToEndpoint;
import waybill.connectors.EndpointSpec;
import waybill.connectors.EndpointSpec.Trait;
import waybill.connectors.SourceEndpoint;
import waybill.connectors.StepEndpoint;
import waybill.connectors.internal.ConnectorCatalog;
import waybill.routes.internal.relay.RelayConnector;
import waybill.routes.stock.StockEndpoint;

/** Works out what can be promised for a route, from its source and from every step that it can reach. */
final class Guarantees {
    /** Camel's consumers whose messages have an identity, by which a second offer is seen to be a duplicate. */
    private static final Set<String> RECOGNISED = Set.of("file", "jms", "ftp", "ftps", "sftp", "kafka");

    /** Options by which a route tells Kafka's consumer to pass over records. */
    private static final Pattern SKIPPING =
            Pattern.compile("(?i)(?<=[?&])(autoOffsetReset=latest|seekTo=end|pollOnError=(discard|error_handler))");

    private final DefaultCamelContext camel;
    private final ConnectorCatalog catalog;
    private final Set<String> repeats = new LinkedHashSet<>();
    private final Set<String> losses = new LinkedHashSet<>();
    private final Set<RouteDefinition> seen = new HashSet<>();

    Guarantees(DefaultCamelContext camel) {
        this.camel = camel;
        this.catalog = ConnectorCatalog.of(camel.getApplicationContextClassLoader());
    }

    String of(RouteDefinition route) {
        Endpoint source = camel.getRoute(route.getId()).getEndpoint();
        if (!(source instanceof SourceEndpoint)) {
            return "that of the routes that call it";
        }
        if (source instanceof StockEndpoint stock && !RECOGNISED.contains(stock.scheme())) {
            if (stock.isScheduled() || stock.scheme().equals("seda")) {
                losses.add(stock.label()
                        + (stock.isScheduled()
                                ? " does not make up for a tick that falls while the bus is down"
                                : " holds messages in memory"));
            } else {
                repeats.add(stock.label() + " may offer a message again after a crash");
            }
        }
        SKIPPING.matcher(source.getEndpointUri())
                .results()
                .forEach(option -> losses.add(option.group() + " may pass over records"));
        declaredRepeats(source.getEndpointBaseUri());
        walk(route);
        String level = losses.isEmpty()
                ? (repeats.isEmpty() ? "exactly once" : "at least once")
                : (repeats.isEmpty() ? "at most once" : "no guarantee");
        return losses.isEmpty() && repeats.isEmpty()
                ? level
                : level + ": "
                        + Stream.concat(losses.stream(), repeats.stream()).collect(joining("; "));
    }

    private void walk(RouteDefinition route) {
        if (!seen.add(route)) {
            return;
        }
        if (route.getErrorHandlerFactory() instanceof DeadLetterChannelDefinition handler) {
            target(camel.getEndpoint(handler.getDeadLetterUri()));
        }
        for (ProcessorDefinition<?> step : Steps.all(route.getOutputs())) {
            if (step instanceof SendDefinition<?> send
                    && send.getEndpointUri().startsWith(RelayConnector.SPEC.scheme() + ":")) {
                // As it is written, since a setting in its address may be a secret.
                declaredRepeats(send.getEndpointUri());
            } else if (step instanceof SendDefinition<?> send) {
                target(camel.getEndpoint(send.getEndpointUri()));
            } else if (step instanceof InterceptSendToEndpointDefinition intercept && intercept.getAfterUri() != null) {
                target(camel.getEndpoint(intercept.getAfterUri()));
            } else if (step instanceof ToDynamicDefinition send) {
                dynamic(send.getUri());
            } else if (Set.of("recipientList", "routingSlip", "dynamicRouter", "enrich", "pollEnrich", "poll")
                    .contains(step.getShortName())) {
                repeats.add(step.getShortName() + " may call an endpoint that acts before the commit");
            } else if (Set.of("bean", "process", "script", "saga", "kamelet").contains(step.getShortName())) {
                repeats.add(step.getShortName() + " runs code that may act before the commit");
            }
        }
    }

    private void dynamic(String uri) {
        String address = Steps.address(uri.split("\\?", 2)[0]);
        String scheme = uri.split(":", 2)[0];
        boolean continues = scheme.equals("direct") || catalog.has(uri, Trait.CONTINUES);
        EndpointSpec spec = catalog.specOf(uri).orElse(null);
        if (continues && !uri.contains("${")) {
            target(camel.getEndpoint(uri));
        } else if (spec != null && spec.repeats() != null) {
            declaredRepeats(uri);
        } else if (scheme.equals("seda")) {
            losses.add(address + " holds messages in memory");
        } else if (continues || (spec == null && !scheme.equals("log"))) {
            repeats.add(address + " may reach a step that acts before the commit, or twice");
        }
    }

    private void declaredRepeats(String uri) {
        String address = Steps.address(uri.split("\\?", 2)[0].replaceFirst("^([^:]+)://", "$1:"));
        catalog.specOf(uri).map(EndpointSpec::repeats).ifPresent(words -> repeats.add(address + " " + words));
    }

    private void target(Endpoint endpoint) {
        if (endpoint instanceof InterceptSendToEndpoint intercepted) {
            target(intercepted.getOriginalEndpoint());
            return;
        }
        declaredRepeats(endpoint.getEndpointBaseUri());
        if (endpoint instanceof StockEndpoint stock && !stock.isQuery()) {
            (stock.scheme().equals("seda") ? losses : repeats)
                    .add(stock.label()
                            + (stock.scheme().equals("seda")
                                    ? " holds messages in memory"
                                    : " acts before the commit"));
        } else if (endpoint instanceof StepEndpoint step) {
            step.repeatsBecause().ifPresent(repeats::add);
            step.continuations().forEach(next -> target(camel.getEndpoint(next)));
        }
        for (Route route : camel.getRoutes()) {
            if (!(endpoint instanceof SourceEndpoint)
                    && route.getEndpoint().getEndpointBaseUri().equals(endpoint.getEndpointBaseUri())) {
                walk(camel.getRouteDefinition(route.getId()));
            }
        }
    }
}
