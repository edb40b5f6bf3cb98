package waybill.routes;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.camel.CamelContext;
import org.apache.camel.Expression;
import org.apache.camel.NamedNode;
import org.apache.camel.Processor;
import org.apache.camel.Route;
import org.apache.camel.model.AggregateDefinition;
import org.apache.camel.model.ChoiceDefinition;
import org.apache.camel.model.ExpressionNode;
import org.apache.camel.model.FilterDefinition;
import org.apache.camel.model.IdempotentConsumerDefinition;
import org.apache.camel.model.OnCompletionDefinition;
import org.apache.camel.model.ProcessorDefinition;
import org.apache.camel.model.ResequenceDefinition;
import org.apache.camel.model.SendDefinition;
import org.apache.camel.model.SetHeaderDefinition;
import org.apache.camel.model.SetHeadersDefinition;
import org.apache.camel.model.SetPropertyDefinition;
import org.apache.camel.model.SetVariableDefinition;
import org.apache.camel.model.SetVariablesDefinition;
import org.apache.camel.model.SplitDefinition;
import org.apache.camel.model.ToDynamicDefinition;
import org.apache.camel.model.ValidateDefinition;
import org.apache.camel.model.WhenDefinition;
import org.apache.camel.model.WireTapDefinition;
import org.apache.camel.model.language.ExpressionDefinition;
import org.apache.camel.model.language.XPathExpression;
import org.apache.camel.processor.DefaultProcessorFactory;
import org.apache.camel.processor.DisabledProcessor;
import org.apache.camel.reifier.SplitReifier;
import org.apache.camel.reifier.language.ExpressionReifier;
import org.apache.camel.support.CamelContextHelper;
import org.jspecify.annotations.Nullable;
import waybill.connectors.Bodies;
import waybill.formats.ConfigException;
import waybill.routes.internal.UnpackLanguage;
import waybill.routes.internal.edi.EdiLanguage;
import waybill.routes.internal.groups.GroupStep;
import waybill.routes.internal.groups.IdempotentStep;
import waybill.routes.steps.BatchLanguage;

/** Builds Camel's steps so that rules leave their results in the trace, and the parts of a split are messages. */
final class Instrumentation extends DefaultProcessorFactory {
    private final Bodies bodies;
    private final EdiLanguage edi;
    private final Map<String, Processor> entries = new ConcurrentHashMap<>();
    private @Nullable String building;
    private final Map<String, GroupStep> groups = new ConcurrentHashMap<>();

    Instrumentation(Bodies bodies, EdiLanguage edi) {
        this.bodies = bodies;
        this.edi = edi;
    }

    /** The steps inside the split that a part was made by. */
    Optional<Processor> stepsAt(String entry) {
        return Optional.ofNullable(entries.get(entry));
    }

    Optional<GroupStep> groupStep(String name) {
        return Optional.ofNullable(groups.get(name));
    }

    /** The file and line of the step that was last begun, to place a fault that Camel reports without one. */
    @Nullable
    String placeBeingBuilt() {
        return building;
    }

    @Override
    public @Nullable Processor createProcessor(Route route, NamedNode node) throws Exception {
        building = Steps.placeOf(node);
        CamelContext camel = route.getCamelContext();
        if (node instanceof ProcessorDefinition<?> step
                && Boolean.TRUE.equals(CamelContextHelper.parseBoolean(camel, step.getDisabled()))) {
            return new DisabledProcessor();
        }
        fillParameters(camel, node);
        valuesSetBy(node).forEach(step -> takeNodeValues(camel, step));
        if (node instanceof ChoiceDefinition choice) {
            for (WhenDefinition when : choice.getWhenClauses()) {
                building = Steps.placeOf(when);
                replaceRule(when.getOutputs(), () -> when.setExpression(traced(camel, when.getExpression())));
            }
        } else if (node instanceof FilterDefinition || node instanceof ValidateDefinition) {
            ExpressionNode step = (ExpressionNode) node;
            replaceRule(step.getOutputs(), () -> step.setExpression(traced(camel, step.getExpression())));
        } else if (node instanceof SplitDefinition split) {
            return split(route, split);
        } else if (node instanceof AggregateDefinition || node instanceof ResequenceDefinition) {
            return group(route, (ProcessorDefinition<?>) node);
        } else if (node instanceof IdempotentConsumerDefinition step) {
            return IdempotentStep.of(Steps.entryOf(step), route, step);
        } else if (node instanceof WireTapDefinition<?> tap) {
            return WaitingTap.of(route, tap);
        } else if (node instanceof OnCompletionDefinition last) {
            // On another thread it would come too late for the commit.
            last.setParallelProcessing(null);
            last.setExecutorService(null);
        }
        return super.createProcessor(route, node);
    }

    /** Writes a template's parameters into an address, for those who read the route after Camel has built it. */
    private static void fillParameters(CamelContext camel, NamedNode node) {
        Properties parameters = camel.getPropertiesComponent().getLocalProperties();
        if (parameters != null && node instanceof SendDefinition<?> send) {
            send.setUri(Templates.fill(parameters, send.getEndpointUri()));
        } else if (parameters != null && node instanceof ToDynamicDefinition send) {
            send.setUri(Templates.fill(parameters, send.getUri()));
        }
    }

