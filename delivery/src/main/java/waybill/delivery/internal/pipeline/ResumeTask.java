package waybill.delivery.internal.pipeline;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.sql.SQLException;
import java.time.Clock;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import waybill.delivery.Body;
import waybill.delivery.Resumer;
import waybill.delivery.Router;
import waybill.delivery.StoredBodies;
import waybill.delivery.internal.ParkCause;
import waybill.delivery.internal.effects.MessageIdentity;
import waybill.delivery.internal.effects.Outcome;
import waybill.delivery.internal.messages.DuplicateLookup;
import waybill.delivery.internal.messages.MessageStates;
import waybill.delivery.internal.waits.Answer;
import waybill.delivery.internal.waits.WaitStore;
import waybill.delivery.record.Event;
import waybill.delivery.record.Leg;
import waybill.delivery.record.MessageRecord;
import waybill.delivery.record.MessageState;
import waybill.delivery.record.Messages;
import waybill.delivery.record.StoredJson;
import waybill.delivery.record.Trace;
import waybill.delivery.record.Wait;
import waybill.delivery.store.Sql;
import waybill.delivery.work.OutageException;

/** A message whose wait is over, by a reply, a decision or its deadline. */
public final class ResumeTask implements Task {
    private static final Duration PAUSE_IN_OUTAGE = Duration.ofSeconds(5);

    /** @param stored the answer as the wait's row holds it; empty if the deadline has passed with none */
    private record Due(
            MessageRecord message,
            Trace trace,
            @Nullable String arrival,
            Wait paused,
            String stored,
            @Nullable Answer answer) {}

    private final BatchRunner runner;
    private final StoredBodies bodies;
    private final Function<String, Optional<Router>> routers;
    private final Clock clock;
    private final long id;
    private @Nullable Due resumed;

    public ResumeTask(
            BatchRunner runner, StoredBodies bodies, Function<String, Optional<Router>> routers, Clock clock, long id) {
        this.runner = runner;
        this.bodies = bodies;
        this.routers = routers;
        this.clock = clock;
        this.id = id;
    }

    /** Empty if someone has discarded it meanwhile, or if its deadline has parked it. */
    @Override
    public Optional<Outcome> run(Batch batch) {
        Due due = runner.database().snapshot(this::read).orElse(null);
        if (due == null) {
            return Optional.empty();
        }
        Wait wait = due.paused();
        Answer answer = due.answer();
        String entry = answer == null
                ? wait.onTimeout()
                : answer.kind() == Answer.Kind.REJECTED ? wait.onReject() : wait.then();
        if (entry == null) {
            expire(wait);
            return Optional.empty();
        }
        Map<String, String> headers = new TreeMap<>(wait.headers());
        if (answer != null && answer.kind() == Answer.Kind.REPLY) {
            headers.put(Resumer.REPLY, requireNonNullElse(answer.text(), ""));
        } else if (answer != null) {
            headers.put(Resumer.DECIDED_BY, answer.by());
            headers.put(Resumer.COMMENT, requireNonNullElse(answer.text(), ""));
        }
        MessageRecord message = due.message();
        Router router = routers.apply(message.route())
                .orElse(handling -> handling.park(
                        ParkCause.ROUTE_GONE,
                        "The route " + message.route() + " is no longer in config/routes. Put it back, then retry.",
                        null));
        resumed = due;
        return Optional.of(batch.routeLeg(
                router,
                MessageIdentity.of(message, message.parentId(), due.arrival(), message.attempts()),
                due.trace(),
                new Leg(entry, headers),
                bodies.leg(id).orElse(Body.EMPTY)));
    }

    /** Only this message steps back, so that a partner of its route holds up no other. */
    @Override
    public boolean stepBack() {
        runner.database()
                .change(sql -> sql.update(
                        "update waybill_wait set due_at = ? where message_id = ?",
                        clock.instant().plus(PAUSE_IN_OUTAGE).toEpochMilli(),
                        id));
        return true;
    }

    @Override
    public void makeWay(Sql sql, MessageStates states) throws SQLException, IOException {
        Due due = requireNonNull(resumed);
        int unchanged = sql.update(
                "delete from waybill_wait where message_id = ? and coalesce(answer, '') = ?", id, due.stored());
        if (unchanged != 1 || !states.removeForRerun(due.message())) {
            throw new OutageException("Message " + id + " was answered just as its wait ended, and is taken up again.");
        }
        Answer answer = due.answer();
        WaitStore.ended(sql, id, due.paused(), answer != null);
        if (answer == null) {
            new Event(clock.instant(), Event.BUS, "timed out", due.paused().name()).addTo(sql, id);
        } else if (answer.kind() == Answer.Kind.REPLY) {
            new Event(clock.instant(), Event.BUS, "answered", "from " + answer.by()).addTo(sql, id);
        }
    }

    @Override
    public void committed() {
        Due due = requireNonNull(resumed);
        runner.tally().resumed(due.message().route());
        Answer answer = due.answer();
        if (answer != null && answer.kind() == Answer.Kind.REPLY && answer.by().startsWith(WaitStore.BY_MESSAGE)) {
            long reply = Long.parseLong(answer.by().substring(WaitStore.BY_MESSAGE.length()));
            runner.database()
                    .read(sql -> Messages.find(sql, reply))
                    .ifPresent(message -> runner.tally().stoppedWaiting(message.route(), MessageState.DELIVERED));
        }
    }

    private Optional<Due> read(Sql sql) throws SQLException, IOException {
        return sql.first(
                "select spec, coalesce(answer, '') from waybill_wait where message_id = ?",
                row -> new Due(
                        Messages.find(sql, id).orElseThrow(),
                        Messages.trace(sql, id),
                        DuplicateLookup.arrivalOf(sql, id),
                        StoredJson.read(row.getString(1), Wait.class),
                        row.getString(2),
                        row.getString(2).isEmpty() ? null : StoredJson.read(row.getString(2), Answer.class)),
                id);
    }

    private void expire(Wait wait) {
        String reason = wait.then() == null
                ? "It is a reply for " + wait.name() + " with the key \"" + wait.key()
                        + "\", and no message came to wait for that. Check its key, then retry or discard it."
                : "Its deadline passed with no " + (wait.ask() == null ? "reply" : "decision") + " for " + wait.name()
                        + ". Retry it to wait as long again, or discard it.";
        Optional<MessageRecord> parked = runner.database().write(sql -> {
            if (sql.update(
                            "update waybill_wait set open = 0, due_at = null where message_id = ? and answer is null",
                            id)
                    != 1) {
                return Optional.empty();
            }
            WaitStore.ended(sql, id, wait, false);
            return new MessageStates(sql, clock.instant())
                    .hold(
                            id,
                            wait.then() == null ? ParkCause.UNASKED_REPLY : ParkCause.NO_ANSWER,
                            reason,
                            (wait.then() == null ? "signal:" : "wait:") + wait.name());
        });
        parked.ifPresent(message -> runner.tally().refused(message, reason));
    }
}
