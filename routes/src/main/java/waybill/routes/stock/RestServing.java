package waybill.routes.stock;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.camel.CamelContext;
import org.apache.camel.Endpoint;
import org.apache.camel.component.rest.RestApiEndpoint;
import org.apache.camel.component.rest.RestEndpoint;
import org.apache.camel.model.ModelCamelContext;
import org.apache.camel.spi.RestConfiguration;
import org.apache.camel.spi.RestConsumerFactory;
import org.apache.camel.support.EndpointHelper;
import org.apache.camel.util.ObjectHelper;
import org.jspecify.annotations.Nullable;
import waybill.formats.ConfigException;

/** Decides who serves Camel's REST DSL: a component from the home's {@code lib/}, or else the bus. */
final class RestServing {
    private RestServing() {}

    /** Empty for all but the start of a route that the bus is to serve. */
    static Optional<Endpoint> standIn(String uri, Endpoint endpoint) {
        CamelContext camel = endpoint.getCamelContext();
        if (endpoint instanceof RestApiEndpoint && !hasOwnServer(camel, null)) {
            throw new ConfigException(
                    "the restConfiguration's apiContextPath is not served under /receive/. Remove it, or"
                            + " add camel-openapi-java and camel-netty-http, and set the component and its port.");
        }
        if (!(endpoint instanceof RestEndpoint rest) || hasOwnServer(camel, rest.getConsumerComponentName())) {
            return Optional.empty();
        }
        // The same class of endpoint also calls other services.
        int rank = ((ModelCamelContext) camel)
                .getRouteDefinitions().stream()
                        .map(route -> route.getInput().getEndpointUri())
                        .filter(from -> from.startsWith("rest:"))
                        .map(from -> EndpointHelper.normalizeEndpointUri(camel.resolvePropertyPlaceholders(from)))
                        .toList()
                        .indexOf(EndpointHelper.normalizeEndpointUri(uri));
        return rank < 0
                ? Optional.empty()
                : Optional.of(RestOperation.of(
                        rest,
                        StockComponents.of(camel).surroundings().bodies(),
                        rank == 0 ? warningsOf(requireNonNull(camel.getRestConfiguration())) : List.of()));
    }

    /** Without a name or a port, no one could have reached the server that Camel picks. */
    private static boolean hasOwnServer(CamelContext camel, @Nullable String named) {
        RestConfiguration config = requireNonNull(camel.getRestConfiguration());
        String name = named == null ? config.getComponent() : named;
        if (name != null) {
            return isInstalled(camel, name);
        }
        return config.getPort() > 0
                && Stream.concat(
                                Stream.of(RestEndpoint.DEFAULT_REST_CONSUMER_COMPONENTS),
                                camel.getComponentNames().stream())
                        .anyMatch(candidate -> isInstalled(camel, candidate));
    }

    private static boolean isInstalled(CamelContext camel, String name) {
        return camel.getRegistry().lookupByName(name) instanceof RestConsumerFactory
                || camel.getComponent(name, true, false) instanceof RestConsumerFactory;
    }

    private static List<String> warningsOf(RestConfiguration config) {
        Map<String, Boolean> given = new LinkedHashMap<>();
        given.put(
                "component " + config.getComponent(),
                config.getComponent() != null && !config.getComponent().equals("receive"));
        given.put("scheme", config.getScheme() != null);
        given.put("host", config.getHost() != null);
        given.put("port", config.getPort() > 0);
        given.put("enableCORS", config.isEnableCORS());
        given.put("componentProperty", ObjectHelper.isNotEmpty(config.getComponentProperties()));
        given.put("endpointProperty", ObjectHelper.isNotEmpty(config.getEndpointProperties()));
        given.put("consumerProperty", ObjectHelper.isNotEmpty(config.getConsumerProperties()));
        given.values().removeIf(set -> !set);
        return given.isEmpty()
                ? List.of()
                : List.of(
                        "REST is served under /receive/, with logins and not to other sites' pages, so these options of the"
                                + " restConfiguration have no effect on it: " + String.join(", ", given.keySet())
                                + ". Set receive.host and receive.port, or add camel-netty-http and name it as the component.");
    }
}
