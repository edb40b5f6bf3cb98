package waybill.routes.internal.relay;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.apache.camel.CamelContext;
import org.apache.camel.DelegateEndpoint;
import org.apache.camel.Endpoint;
import org.apache.camel.Exchange;
import org.apache.camel.model.ModelCamelContext;
import org.apache.camel.model.RouteDefinition;
import org.apache.camel.model.ToDynamicDefinition;
import org.apache.camel.spi.InterceptSendToEndpoint;
import org.apache.camel.support.DefaultComponent;
import org.apache.camel.support.ExchangeHelper;
import org.apache.camel.util.function.Suppliers;
import org.jspecify.annotations.Nullable;
import waybill.connectors.Bodies;
import waybill.connectors.Handlings;
import waybill.connectors.SourceEndpoint;
import waybill.connectors.StepEndpoint;
import waybill.delivery.Body;
import waybill.delivery.Send;
import waybill.delivery.work.OutageException;
import waybill.formats.BadInputException;
import waybill.formats.ConfigException;
import waybill.formats.internal.CauseKind;

/** Puts a message in the outbox for the endpoint behind {@code relay:}, and finds that endpoint again for the courier. */
final class RelayComponent extends DefaultComponent {
    /** Before each expression of a {@code toD}, as the name of the header that keeps its value. */
    private static final String VALUE = "WaybillRelayValue ";

    /** What Camel would take for a setting or a bean, if a message brought it into a URI. */
    private static final Pattern REFERENCE = Pattern.compile("\\{\\{|#(class|bean|type|property|value)");

    private static final Pattern UNCONFIRMED =
            Pattern.compile("(?<=[?&])(throwExceptionOnFailure=false|requestRequiredAcks=0)(?=&|$)");

    private record Known(
            RelayStep step,
            @Nullable String toDId,
            @Nullable String endpointUri) {}

    private final Bodies bodies;

    /** Read at the first send, when the routes are complete. */
    private final Supplier<List<Known>> known = Suppliers.memorize(this::readSteps);

    RelayComponent(Bodies bodies) {
        this.bodies = bodies;
    }

    @Override
    public boolean useRawUri() {
        return true;
    }

    /** The options are all the inner endpoint's, so they are not parsed here. */
    @Override
    public Endpoint createEndpoint(String uri, @Nullable Map<String, Object> properties) throws Exception {
        return createEndpoint(uri, "", Map.of());
    }

    @Override
    protected Endpoint createEndpoint(String uri, String remaining, Map<String, Object> parameters) throws Exception {
        boolean computed = getCamelContext().isStarted();
        if (!computed) {
            // A producer connects only when it is started.
            requireNonNull(inner(new WrittenUri(uri).resolve(getCamelContext())).createProducer());
        }
        return new StepEndpoint(uri, this, exchange -> addSend(exchange, uri, computed));
    }

    /** The URI to send to now. Takes what tells it out of the send's headers. */
    String takeUri(Map<String, String> headers) {
        RelayStep kept = RelayStep.takeFrom(headers);
        Map<String, String> values = new HashMap<>();
        for (String name : List.copyOf(headers.keySet())) {
            if (name.startsWith(VALUE)) {
                values.put(name.substring(VALUE.length()), requireNonNull(headers.remove(name)));
            }
        }
        WrittenUri uri = kept.among(known.get().stream().map(Known::step).toList())
                .map(RelayStep::uri)
                .filter(today -> values.isEmpty() || values.keySet().containsAll(today.expressions()))
                .orElse(kept.uri());
        if (uri.lacksSecrets()) {
            throw new OutageException("The route " + kept.route() + " has lost its step to relay:" + uri.address()
                    + ", which alone had the login. Put the step back, or park the messages.");
        }
        return uri.filledWith(values).resolve(getCamelContext());
    }

