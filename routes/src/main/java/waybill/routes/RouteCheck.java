package waybill.routes;

import static java.util.Objects.requireNonNull;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.apache.camel.Endpoint;
import org.apache.camel.NamedNode;
import org.apache.camel.impl.DefaultCamelContext;
import org.apache.camel.model.AggregateDefinition;
import org.apache.camel.model.ChoiceDefinition;
import org.apache.camel.model.ExpressionNode;
import org.apache.camel.model.FilterDefinition;
import org.apache.camel.model.ProcessorDefinition;
import org.apache.camel.model.RouteDefinition;
import org.apache.camel.model.SendDefinition;
import org.apache.camel.model.ValidateDefinition;
import org.apache.camel.model.language.ExpressionDefinition;
import org.apache.camel.reifier.language.ExpressionReifier;
import org.apache.camel.spi.Resource;
import org.apache.camel.support.PluginHelper;
import org.apache.camel.support.ResourceHelper;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import waybill.connectors.SourceEndpoint;
import waybill.connectors.StepEndpoint;
import waybill.connectors.internal.receive.ReceivingEndpoint;
import waybill.formats.ConfigException;
import waybill.formats.Spelling;

/** Reads route files and goes through their steps, to find all of their faults at once. It starts nothing. */
final class RouteCheck {
    private static final Logger LOG = LoggerFactory.getLogger(RouteCheck.class);

    private final DefaultCamelContext camel;
    private final Path config;
    private final Set<Finding> findings = new LinkedHashSet<>();
    private final Map<Path, String> folderOwners = new HashMap<>();
    private final Map<String, String> queueOwners = new HashMap<>();
    private final Map<String, String> pathOwners = new HashMap<>();
    private final Map<String, String> routeFiles = new HashMap<>();

    RouteCheck(DefaultCamelContext camel, Path config) {
        this.camel = camel;
        this.config = config;
    }

    List<Finding> findings() {
        return List.copyOf(findings);
    }

    void read(Path file) {
        String name = config.resolve("routes").relativize(file).toString().replace(File.separatorChar, '/');
        attempt(() -> "config/routes/" + name, () -> {
            Resource resource =
                    ResourceHelper.fromBytes(name.replaceFirst("\\.yml$", ".yml.yaml"), Files.readAllBytes(file));
            List<RouteDefinition> before = List.copyOf(camel.getRouteDefinitions());
            PluginHelper.getRoutesLoader(camel).loadRoutes(resource);
            int rank = 0;
            for (RouteDefinition route : camel.getRouteDefinitions()) {
                if (!before.contains(route)) {
                    identify(route, name, ++rank);
                }
            }
        });
    }

    void inspect() {
        camel.build();
        Set<String> called = new HashSet<>();
        camel.getRouteDefinitions()
                .forEach(route -> called.add(
                        route.getInput().getEndpointUri().split("\\?", 2)[0].replace("://", ":")));
        for (RouteDefinition route : camel.getRouteDefinitions()) {
            attempt(() -> Steps.placeOf(route.getInput()), () -> claimSource(route));
            Steps.all(route.getOutputs()).forEach(step -> inspect(step, called));
        }
    }

    /** @param place where a fault is, if it does not say so itself */
    void attempt(@Nullable Supplier<@Nullable String> place, Work work) {
        try {
            work.run();
        } catch (Exception e) {
            LOG.debug("A check failed", e);
            String text = RouteFaults.explain(place == null ? null : place.get(), e, camel);
            // A configuration is often loaded from a copy, and its user knows it as config/.
            findings.add(new Finding(text.replace(config.toString(), "config"), true));
        }
    }

    @FunctionalInterface
    interface Work {
        void run() throws Exception;
    }

