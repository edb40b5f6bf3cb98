package waybill.delivery.internal.effects;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import waybill.delivery.Body;
import waybill.delivery.internal.ParkCause;
import waybill.delivery.internal.keys.Link;
import waybill.delivery.internal.keys.Verdict;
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
 * @param cause null unless it is parked
 */
public record Outcome(
        MessageIdentity identity,
        MessageState state,
        @Nullable String reason,
        Trace trace,
        @Nullable Body body,
        Effects effects,
        int chunks,
        @Nullable Trace earlier,
        @Nullable ParkCause cause) {

    public Outcome(
            MessageIdentity identity,
            MessageState state,
            @Nullable String reason,
            Trace trace,
            @Nullable Body body,
            Effects effects,
            int chunks) {
        this(identity, state, reason, trace, body, effects, chunks, null, null);
    }

    /** The same, for a message that has done this much before a wait. */
    public Outcome after(Trace before) {
        return (state == MessageState.FILTERED || state == MessageState.DUPLICATE) && hasEffects(before)
                ? new Outcome(identity, MessageState.DELIVERED, null, trace, body, effects, chunks, before, null)
                : new Outcome(identity, state, reason, trace, body, effects, chunks, before, cause);
    }

    public Trace wholeTrace() {
        return earlier == null ? trace : earlier.followedBy(trace);
    }

    /** Whether the same content, if it comes again, is a duplicate. */
    public boolean claimsFingerprint() {
        return state == MessageState.DELIVERED || state == MessageState.WAITING;
    }

    /** Of a route that has run to its end, or to a pause. */
    public static Outcome routed(
            MessageIdentity identity, Trace trace, Body body, Effects effects, Effects.@Nullable Pause pause) {
        effects.pause = pause;
        if (pause != null) {
            return new Outcome(
                    identity, MessageState.WAITING, pause.until().describe(), trace, body, effects, trace.chunks());
        }
        if (hasEffects(trace)) {
            return new Outcome(identity, MessageState.DELIVERED, null, trace, body, effects, trace.chunks());
        }
        String why = trace.file() == null
                ? "No step of the route delivered it."
                : trace.file().read() == 0
                        ? "It has no data rows."
                        : trace.file().repeated() > 0 ? "Its rows were loaded before." : "Every row was filtered.";
        return new Outcome(identity, MessageState.FILTERED, why, trace, body, new Effects(), 0);
    }

    public static Outcome duplicate(MessageIdentity identity, Origin origin, @Nullable Body body) {
        return unrouted(
                identity,
                MessageState.DUPLICATE,
                "The route has already delivered the same content, as message " + identity.parentId() + ".",
                origin,
                body);
    }

    private static boolean hasEffects(Trace trace) {
        return !trace.sends().isEmpty() || !trace.tables().isEmpty() || trace.parts() > 0;
    }

    public static Outcome unrouted(
            MessageIdentity identity, MessageState state, String reason, Origin origin, @Nullable Body body) {
        Trace trace = new Trace(
                origin, List.of(), List.of(), Map.of(), List.of(), Map.of(), null, 0, 0, null, null, null, false);
        return new Outcome(identity, state, reason, trace, body, new Effects(), 0);
    }

    public long id() {
        return identity.id();
    }

    /** Of a message that is parked without being routed. */
    public static Outcome refused(
            MessageIdentity identity, ParkCause cause, String reason, Origin origin, @Nullable Body body) {
        return unrouted(identity, MessageState.PARKED, reason, origin, body).parked(new Parked(cause, reason, null));
    }

    public Outcome parked(Parked why) {
        return new Outcome(
                identity,
                MessageState.PARKED,
                why.reason(),
                trace.withoutEffects(why.step()),
                body,
                new Effects(),
                0,
                earlier,
                why.cause());
    }

    /** Without its effects, because a business key says that it must not have them. */
    public Outcome stoppedBy(Verdict verdict, String keyName) {
        Link link = verdict.link();
        boolean duplicate = verdict.state() == MessageState.DUPLICATE;
        Effects none = new Effects();
        none.link = link;
        // A part keeps the message that it came from as its parent.
        MessageIdentity tied =
                duplicate && link != null && identity.arrival() != null ? identity.childOf(link.earlierId()) : identity;
        Outcome stopped = new Outcome(
                tied,
                verdict.state(),
                verdict.words(),
                trace.withoutEffects(duplicate ? null : "unique:" + keyName),
                body,
                none,
                0,
                null,
                verdict.cause());
        return earlier == null ? stopped : stopped.after(earlier);
    }

    /** With a further sentence in its reason. */
    public Outcome explained(String sentence) {
        return new Outcome(identity, state, reason + " " + sentence, trace, body, effects, chunks, earlier, cause);
    }

    /** Whether it is delivered only once what an aggregate or a resequence makes of it is. */
    public boolean waitsInGroup() {
        for (String target : wholeTrace().sends().keySet()) {
            if (target.startsWith(Member.TARGET)) {
                return state == MessageState.DELIVERED;
            }
        }
        return false;
    }

    public int openWork() {
        return effects.sends.size() + chunks;
    }

    public long weight() {
        return effects.weight() + (body == null ? 0 : Math.min(body.size(), Body.IN_MEMORY_BYTES));
    }
}
