package waybill.routes;

import java.util.ArrayList;
import java.util.List;
import org.apache.camel.NamedNode;
import org.apache.camel.model.ChoiceDefinition;
import org.apache.camel.model.ExpressionNode;
import org.apache.camel.model.LogDefinition;
import org.apache.camel.model.ProcessorDefinition;
import org.apache.camel.model.RouteDefinition;
import org.apache.camel.model.SendDefinition;
import org.apache.camel.model.SetHeaderDefinition;
import org.apache.camel.model.SetPropertyDefinition;
import org.apache.camel.model.ToDefinition;
import org.apache.camel.model.ToDynamicDefinition;
import org.apache.camel.model.WhenDefinition;
import org.jspecify.annotations.Nullable;
import waybill.connectors.EndpointSpec;
import waybill.connectors.Secrets;
import waybill.connectors.internal.ConnectorCatalog;

/** A route's steps as a tree, for drawing. */
public final class RouteDiagram {
    /**
     * One step.
     *
     * @param kind Camel's name for it, such as {@code choice}
     * @param detail its address or its rule
     * @param count how many exchanges have begun it since the route was loaded
     * @param steps what runs inside it, in order
     * @param branches the alternatives of a choice
     * @param label what its connector calls it, such as "Send to queue"
     */
    public record Step(
            String kind,
            String detail,
            @Nullable String place,
            long count,
            List<Step> steps,
            List<Step> branches,
            @Nullable String label) {
        public Step(
                String kind, String detail, @Nullable String place, long count, List<Step> steps, List<Step> branches) {
            this(kind, detail, place, count, steps, branches, null);
        }
    }

    private final StepWatch watch;
    private final ConnectorCatalog catalog;

    RouteDiagram(StepWatch watch, ConnectorCatalog catalog) {
        this.catalog = catalog;
        this.watch = watch;
    }

    Step of(RouteDefinition route) {
        return branch("from", Steps.address(route.getInput().getEndpointUri()), route.getInput(), route.getOutputs());
    }

    private Step step(ProcessorDefinition<?> step) {
        if (step instanceof ChoiceDefinition choice) {
            List<Step> branches = new ArrayList<>();
            for (WhenDefinition when : choice.getWhenClauses()) {
                branches.add(branch("when", Steps.textOf(when.getExpression()), when, when.getOutputs()));
            }
            if (choice.getOtherwise() != null) {
                branches.add(
                        branch("otherwise", "", choice, choice.getOtherwise().getOutputs()));
            }
            return new Step("choice", "", Steps.placeOf(step), watch.count(step), List.of(), branches);
        }
        return new Step(
                step.getShortName(),
                detailOf(step),
                Steps.placeOf(step),
                watch.count(step),
                steps(step.getOutputs()),
                List.of(),
                step instanceof ToDefinition to ? labelOf(to.getEndpointUri()) : null);
    }

    private @Nullable String labelOf(String uri) {
        return uri.startsWith("direct:")
                ? "Call route"
                : catalog.specOf(uri).map(EndpointSpec::label).orElse(null);
    }

    private Step branch(String kind, String detail, NamedNode node, List<ProcessorDefinition<?>> outputs) {
        long count = outputs.stream()
                .filter(step -> !step.isAbstract())
                .findFirst()
                .map(watch::count)
                .orElse(0L);
        return new Step(kind, detail, Steps.placeOf(node), count, steps(outputs), List.of());
    }

    private List<Step> steps(List<ProcessorDefinition<?>> outputs) {
        return outputs.stream().map(this::step).toList();
    }

    private static String detailOf(ProcessorDefinition<?> step) {
        if (step instanceof SendDefinition<?> send) {
            return Steps.address(send.getEndpointUri());
        }
        if (step instanceof ToDynamicDefinition send) {
            return Steps.address(send.getUri());
        }
        if (step instanceof ExpressionNode rule && rule.getExpression() != null) {
            String name = step instanceof SetHeaderDefinition header
                    ? header.getName()
                    : step instanceof SetPropertyDefinition property ? property.getName() : null;
            return Secrets.maskSource(
                    name == null
                            ? Steps.textOf(rule.getExpression())
                            : name + " = " + (Secrets.isSecretName(name) ? "***" : Steps.textOf(rule.getExpression())));
        }
        return step instanceof LogDefinition log ? Secrets.mask(log.getMessage()) : "";
    }
}
