package waybill.delivery;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import waybill.delivery.record.MessageState;
import waybill.delivery.record.Origin;
import waybill.delivery.record.Trace;

/**
 * The result of routing one message, ready to commit.
 *
 * @param state {@code DELIVERED} stands for "once its sends and chunks have gone"
 * @param body the original, for the record to keep if the archive does not
 * @param chunks how many chunks of further effects were staged
 */
record Outcome(
        Heading heading,
        MessageState state,
        @Nullable String reason,
        Trace trace,
        @Nullable Body body,
        Effects effects,
        int chunks) {

    static Outcome unrouted(Heading heading, MessageState state, String reason, Origin origin, @Nullable Body body) {
        Trace trace = new Trace(origin, List.of(), List.of(), Map.of(), List.of(), Map.of(), null, 0, 0, null, null);
        return new Outcome(heading, state, reason, trace, body, new Effects(), 0);
    }

    long id() {
        return heading.id();
    }

    Outcome parked(String why, @Nullable String step) {
        return new Outcome(heading, MessageState.PARKED, why, trace.withoutEffects(step), body, new Effects(), 0);
    }

    int openWork() {
        return effects.sends.size() + chunks;
    }

    long weight() {
        return effects.weight() + (body == null ? 0 : Math.min(body.size(), Body.IN_MEMORY_BYTES));
    }
}
