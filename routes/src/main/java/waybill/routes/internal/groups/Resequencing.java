package waybill.routes.internal.groups;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.camel.CamelExchangeException;
import org.apache.camel.Exchange;
import org.apache.camel.Expression;
import org.apache.camel.Processor;
import org.apache.camel.Route;
import org.apache.camel.model.ResequenceDefinition;
import org.apache.camel.processor.Resequencer;
import org.apache.camel.processor.StreamResequencer;
import org.apache.camel.reifier.ResequenceReifier;
import org.apache.camel.reifier.language.ExpressionReifier;
import org.apache.camel.support.service.ServiceHelper;
import org.jspecify.annotations.Nullable;
import waybill.connectors.Handlings;
import waybill.delivery.internal.collecting.Holder;
import waybill.delivery.internal.effects.Member;

/** What a {@code resequence} step is told to do. */
final class Resequencing implements GroupStep.Kind {
    private static final String MEMBER = "WaybillMember";

    private final Route route;
    private final ResequenceDefinition step;
    private final Expression position;
    private final boolean keepsDuplicates;
    private final boolean ignoresInvalid;

    Resequencing(Route route, ResequenceDefinition step) throws Exception {
        this.route = route;
        this.step = step;
        position = ExpressionReifier.reifier(route.getCamelContext(), step.getExpression())
                .createExpression();
        Processor sample = resequencer(exchange -> {});
        keepsDuplicates = sample instanceof Resequencer batch && batch.isAllowDuplicates();
        ignoresInvalid = sample instanceof Resequencer batch
                ? batch.isIgnoreInvalidExchanges()
                : ((StreamResequencer) sample).isIgnoreInvalidExchanges();
    }

    @Override
    public @Nullable String keyOf(Exchange exchange) throws CamelExchangeException {
        String key = position.evaluate(exchange, String.class);
        if (key == null && !ignoresInvalid) {
            throw new CamelExchangeException("The expression of resequence gave nothing", exchange);
        }
        return key;
    }

    @Override
    public Holder newHolder(Outputs outputs) throws Exception {
        return new InOrder(outputs);
    }

    private Processor resequencer(Processor onTurn) throws Exception {
        return new ResequenceReifier(route, step) {
            @Override
            protected Processor createChildProcessor(boolean mandatory) {
                return onTurn;
            }
        }.createProcessor();
    }

    /** Camel's resequencer, which gives exchanges out on a thread of its own. */
    private final class InOrder implements Holder {
        private final Outputs outputs;
        private final Processor resequencer;

        /** The members that it holds, by position. Camel drops a second one of a position, so that goes out with the first. */
        private final Map<String, List<Long>> held = new ConcurrentHashMap<>();

        InOrder(Outputs outputs) throws Exception {
            this.outputs = outputs;
            resequencer = resequencer(this::giveOut);
            ServiceHelper.startService(resequencer);
        }

        @Override
        public boolean add(Member member) {
            String slot = keepsDuplicates ? Long.toString(member.id()) : member.key();
            synchronized (this) {
                List<Long> alike = held.computeIfAbsent(slot, unused -> new ArrayList<>());
                alike.add(member.id());
                if (alike.size() > 1) {
                    return true;
                }
            }
            Exchange exchange = outputs.exchangeOf(member);
            exchange.setProperty(MEMBER, slot);
            try {
                resequencer.process(exchange);
            } catch (Exception e) {
                exchange.setException(e);
            }
            if (exchange.getException() != null) {
                held.remove(slot);
                outputs.refuse(member, exchange.getException());
            }
            return true;
        }

        private synchronized void giveOut(Exchange exchange) {
            String slot = exchange.getProperty(MEMBER, String.class);
            outputs.add(
                    requireNonNull(held.get(slot)),
                    exchange,
                    exchange.getMessage().getHeader(Handlings.NAME, String.class),
                    null);
            held.remove(slot);
        }

        @Override
        public void advanceTo(Instant now) {
            // Its timeouts are short, and Camel's own.
        }

        @Override
        public void finish() {
            // What it holds stays in the record.
        }

        @Override
        public Queue<Output> outputs() {
            return outputs.queue;
        }

        @Override
        public boolean isDueBy(Instant time) {
            return !held.isEmpty();
        }

        @Override
        public void close() {
            ServiceHelper.stopAndShutdownService(resequencer);
        }
    }
}
