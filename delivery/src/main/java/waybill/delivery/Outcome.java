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
 * @param earlier what the message had done before the wait that this outcome follows
 */
record Outcome(
        Heading heading,
        MessageState state,
        @Nullable String reason,
        Trace trace,
        @Nullable Body body,
        Effects effects,
        int chunks,
        @Nullable Trace earlier) {

    Outcome(
            Heading heading,
            MessageState state,
            @Nullable String reason,
            Trace trace,
            @Nullable Body body,
            Effects effects,
            int chunks) {
        this(heading, state, reason, trace, body, effects, chunks, null);
    }

    /** The same, for a message that has done this much before a wait. */
    Outcome after(Trace before) {
        boolean deliveredBefore = state == MessageState.FILTERED
                && !(before.sends().isEmpty() && before.tables().isEmpty() && before.parts() == 0);
        return deliveredBefore
                ? new Outcome(heading, MessageState.DELIVERED, null, trace, body, effects, chunks, before)
                : new Outcome(heading, state, reason, trace, body, effects, chunks, before);
    }

    Trace wholeTrace() {
        return earlier == null ? trace : earlier.followedBy(trace);
    }

    /** Whether the same content, if it comes again, is a duplicate. */
    boolean claimsFingerprint() {
        return state == MessageState.DELIVERED || state == MessageState.WAITING;
    }

    static Outcome unrouted(Heading heading, MessageState state, String reason, Origin origin, @Nullable Body body) {
        Trace trace = new Trace(
                origin, List.of(), List.of(), Map.of(), List.of(), Map.of(), null, 0, 0, null, null, null, false);
        return new Outcome(heading, state, reason, trace, body, new Effects(), 0);
    }

    long id() {
        return heading.id();
    }

    Outcome parked(String why, @Nullable String step) {
        return new Outcome(
                heading, MessageState.PARKED, why, trace.withoutEffects(step), body, new Effects(), 0, earlier);
    }

    int openWork() {
        return effects.sends.size() + chunks;
    }

    long weight() {
        return effects.weight() + (body == null ? 0 : Math.min(body.size(), Body.IN_MEMORY_BYTES));
    }
}
