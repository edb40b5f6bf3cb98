package waybill.routes.internal.groups;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Queue;
import java.util.TreeSet;
import org.apache.camel.Exchange;
import org.apache.camel.Expression;
import org.apache.camel.processor.aggregate.AggregateProcessor;
import org.apache.camel.processor.aggregate.MemoryAggregationRepository;
import org.apache.camel.support.ExpressionAdapter;
import org.apache.camel.support.service.ServiceHelper;
import org.jspecify.annotations.Nullable;
import waybill.delivery.internal.collecting.Holder;
import waybill.delivery.internal.effects.Member;
import waybill.formats.ConfigException;

/**
 * Camel's aggregator, without its timers. Timeouts and intervals count from when the members joined, as the record has it, so a
 * restart or a reload puts off no group.
 */
final class AggregateHolder implements Holder {
    private static final class Group {
        final String key;
        final List<Member> members = new ArrayList<>();

        @Nullable
        Instant due;

        Group(String key) {
            this.key = key;
        }
    }

    private final Aggregation step;
    private final Outputs outputs;
    private final AggregateProcessor aggregator;
    private final long timeout;
    private final @Nullable Expression timeoutExpression;
    private final long interval;
    private final boolean discardsOnFailure;
    private final Map<String, Group> groups = new HashMap<>();
    private final NavigableSet<Group> byDeadline = new TreeSet<>(
            Comparator.comparing((Group group) -> requireNonNull(group.due)).thenComparing(group -> group.key));
    private @Nullable Instant intervalEnd;
    private String keyInHand = "";

    /** Set while this forces a completion, to the cause that Camel would have named. */
    private @Nullable String forcedBy;

    AggregateHolder(Aggregation step, Outputs outputs) throws Exception {
        this.step = step;
        this.outputs = outputs;
        aggregator = step.aggregator(this::completed);
        timeout = aggregator.getCompletionTimeout();
        timeoutExpression = aggregator.getCompletionTimeoutExpression();
        interval = aggregator.getCompletionInterval();
        discardsOnFailure = aggregator.isDiscardOnAggregationFailure();
        boolean timesOut = timeout > 0 || timeoutExpression != null;
        if (timesOut && interval > 0) {
            throw new ConfigException("an aggregate takes completionInterval or completionTimeout, not both.");
        }
        // Camel refuses to start without a rule of its own.
        if ((timesOut || interval > 0) && aggregator.getCompletionSize() <= 0) {
            aggregator.setCompletionSize(Integer.MAX_VALUE);
        }
        aggregator.setCompletionTimeout(0);
        aggregator.setCompletionTimeoutExpression(null);
        aggregator.setCompletionInterval(0);
        aggregator.setDiscardOnAggregationFailure(false);
        aggregator.setAggregationRepository(new MemoryAggregationRepository());
        aggregator.setCorrelationExpression(new ExpressionAdapter() {
            @Override
            public Object evaluate(Exchange exchange) {
                return keyInHand;
            }
        });
        ServiceHelper.startService(aggregator);
    }

    @Override
    public boolean add(Member member) {
        Exchange exchange = outputs.exchangeOf(member);
        keyInHand = member.key();
        if (Aggregation.isSignal(exchange)) {
            aggregator.process(exchange, sync -> {});
            return false;
        }
        Group group = groups.computeIfAbsent(member.key(), Group::new);
        group.members.add(member);
        long wait = timeout;
        try {
            wait = timeoutOf(exchange);
            aggregator.process(exchange, sync -> {});
        } catch (RuntimeException e) {
            exchange.setException(e);
        }
        Exception failure = exchange.getException();
        if (failure != null
                && !group.members.isEmpty()
                && group.members.get(group.members.size() - 1).equals(member)) {
            group.members.remove(group.members.size() - 1);
            outputs.refuse(member, failure);
            if (discardsOnFailure) {
                force("failure", () -> aggregator.forceCompletionOfGroup(member.key()));
            }
        } else if (wait > 0) {
            setDeadline(group, member.joinedAt().plusMillis(wait));
        }
        dropIfEmpty(group);
        if (interval > 0 && intervalEnd == null && !groups.isEmpty()) {
            intervalEnd = member.joinedAt().plusMillis(interval);
        }
        return true;
    }

    @Override
    public void advanceTo(Instant now) {
        while (!byDeadline.isEmpty() && !now.isBefore(byDeadline.first().due)) {
            Group group = byDeadline.first();
            setDeadline(group, null);
            force(AggregateProcessor.COMPLETED_BY_TIMEOUT, () -> aggregator.forceCompletionOfGroup(group.key));
        }
        if (intervalEnd != null && !now.isBefore(intervalEnd)) {
            intervalEnd = null;
            force(AggregateProcessor.COMPLETED_BY_INTERVAL, aggregator::forceCompletionOfAllGroups);
        }
    }

    @Override
    public void finish() {
        if (step.completesOnStop()) {
            aggregator.forceCompletionOfAllGroups();
        }
    }

    @Override
    public Queue<Output> outputs() {
        return outputs.queue;
    }

    @Override
    public boolean isDueBy(Instant time) {
        Instant next = byDeadline.isEmpty() ? intervalEnd : byDeadline.first().due;
        return next != null && next.isBefore(time);
    }

    @Override
    public void close() {
        ServiceHelper.stopAndShutdownService(aggregator);
    }

    private long timeoutOf(Exchange exchange) {
        Long own = timeoutExpression == null ? null : timeoutExpression.evaluate(exchange, Long.class);
        return own != null && own > 0 ? own : timeout;
    }

    private void force(String cause, Runnable completion) {
        forcedBy = cause;
        try {
            completion.run();
        } finally {
            forcedBy = null;
        }
    }

    /** The exchange is made of the oldest members of its group: a strategy may complete it before the newest is added. */
    private void completed(Exchange exchange) {
        Group group =
                requireNonNull(groups.get(exchange.getProperty(Exchange.AGGREGATED_CORRELATION_KEY, String.class)));
        List<Member> members =
                group.members.subList(0, requireNonNull(exchange.getProperty(Exchange.AGGREGATED_SIZE, Integer.class)));
        try {
            outputs.add(members.stream().map(Member::id).toList(), exchange, null, whyDropped(exchange));
        } catch (RuntimeException e) {
            members.forEach(member -> outputs.refuse(member, e));
        }
        members.clear();
        dropIfEmpty(group);
    }

    private @Nullable String whyDropped(Exchange exchange) {
        if (forcedBy != null) {
            exchange.setProperty(Exchange.AGGREGATED_COMPLETED_BY, forcedBy);
        }
        if (AggregateProcessor.COMPLETED_BY_TIMEOUT.equals(forcedBy)) {
            aggregator.getAggregationStrategy().timeout(exchange, -1, -1, timeout > 0 ? timeout : -1);
            return aggregator.isDiscardOnCompletionTimeout()
                    ? "Its group timed out, and the step has discardOnCompletionTimeout."
                    : null;
        }
        return "failure".equals(forcedBy)
                ? "A member of its group failed, and the step has discardOnAggregationFailure."
                : null;
    }

    private void dropIfEmpty(Group group) {
        if (group.members.isEmpty()) {
            setDeadline(group, null);
            groups.remove(group.key, group);
            intervalEnd = groups.isEmpty() ? null : intervalEnd;
        }
    }

    private void setDeadline(Group group, @Nullable Instant due) {
        if (group.due != null) {
            byDeadline.remove(group);
        }
        group.due = due;
        if (due != null) {
            byDeadline.add(group);
        }
    }
}
