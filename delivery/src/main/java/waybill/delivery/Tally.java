package waybill.delivery;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.MDC;
import org.slf4j.event.Level;
import waybill.delivery.internal.Internal;
import waybill.delivery.internal.effects.MessageIdentity;
import waybill.delivery.internal.effects.Outcome;
import waybill.delivery.record.MessageRecord;
import waybill.delivery.record.MessageState;

/** What this process has handled since it started. Each message that is not delivered is logged. */
public final class Tally {
    private static final Logger LOG = LoggerFactory.getLogger(Tally.class);

    private final Map<String, Map<MessageState, Long>> counts = new TreeMap<>();
    private long total;

    /** By route. {@code DELIVERED} counts messages from their commit, while their sends may still be in the outbox. */
    public synchronized Map<String, Map<MessageState, Long>> counts() {
        Map<String, Map<MessageState, Long>> copy = new TreeMap<>();
        counts.forEach((route, states) -> copy.put(route, new EnumMap<>(states)));
        return copy;
    }

    public synchronized long total() {
        return total;
    }

    public synchronized long parked() {
        return counts.values().stream()
                .mapToLong(states -> states.getOrDefault(MessageState.PARKED, 0L))
                .sum();
    }

    @Internal
    public synchronized void add(List<Outcome> outcomes) {
        for (Outcome outcome : outcomes) {
            MessageIdentity identity = outcome.identity();
            change(identity.route(), outcome.waitsInGroup() ? MessageState.WAITING : outcome.state(), 1);
            if (outcome.state() != MessageState.DELIVERED || LOG.isDebugEnabled()) {
                log(identity.route(), identity.id(), identity.name(), outcome.state(), outcome.reason());
            }
        }
        total += outcomes.size();
    }

    @Internal
    public synchronized void refused(MessageRecord message, String reason) {
        takeBack(
                message.route(),
                message.state() == MessageState.WAITING ? MessageState.WAITING : MessageState.DELIVERED);
        change(message.route(), MessageState.PARKED, 1);
        log(message.route(), message.id(), message.name(), MessageState.PARKED, reason);
    }

    /** A message that goes on is counted by its next outcome. */
    @Internal
    public synchronized void resumed(String route) {
        takeBack(route, MessageState.WAITING);
    }

    /** For a reply that has found its message, and for the member of a group that has ended. */
    @Internal
    public synchronized void stoppedWaiting(String route, MessageState state) {
        takeBack(route, MessageState.WAITING);
        change(route, state, 1);
    }

    /** Only what this process has counted. */
    private void takeBack(String route, MessageState state) {
        Map<MessageState, Long> states = counts.get(route);
        if (states != null) {
            states.computeIfPresent(state, (unused, count) -> count > 1 ? count - 1 : null);
        }
    }

    private void change(String route, MessageState state, long by) {
        counts.computeIfAbsent(route, unused -> new EnumMap<>(MessageState.class))
                .merge(state, by, Long::sum);
    }

    private static void log(String route, long id, String name, MessageState state, @Nullable String reason) {
        MDC.put("route", route);
        MDC.put("message", Long.toString(id));
        Level level = switch (state) {
            case PARKED -> Level.WARN;
            case DUPLICATE -> Level.INFO;
            default -> Level.DEBUG;
        };
        LOG.atLevel(level).log("{}: {}{}", name, state.label(), reason == null ? "" : ": " + reason);
        MDC.remove("route");
        MDC.remove("message");
    }
}
