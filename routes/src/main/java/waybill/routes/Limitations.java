package waybill.routes;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.camel.NamedNode;
import org.apache.camel.impl.DefaultCamelContext;
import org.apache.camel.model.MulticastDefinition;
import org.apache.camel.model.OnCompletionDefinition;
import org.apache.camel.model.OnExceptionDefinition;
import org.apache.camel.model.PausableDefinition;
import org.apache.camel.model.ProcessorDefinition;
import org.apache.camel.model.ProcessorDefinitionHelper;
import org.apache.camel.model.RecipientListDefinition;
import org.apache.camel.model.ResumableDefinition;
import org.apache.camel.model.RouteDefinition;
import org.apache.camel.model.SagaDefinition;
import org.apache.camel.model.SendDefinition;
import org.apache.camel.model.SplitDefinition;
import org.apache.camel.model.ToDynamicDefinition;
import org.apache.camel.model.TryDefinition;
import org.apache.camel.model.language.ExpressionDefinition;
import org.apache.camel.support.PatternHelper;
import org.jspecify.annotations.Nullable;
import waybill.connectors.internal.ConnectorCatalog;

/** Names the constructs that cannot do here what Camel documents, each with the way forward. */
final class Limitations {

    /** Two paths on either side of an order comparison. */
    private static final Pattern COMPARED_NODES = Pattern.compile(
            "(?:^|[\\s(\\[/@])[A-Za-z_][\\w:.-]*+\\s*[<>]=?\\s*[/@.]*+[A-Za-z_][\\w:./@-]*+(?!\\s*\\()");

    private final DefaultCamelContext camel;
    private final RouteCheck check;

    Limitations(DefaultCamelContext camel, RouteCheck check) {
        this.camel = camel;
        this.check = check;
    }

    void inspect(RouteDefinition route) {
        for (String name : listed(route.getRoutePolicyRef())) {
            Object policy = camel.getRegistry().lookupByName(name);
            if (policy != null && policy.getClass().getName().startsWith("org.apache.camel.")) {
                refuse(
                        route.getInput(),
                        "the routePolicy " + name + " stops and starts a Camel consumer, but the bus feeds its routes"
                                + " itself. Use throttle or schedule:, or stop the route in the console.");
            }
        }
        for (String id : listed(route.getRouteConfigurationId())) {
            if (camel.getRouteConfigurationDefinitions().stream()
                    .noneMatch(known -> id.equals("*") || PatternHelper.matchPattern(known.getId(), id))) {
                warn(route.getInput(), "no routeConfiguration has the id " + id + ". Add it, or correct the id.");
            }
        }
    }

    void inspect(ProcessorDefinition<?> step) {
        if (step instanceof PausableDefinition || step instanceof ResumableDefinition) {
            refuse(
                    step,
                    step.getShortName() + " acts on a Camel consumer, but the bus feeds its routes itself. Remove it:"
                            + " a route waits through an outage, and goes on where it was.");
        } else if (step instanceof SagaDefinition) {
            refuse(
                    step,
                    "a saga completes and compensates outside the delivery transaction. Remove it: a route's rows and"
                            + " sends are all or nothing already, and wait: holds a longer conversation.");
        } else if (step instanceof SendDefinition<?> send
                && send.getEndpointUri().matches("controlbus:(?!.*action=stat(us|s)\\b).*")) {
            refuse(
                    step,
                    "controlbus: cannot stop or start a route here, because the bus feeds its routes itself."
                            + " Use the console or its API.");
        } else if (step instanceof OnExceptionDefinition handler
                && handler.getHandled() == null
                && handler.getContinued() == null) {
            warnOfDroppedSends(step, "Add \"handled\"");
        } else if (step instanceof OnCompletionDefinition last && "true".equals(last.getOnFailureOnly())) {
            warnOfDroppedSends(step, "Use an onException with \"handled\"");
        }
        inspectBranches(step);
    }

    void inspect(NamedNode owner, ExpressionDefinition rule) {
        if ("xpath".equals(rule.getLanguage())
                && COMPARED_NODES
                        .matcher(Steps.textOf(rule).replaceAll("'[^']*'|\"[^\"]*\"", "0"))
                        .find()) {
            warn(
                    owner,
                    "XPath 3.1 compares two nodes as text, so that 10 is less than 9. Put number() or string() around"
                            + " them.");
        }
    }

    private void inspectBranches(ProcessorDefinition<?> step) {
        String timeout = step instanceof MulticastDefinition multicast
                ? multicast.getTimeout()
                : step instanceof SplitDefinition split
                        ? split.getTimeout()
                        : step instanceof RecipientListDefinition<?> list ? list.getTimeout() : null;
        if (timeout != null
                && !timeout.equals("0")
                && (step.getOutputs().isEmpty() || sendsIn(step).anyMatch(this::mayCollect))) {
            refuse(
                    step,
                    "a branch that outlives the timeout of this " + step.getShortName() + " would send after the"
                            + " commit. Remove the timeout, and set one on each endpoint that may be slow.");
        }
        if (step instanceof SplitDefinition split
                && !Instrumentation.staysOneMessage(split)
                && ProcessorDefinitionHelper.isParentOfType(TryDefinition.class, step, true)) {
            warn(
                    step,
                    "a part that fails is parked by itself, so the doCatch outside this split does not see it."
                            + " Move the doTry into the split, or give the split stopOnException.");
        }
    }

    private void warnOfDroppedSends(ProcessorDefinition<?> handler, String way) {
        sendsIn(handler)
                .filter(uri -> !uri.startsWith("direct:") && !uri.matches("(park|xslt|json|validator):.*"))
                .filter(this::mayCollect)
                .findFirst()
                .ifPresent(uri -> warn(
                        handler,
                        "the message is parked after this " + handler.getShortName() + ", so nothing reaches "
                                + Steps.address(uri) + ". " + way + ", or send to one of Camel's own endpoints."));
    }

    private static Stream<String> sendsIn(ProcessorDefinition<?> step) {
        return Steps.all(step.getOutputs()).stream()
                .flatMap(inner -> inner instanceof SendDefinition<?> send
                        ? Stream.of(send.getEndpointUri())
                        : inner instanceof ToDynamicDefinition send ? Stream.of(send.getUri()) : Stream.empty());
    }

    /** Whether what is sent there may wait for the commit. */
    private boolean mayCollect(String uri) {
        return uri.matches("(direct:|\\$\\{|\\{\\{).*")
                || ConnectorCatalog.of(camel.getApplicationContextClassLoader())
                        .specOf(uri)
                        .isPresent();
    }

    private static List<String> listed(@Nullable String names) {
        return names == null || names.contains("{{")
                ? List.of()
                : List.of(names.strip().split("\\s*,\\s*"));
    }

    private void refuse(NamedNode node, String text) {
        check.refuse(Steps.placeOf(node), text);
    }

    private void warn(NamedNode node, String text) {
        check.warn(Steps.placeOf(node), text);
    }
}