    private static List<? extends ExpressionNode> valuesSetBy(NamedNode node) {
        if (node instanceof SetHeadersDefinition several) {
            return several.getHeaders();
        }
        if (node instanceof SetVariablesDefinition several) {
            return several.getVariables();
        }
        return node instanceof SetHeaderDefinition
                        || node instanceof SetPropertyDefinition
                        || node instanceof SetVariableDefinition
                ? List.of((ExpressionNode) node)
                : List.of();
    }

    private static void takeNodeValues(CamelContext camel, ExpressionNode step) {
        if (step.getExpression() instanceof XPathExpression xpath
                && xpath.getResultTypeName() == null
                && xpath.getResultType() == null) {
            Expression values = new NodeValues(
                    Steps.textOf(xpath), ExpressionReifier.reifier(camel, xpath).createExpression());
            step.setExpression(new ExpressionDefinition(values));
        }
    }

    static boolean staysOneMessage(SplitDefinition split) {
        return split.getAggregationStrategy() != null
                || split.getAggregationStrategyBean() != null
                || "true".equals(split.getStopOnException())
                || "true".equals(split.getShareUnitOfWork());
    }

    /** Camel lets a rule be set only while it has no steps. */
    private static void replaceRule(List<ProcessorDefinition<?>> steps, Runnable replacement) {
        List<ProcessorDefinition<?>> kept = List.copyOf(steps);
        steps.clear();
        replacement.run();
        steps.addAll(kept);
    }

    private static ExpressionDefinition traced(CamelContext camel, ExpressionDefinition rule) {
        if (rule.getExpressionValue() instanceof TracedRule) {
            return rule;
        }
        Expression traced = new TracedRule(
                Steps.textOf(rule), ExpressionReifier.reifier(camel, rule).createPredicate());
        return new ExpressionDefinition(traced);
    }

    private Processor split(Route route, SplitDefinition split) throws Exception {
        if (split.getExpression() instanceof XPathExpression xpath) {
            // Camel would split a single string result again, at its commas.
            xpath.setResultType(List.class);
            xpath.setResultTypeName(null);
        } else if (split.getStreaming() == null) {
            split.setStreaming("true".equals(split.getParallelProcessing()) ? null : Boolean.toString(streams(split)));
        }
        boolean oneMessage = staysOneMessage(split);
        if (oneMessage && UnpackLanguage.NAME.equals(split.getExpression().getLanguage())) {
            throw new ConfigException("each entry of an archive is a message of its own, so a split by unpack takes no"
                    + " aggregationStrategy, stopOnException or shareUnitOfWork. Remove that option.");
        }
        if (oneMessage
                && Steps.all(split.getOutputs()).stream()
                        .anyMatch(step -> Steps.labelOf(step).startsWith("unique:"))) {
            throw new ConfigException(
                    "the parts of this split stay one message, so one that unique: finds to be a duplicate would drop"
                            + " the others. Remove the split's aggregationStrategy, stopOnException or shareUnitOfWork.");
        }
        boolean byEdi = EdiLanguage.NAME.equals(split.getExpression().getLanguage());
        if (byEdi && (oneMessage || "true".equals(split.getParallelProcessing()))) {
            throw new ConfigException(
                    "each transaction is a message of its own, and is acknowledged in its order, so a split by edi"
                            + " takes no aggregationStrategy, stopOnException, shareUnitOfWork or parallelProcessing. Remove that option.");
        }
        if (!oneMessage && split.getErrorThreshold() == null && split.getMaxFailedRecords() == null) {
            // A part's failure is its own, so an exception that gets this far is the whole message's.
            split.setStopOnException("true");
        }
        String entry = Steps.entryOf(split);
        return new SplitReifier(route, split) {
            @Override
            protected Processor createChildProcessor(boolean mandatory) throws Exception {
                Processor steps = super.createChildProcessor(mandatory);
                if (oneMessage) {
                    return steps;
                }

                entries.put(
                        entry,
                        byEdi
                                ? edi.gate(parseString(split.getExpression().getExpression()))
                                        .before(steps)
                                : steps);
                return new PartProcessor(steps, entry, bodies);
            }
        }.createProcessor();
    }

    private Processor group(Route route, ProcessorDefinition<?> definition) throws Exception {
        String name = Steps.entryOf(definition);
        GroupStep step = GroupStep.of(name, route, definition, bodies);
        groups.put(name, step);
        entries.putAll(step.entries());
        return step;
    }

    /** Batches, archives, interchanges and table files may be larger than memory. */
    private static boolean streams(SplitDefinition split) {
        ExpressionDefinition parts = split.getExpression();
        return BatchLanguage.NAME.equals(parts.getLanguage())
                || UnpackLanguage.NAME.equals(parts.getLanguage())
                || EdiLanguage.NAME.equals(parts.getLanguage())
                || "${body}".equals(parts.getExpression());
    }
}
