package waybill.routes.internal.groups;

import java.io.IOException;
import java.util.Map;
import java.util.function.Supplier;
import org.apache.camel.AsyncCallback;
import org.apache.camel.CamelExchangeException;
import org.apache.camel.Exchange;
import org.apache.camel.Processor;
import org.apache.camel.Route;
import org.apache.camel.model.AggregateDefinition;
import org.apache.camel.model.ProcessorDefinition;
import org.apache.camel.model.ResequenceDefinition;
import org.apache.camel.reifier.ProcessorReifier;
import org.apache.camel.support.processor.DelegateAsyncProcessor;
import org.jspecify.annotations.Nullable;
import waybill.connectors.Bodies;
import waybill.connectors.Handlings;
import waybill.connectors.SourceEndpoint;
import waybill.delivery.Handling;
import waybill.delivery.internal.collecting.Holder;
import waybill.delivery.internal.effects.Member;
import waybill.delivery.work.Causes;
import waybill.delivery.work.OutageException;

/**
 * An {@code aggregate} or a {@code resequence} in a route. An exchange that reaches it becomes a member with its message's commit.
 * Camel's own processor runs later, in a {@link Holder}, and each exchange that it gives out is a new message for the steps inside.
 */
public final class GroupStep extends DelegateAsyncProcessor {
    /** The header of an output that holds its {@link StoredExchange#state}. */
    static final String STATE = "WaybillGroupState";

    /** Before the step's name, the entry at which a member that failed joins again. */
    static final String JOIN = "into ";

    /** What differs between the two kinds of step. */
    interface Kind {
        /** Null for an exchange that the step is told to ignore. */
        @Nullable
        String keyOf(Exchange exchange) throws CamelExchangeException;

        Holder newHolder(Outputs outputs) throws Exception;

        default Holder.Completion completion() {
            return Holder.Completion.UNKNOWN;
        }
    }

    private final String name;
    private final Route route;
    private final Kind kind;
    private final Bodies bodies;
    private final Supplier<Holder> holders = this::newHolder;

    private GroupStep(String name, Route route, Processor steps, Kind kind, Bodies bodies) {
        super(steps);
        this.name = name;
        this.route = route;
        this.kind = kind;
        this.bodies = bodies;
    }

    public static GroupStep of(String name, Route route, ProcessorDefinition<?> step, Bodies bodies) throws Exception {
        Processor steps = new ProcessorReifier<ProcessorDefinition<?>>(route, step) {
            @Override
            public Processor createProcessor() throws Exception {
                return createChildProcessor(true);
            }
        }.createProcessor();
        Kind kind = step instanceof AggregateDefinition aggregate
                ? new Aggregation(route, aggregate)
                : new Resequencing(route, (ResequenceDefinition) step);
        // A fault in the options shows now, and not with the first member.
        kind.newHolder(new Outputs(name, route.getCamelContext(), bodies)).close();
        return new GroupStep(name, route, steps, kind, bodies);
    }

    public String routeId() {
        return route.getId();
    }

    public Holder.Completion completion() {
        return kind.completion();
    }

    /** Always the same one, by which a step is told from its successor after a reload. */
    public Supplier<Holder> holders() {
        return holders;
    }

    /** Where the messages that it makes start, by the names of those entries. */
    public Map<String, Processor> entries() {
        return Map.of(name, restoring(processor), JOIN + name, restoring(this));
    }

    @Override
    public boolean process(Exchange exchange, AsyncCallback callback) {
        try {
            String key = kind.keyOf(exchange);
            if (key != null && !isEmptyTick(exchange)) {
                StoredExchange stored = StoredExchange.of(exchange, bodies);
                Handlings.of(exchange).addSend(Member.joining(name, key, stored.state(), stored.body()));
            }
        } catch (CamelExchangeException | RuntimeException e) {
            exchange.setException(e);
        }
        callback.done(true);
        return true;
    }

    /** A tick that has no group to complete does nothing, and so leaves no record. */
    private boolean isEmptyTick(Exchange exchange) {
        return exchange.getFromEndpoint() instanceof SourceEndpoint source
                && source.isScheduled()
                && Aggregation.isSignal(exchange)
                && !Handlings.of(exchange).mayFindMembersIn(name);
    }

    private Holder newHolder() {
        try {
            return kind.newHolder(new Outputs(name, route.getCamelContext(), bodies));
        } catch (Exception e) {
            throw new OutageException("The step " + name + " cannot start: " + Causes.describe(e), e);
        }
    }

    private static Processor restoring(Processor steps) {
        return new DelegateAsyncProcessor(steps) {
            @Override
            public boolean process(Exchange exchange, AsyncCallback callback) {
                Handling output = Handlings.of(exchange);
                try {
                    // An output that a bus without durable groups parked has none.
                    if (exchange.getMessage().removeHeader(STATE) instanceof String state) {
                        new StoredExchange(state, output.body()).restoreTo(exchange);
                        Handlings.attach(exchange, output);
                    }
                } catch (IOException | RuntimeException e) {
                    exchange.setException(e);
                    callback.done(true);
                    return true;
                }
                return processor.process(exchange, callback);
            }
        };
    }
}
