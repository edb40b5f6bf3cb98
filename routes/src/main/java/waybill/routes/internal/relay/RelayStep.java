package waybill.routes.internal.relay;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;

import java.net.URI;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Scanner;
import org.apache.camel.CamelContext;
import org.apache.camel.model.ProcessorDefinition;
import org.apache.camel.model.ProcessorDefinitionHelper;
import org.apache.camel.model.RouteDefinition;
import org.apache.camel.model.SendDefinition;
import org.apache.camel.model.ToDynamicDefinition;
import org.apache.camel.model.errorhandler.DeadLetterChannelDefinition;

/**
 * A place where a route sends to {@code relay:}. A send keeps one, without secrets, and finds by it the options that the
 * route has when its turn comes.
 *
 * @param rank among the route's steps to the same address
 * @param alike how many of those there are
 */
record RelayStep(String route, WrittenUri uri, int rank, int alike) {
    private static final String ROUTE = "WaybillRelayRoute";
    private static final String URI = "WaybillRelayUri";
    private static final String RANK = "WaybillRelayRank";

    /** For a URI that no route spells out, such as one of a {@code recipientList}. */
    static RelayStep computed(String uri) {
        return new RelayStep("", new WrittenUri(uri), 0, 0);
    }

    /** Those of a route, by the definition that has the URI. */
    static Map<Object, RelayStep> of(RouteDefinition route, CamelContext camel) {
        Map<Object, WrittenUri> uris = new LinkedHashMap<>();
        for (ProcessorDefinition<?> step :
                ProcessorDefinitionHelper.filterTypeInOutputs(route.getOutputs(), ProcessorDefinition.class)) {
            if (step instanceof SendDefinition<?> send) {
                uris.put(send, new WrittenUri(send.getEndpointUri()));
            } else if (step instanceof ToDynamicDefinition send) {
                uris.put(send, new WrittenUri(send.getUri()));
            }
        }
        if (route.getErrorHandlerFactory() instanceof DeadLetterChannelDefinition handler) {
            uris.put(handler, new WrittenUri(handler.getDeadLetterUri()));
        }
        uris.values()
                .removeIf(uri -> !WrittenUri.isRelay(
                        uri.text().startsWith("{{") ? camel.resolvePropertyPlaceholders(uri.text()) : uri.text()));
        Map<String, Long> counts = uris.values().stream().collect(groupingBy(WrittenUri::address, counting()));
        Map<String, Integer> ranks = new HashMap<>();
        Map<Object, RelayStep> steps = new LinkedHashMap<>();
        uris.forEach((definition, uri) -> steps.put(
                definition,
                new RelayStep(
                        route.getId(),
                        uri,
                        ranks.merge(uri.address(), 1, Integer::sum),
                        requireNonNull(counts.get(uri.address())).intValue())));
        return steps;
    }

    /** Takes it out of a send's headers. */
    static RelayStep takeFrom(Map<String, String> headers) {
        Scanner place = new Scanner(requireNonNull(headers.remove(RANK))).useDelimiter(" of ");
        return new RelayStep(
                requireNonNull(headers.remove(ROUTE)),
                new WrittenUri(requireNonNull(headers.remove(URI))),
                place.nextInt(),
                place.nextInt());
    }

    Map<String, String> headers() {
        return Map.of(ROUTE, route, URI, uri.masked().text(), RANK, rank + " of " + alike);
    }

    /**
     * Today's form of a step that a send has kept. A step with other options is taken for a correction only if the route has
     * as many steps to that address as it had: otherwise it may be a neighbour, which leads to another server.
     */
    Optional<RelayStep> among(Collection<RelayStep> today) {
        List<RelayStep> candidates = today.stream()
                .filter(step -> step.route.equals(route) && step.uri.address().equals(uri.address()))
                .sorted(Comparator.comparing(step -> step.rank != rank))
                .toList();
        return candidates.stream()
                .filter(step -> step.uri.masked().equals(uri))
                .findFirst()
                .or(() -> candidates.stream().findFirst().filter(step -> step.alike == alike));
    }
}
