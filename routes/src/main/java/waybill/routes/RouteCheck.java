package waybill.routes;

import static java.util.Objects.requireNonNull;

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
import org.apache.camel.model.errorhandler.DeadLetterChannelDefinition;
import org.apache.camel.model.language.ExpressionDefinition;
import org.apache.camel.reifier.language.ExpressionReifier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import waybill.connectors.SourceEndpoint;
import waybill.connectors.StepEndpoint;
import waybill.connectors.internal.receive.Answering;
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
    private final Limitations limitations;

    RouteCheck(DefaultCamelContext camel, Path config) {
        this.camel = camel;
        this.config = config;
        this.limitations = new Limitations(camel, this);
    }

    List<Finding> findings() {
        return List.copyOf(findings);
    }

    void inspect() {

        Set<String> called = new HashSet<>();
        camel.getRouteDefinitions()
                .forEach(route -> attempt(
                        () -> Steps.placeOf(route.getInput()),
                        () -> called.add(addressOf(route.getInput().getEndpointUri()))));
        for (RouteDefinition route : camel.getRouteDefinitions()) {
            limitations.inspect(route);
            Steps.enabled(route.getOutputs()).forEach(limitations::inspect);
            if (!Templates.hasOwnBeans(route)) {
                Templates.within(
                        camel,
                        route,
                        () -> attempt(() -> Steps.placeOf(route.getInput()), () -> inspect(route, called)));
            }
        }
    }

    private void inspect(RouteDefinition route, Set<String> called) {
        attempt(() -> Steps.placeOf(route.getInput()), () -> claimSource(route));
        Steps.enabled(route.getOutputs()).forEach(step -> inspect(step, called));
        if (route.getErrorHandlerFactory() instanceof DeadLetterChannelDefinition handler) {
            if (handler.getDeadLetterUri() == null) {
                throw new ConfigException("this route's deadLetterChannel has no deadLetterUri. Add it.");
            }
            handler.setDeadLetterUri(Templates.fill(route, handler.getDeadLetterUri()));
            requireTarget(handler.getDeadLetterUri(), called);
        }
    }

    /**
     * Returns whether the work was done.
     *
     * @param place where a fault is, if it does not say so itself
     */
    boolean attempt(@Nullable Supplier<@Nullable String> place, Work work) {
        try {
            work.run();
            return true;
        } catch (Exception e) {
            LOG.debug("A check failed", e);
            String text = RouteFaults.explain(place == null ? null : place.get(), e, camel);
            // A configuration is often loaded from a copy, and its user knows it as config/.
            findings.add(new Finding(text.replace(config.toString(), "config"), true));
            return false;
        }
    }

    @FunctionalInterface
    interface Work {
        void run() throws Exception;
    }

    private void claimSource(RouteDefinition route) {
        Endpoint endpoint = camel.getEndpoint(route.getInput().getEndpointUri());
        if (endpoint instanceof StepEndpoint) {
            throw new ConfigException(Steps.address(route.getInput().getEndpointUri())
                    + " is a step, and a route cannot start from it. Start from inbox:, queue: or schedule:.");
        }
        if (endpoint instanceof SourceEndpoint source) {
            if (source instanceof Answering answering) {
                answering.warnings().forEach(text -> warn(route.getInput(), text));
            }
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
        attempt(
                () -> Steps.placeOf(step),
                () -> RouteFaults.ofDynamicAddress(step, camel).ifPresent(fault -> warn(step, fault)));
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
        String address = addressOf(uri);
        if (address.startsWith("direct:") && !called.contains(address)) {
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

    private String addressOf(String uri) {
        return camel.resolvePropertyPlaceholders(uri.split("(?<!\\{)\\?", 2)[0])
                .split("\\?", 2)[0]
                .replace("://", ":");
    }

    private void compile(NamedNode owner, ExpressionDefinition rule, boolean condition) {
        limitations.inspect(owner, rule);
        attempt(() -> Steps.placeOf(owner), () -> {
            ExpressionReifier<? extends ExpressionDefinition> reifier = ExpressionReifier.reifier(camel, rule);
            requireNonNull(condition ? reifier.createPredicate() : reifier.createExpression());
        });
    }

    private void warn(NamedNode node, String text) {
        warn(Steps.placeOf(node), text);
    }

    void warn(@Nullable String place, String text) {
        findings.add(new Finding(place + ": " + text, false));
    }

    void refuse(@Nullable String place, String text) {
        findings.add(new Finding(place + ": " + text, true));
    }
}
