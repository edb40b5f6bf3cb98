package waybill.routes;

import java.util.ArrayList;
import java.util.List;
import org.apache.camel.impl.DefaultCamelContext;
import org.apache.camel.model.FromDefinition;
import org.apache.camel.model.InterceptDefinition;
import org.apache.camel.model.InterceptSendToEndpointDefinition;
import org.apache.camel.model.ProcessorDefinition;
import org.apache.camel.model.RouteDefinition;

/** Starts Camel so that a route's interceptors hide neither their own steps nor its source from the bus. */
final class Interceptors {

    private Interceptors() {}

    static void start(DefaultCamelContext camel) {
        boolean wrapsEndpoints = camel.getRouteDefinitions().stream()
                .flatMap(route -> route.getOutputs().stream())
                .anyMatch(InterceptSendToEndpointDefinition.class::isInstance);
        List<Runnable> afterwards = new ArrayList<>();
        for (RouteDefinition route : camel.getRouteDefinitions()) {
            FromDefinition from = route.getInput();
            String uri = from.getEndpointUri();
            if (wrapsEndpoints && !uri.startsWith("direct:")) {
                // Camel would wrap a queue that one route reads, if another's sends to it are intercepted.
                from.setEndpoint(camel.getEndpoint(uri));
                afterwards.add(() -> from.setUri(uri));
            }
            // Camel takes an interceptor out of the route as it builds it.
            for (ProcessorDefinition<?> step : route.getOutputs()) {
                if (step instanceof InterceptDefinition || step instanceof InterceptSendToEndpointDefinition) {
                    afterwards.add(() -> {
                        if (!route.getOutputs().contains(step)) {
                            route.getOutputs().add(0, step);
                        }
                    });
                }
            }
        }
        camel.start();
        afterwards.forEach(Runnable::run);
    }
}
