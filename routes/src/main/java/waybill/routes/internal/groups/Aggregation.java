package waybill.routes.internal.groups;

import java.util.stream.Stream;
import org.apache.camel.CamelExchangeException;
import org.apache.camel.Exchange;
import org.apache.camel.Expression;
import org.apache.camel.Processor;
import org.apache.camel.Route;
import org.apache.camel.model.AggregateDefinition;
import org.apache.camel.processor.aggregate.AggregateProcessor;
import org.apache.camel.reifier.AggregateReifier;
import org.apache.camel.support.CamelContextHelper;
import org.apache.camel.util.concurrent.SynchronousExecutorService;
import org.jspecify.annotations.Nullable;
import waybill.delivery.internal.collecting.Holder;

/** What an {@code aggregate} step is told to do. */
final class Aggregation implements GroupStep.Kind {
    private final Route route;
    private final AggregateDefinition step;
    private final Expression correlation;
    private final boolean ignoresInvalidKeys;
    private final Holder.Completion completion;

    Aggregation(Route route, AggregateDefinition step) throws Exception {
        this.route = route;
        this.step = step;
        // A holder needs its completions on its own thread, and the record is its only store.
        step.setParallelProcessing(null);
        step.setExecutorService(null);
        step.executorService(new SynchronousExecutorService());
        step.setOptimisticLocking(null);
        step.setAggregationRepository((String) null);
        AggregateProcessor sample = aggregator(exchange -> {});
        correlation = sample.getCorrelationExpression();
        correlation.init(route.getCamelContext());
        ignoresInvalidKeys = sample.isIgnoreInvalidCorrelationKeys();
        completion = new Holder.Completion(
                sample.getCompletionSizeExpression() == null ? sample.getCompletionSize() : 0,
                sample.getCompletionTimeoutExpression() == null ? sample.getCompletionTimeout() : 0,
                sample.getCompletionInterval());
    }

    /** Whether it only says to complete all groups, as the tick of a daily schedule does. */
    static boolean isSignal(Exchange exchange) {
        String flag = Exchange.AGGREGATION_COMPLETE_ALL_GROUPS;
        return Boolean.TRUE.equals(exchange.getMessage().getHeader(flag, Boolean.class))
                || Boolean.TRUE.equals(exchange.getProperty(flag, Boolean.class));
    }

    /** Evaluated once, in the route, since it may be today's date. */
    @Override
    public @Nullable String keyOf(Exchange exchange) throws CamelExchangeException {
        if (isSignal(exchange)) {
            return "";
        }
        String key = correlation.evaluate(exchange, String.class);
        if (key != null && !key.isEmpty()) {
            return key;
        }
        if (ignoresInvalidKeys) {
            return null;
        }
        throw new CamelExchangeException("Invalid correlation key: the correlationExpression gave nothing", exchange);
    }

    @Override
    public Holder newHolder(Outputs outputs) throws Exception {
        return new AggregateHolder(this, outputs);
    }

    @Override
    public Holder.Completion completion() {
        return completion;
    }

    AggregateProcessor aggregator(Processor onCompletion) throws Exception {
        return (AggregateProcessor)
                new AggregateReifier(route, step) {
                    @Override
                    protected Processor createChildProcessor(boolean mandatory) {
                        return onCompletion;
                    }
                }.createProcessor();
    }

    boolean completesOnStop() {
        return Stream.of(step.getForceCompletionOnStop(), step.getCompleteAllOnStop())
                .anyMatch(flag -> Boolean.TRUE.equals(CamelContextHelper.parseBoolean(route.getCamelContext(), flag)));
    }
}
