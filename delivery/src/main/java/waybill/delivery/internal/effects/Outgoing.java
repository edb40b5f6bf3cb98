package waybill.delivery.internal.effects;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import waybill.delivery.Send;

/** A send, and the message that makes it. */
public record Outgoing(long messageId, Send send) {

    /** Adds a message's sends and those of its parts to a list, in the order in which its route made them. */
    public static void collect(
            long messageId, List<Send> sends, List<Outcome> parts, Map<Long, Outcome> committed, List<Outgoing> all) {
        int next = 0;
        for (Outcome routed : parts) {
            for (; next < Math.min(sends.size(), routed.effects().sendsBefore); next++) {
                all.add(new Outgoing(messageId, sends.get(next)));
            }
            // The commit may have parked it, and then it has no effects.
            Effects effects = requireNonNull(committed.get(routed.id())).effects();
            collect(routed.id(), effects.sends, effects.parts, committed, all);
        }
        for (Send send : sends.subList(next, sends.size())) {
            all.add(new Outgoing(messageId, send));
        }
    }
}