    /** Camel numbers nameless routes by the order of loading, and their messages must find them again. */
    private void identify(RouteDefinition route, String file, int rank) {
        if (!route.hasCustomIdAssigned()) {
            route.setId(file.replaceFirst("\\.ya?ml$", "").replace('/', '-') + (rank == 1 ? "" : "-" + rank));
        }
        String other = routeFiles.put(route.getId(), file);
        if (other != null) {
            findings.add(new Finding(
                    Steps.placeOf(route.getInput()) + ": config/routes/" + other + " has a route " + route.getId()
                            + " too. Give one of them another id.",
                    true));
        }
    }

    private void claimSource(RouteDefinition route) {
        Endpoint endpoint = camel.getEndpoint(route.getInput().getEndpointUri());
        if (endpoint instanceof StepEndpoint) {
            throw new ConfigException(Steps.address(route.getInput().getEndpointUri())
                    + " is a step, and a route cannot start from it. Start from inbox:, queue: or schedule:.");
        }
        if (endpoint instanceof SourceEndpoint source) {
            for (String queue : source.queues()) {
                String other = queueOwners.put(queue, route.getId());
                if (other != null) {
                    warn(
                            route.getInput(),
                            "the route " + other + " reads the queue " + queue
                                    + " too, and each message goes to only one of them.");
                }
            }
            ReceivingEndpoint.pathOf(source).ifPresent(path -> {
                String other = pathOwners.put(path, route.getId());
                if (other != null) {
                    throw new ConfigException(
                            "the route " + other + " serves /receive/" + path + " too. Give each route its own path.");
                }
            });
            for (Path folder : source.folders()) {
                String other = folderOwners.put(folder, route.getId());
                if (other != null) {
                    throw new ConfigException("the route " + other + " takes files from " + folder
                            + " too, and they would race for each. Give each route its own folder.");
                }
            }
        }
    }

    private void inspect(ProcessorDefinition<?> step, Set<String> called) {
        if (step instanceof SendDefinition<?> send) {
            attempt(() -> Steps.placeOf(step), () -> requireTarget(send.getEndpointUri(), called));
        }
        if (step instanceof ExpressionNode node && node.getExpression() != null) {
            compile(step, node.getExpression(), step instanceof FilterDefinition || step instanceof ValidateDefinition);
        }
        if (step instanceof ChoiceDefinition choice) {
            choice.getWhenClauses().forEach(when -> compile(when, when.getExpression(), true));
            if (choice.getOtherwise() == null) {
                warn(
                        step,
                        "this choice has no otherwise, so a message that fits no branch may go nowhere. Add one, with \"to: park:REASON\" if that is a mistake.");
            }
        }
        if (step instanceof AggregateDefinition aggregate && aggregate.getAggregationRepository() != null) {
            warn(step, "the record keeps this step's groups, so its aggregationRepository is not used. Remove it.");
        }
    }

    private void requireTarget(String uri, Set<String> called) {
        String address = uri.split("\\?", 2)[0].replace("://", ":");
        if (address.startsWith("direct:") && !address.contains("{{") && !called.contains(address)) {
            throw new ConfigException("no route starts from " + address + "."
                    + Spelling.suggestion(
                            address,
                            called.stream()
                                    .filter(from -> from.startsWith("direct:"))
                                    .toList()));
        }
        Endpoint endpoint = camel.getEndpoint(uri);
        if (endpoint instanceof SourceEndpoint source) {
            requireNonNull(source.createProducer());
        } else if (endpoint instanceof StepEndpoint step) {
            step.continuations().forEach(next -> requireTarget(next, called));
        }
    }

    private void compile(NamedNode owner, ExpressionDefinition rule, boolean condition) {
        attempt(() -> Steps.placeOf(owner), () -> {
            ExpressionReifier<? extends ExpressionDefinition> reifier = ExpressionReifier.reifier(camel, rule);
            requireNonNull(condition ? reifier.createPredicate() : reifier.createExpression());
        });
    }

    private void warn(NamedNode node, String text) {
        findings.add(new Finding(Steps.placeOf(node) + ": " + text, false));
    }
}