    /** Camel's endpoint itself, without the stand-in that routes get. */
    Endpoint inner(String uri) {
        if (!uri.matches("(?s)[\\w+.-]+:.+")) {
            throw new ConfigException("relay: needs the URI of an endpoint after it, such as relay:kafka:orders.");
        }
        UNCONFIRMED.matcher(uri).results().findFirst().ifPresent(option -> {
            throw new ConfigException("with " + option.group()
                    + ", relay: would take a failed send for a delivered one. Remove the option.");
        });
        Endpoint endpoint = getCamelContext().getEndpoint(withoutLinger(uri));
        if (endpoint instanceof InterceptSendToEndpoint intercepted) {
            // An interceptor's steps belong in the route, where they can match the relay: URI.
            endpoint = intercepted.getOriginalEndpoint();
        }
        String scheme = endpoint.getEndpointUri().split(":", 2)[0];
        if (scheme.equals("direct") || scheme.equals("seda")) {
            throw new ConfigException("relay: cannot lead to " + scheme
                    + ":, which stays inside the bus. To go on in another route after the commit, send to a queue:.");
        }
        if (endpoint instanceof DelegateEndpoint standIn) {
            return standIn.getEndpoint();
        }
        if (endpoint instanceof StepEndpoint || endpoint instanceof SourceEndpoint) {
            throw new ConfigException(scheme + ": is Waybill's own, and has its own guarantee. Leave out relay:.");
        }
        return endpoint;
    }

    private void addSend(Exchange exchange, String uri, boolean computed) {
        Optional<RelayStep> toD = computed
                ? find(step -> step.toDId() != null
                        && step.toDId().equals(exchange.getExchangeExtension().getHistoryNodeId()))
                : Optional.empty();
        String route = ExchangeHelper.getAtRouteId(exchange);
        RelayStep step = toD.or(() -> find(
                        to -> uri.equals(to.endpointUri()) && to.step().route().equals(route)))
                .or(() -> find(to -> uri.equals(to.endpointUri())))
                .orElseGet(() -> unwritten(uri));
        Map<String, String> values = new HashMap<>();
        if (toD.isPresent()) {
            step.uri().expressions().forEach(expression -> values.put(expression, evaluate(expression, exchange)));
        }
        WrittenUri filled = step.uri().filledWith(values);
        if (computed) {
            requireNonNull(inner(filled.resolve(getCamelContext())));
        }
        Map<String, String> headers = new TreeMap<>(step.headers());
        values.forEach((expression, value) -> headers.put(VALUE + expression, value));
        Body body = StoredMessage.write(exchange, headers, bodies);
        Handlings.of(exchange).addSend(new Send(RelayConnector.SPEC.scheme() + ":" + filled.address(), headers, body));
    }

    /** Kafka's client holds each record back for others to join it. None can, since the courier waits for this one. */
    private static String withoutLinger(String uri) {
        return uri.startsWith("kafka:") && !uri.contains("lingerMs=")
                ? uri + (uri.contains("?") ? "&" : "?") + "lingerMs=0"
                : uri;
    }

    private static RelayStep unwritten(String uri) {
        if (new WrittenUri(uri).masked().lacksSecrets()) {
            throw new ConfigException("relay: keeps a login off the record by reading it from its step when it sends."
                    + " Write this URI in a \"to\" or a \"toD\" that begins with relay:.");
        }
        return RelayStep.computed(uri);
    }

    private String evaluate(String expression, Exchange exchange) {
        String value = requireNonNullElse(
                getCamelContext()
                        .resolveLanguage("simple")
                        .createExpression(getCamelContext().resolvePropertyPlaceholders(expression))
                        .evaluate(exchange, String.class),
                "");
        if (REFERENCE.matcher(value).find()) {
            throw new BadInputException(
                    CauseKind.BAD_VALUE,
                    expression + " is " + BadInputException.quote(value)
                            + ", which in a URI would name a setting or a bean. Correct the message, then retry it.");
        }
        return value;
    }

    private Optional<RelayStep> find(Predicate<Known> wanted) {
        return known.get().stream().filter(wanted).map(Known::step).findFirst();
    }

    private List<Known> readSteps() {
        CamelContext camel = getCamelContext();
        List<Known> steps = new ArrayList<>();
        for (RouteDefinition route : ((ModelCamelContext) camel).getRouteDefinitions()) {
            RelayStep.of(route, camel)
                    .forEach((definition, step) -> steps.add(
                            definition instanceof ToDynamicDefinition toD
                                    ? new Known(step, toD.getId(), null)
                                    : new Known(
                                            step,
                                            null,
                                            camel.getEndpoint(step.uri().text()).getEndpointUri())));
        }
        return steps;
    }
}
