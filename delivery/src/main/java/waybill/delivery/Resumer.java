package waybill.delivery;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.sql.SQLException;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import waybill.delivery.record.Event;
import waybill.delivery.record.Leg;
import waybill.delivery.record.MessageRecord;
import waybill.delivery.record.Messages;
import waybill.delivery.record.StoredJson;
import waybill.delivery.record.Trace;
import waybill.delivery.record.Wait;
import waybill.delivery.store.Database;
import waybill.delivery.store.Sql;
import waybill.delivery.work.OutageException;

/** Takes up the messages whose wait is over: by a reply, a decision or a deadline. */
public final class Resumer {
    /** The headers that a message has when it goes on. */
    public static final String REPLY = "WaybillReply";

    public static final String DECIDED_BY = "WaybillDecidedBy";
    public static final String COMMENT = "WaybillComment";

    private static final int BATCH = 200;
    private static final Duration PAUSE_IN_OUTAGE = Duration.ofSeconds(5);

    private record Due(
            MessageRecord message,
            Trace trace,
            Wait paused,
            @Nullable String answer) {}

    private final Database database;
    private final StoredBodies bodies;
    private final DeliveryPath path;
    private final Function<String, Optional<Router>> routers;
    private final Supplier<Set<String>> stoppedRoutes;
    private final Clock clock;

    public Resumer(
            Database database,
            StoredBodies bodies,
            DeliveryPath path,
            Function<String, Optional<Router>> routers,
            Supplier<Set<String>> stoppedRoutes,
            Clock clock) {
        this.database = database;
        this.bodies = bodies;
        this.path = path;
        this.routers = routers;
        this.stoppedRoutes = stoppedRoutes;
        this.clock = clock;
    }

    public boolean hasDue() {
        return !database.read(sql -> dueIds(sql, 1)).isEmpty();
    }

    /** Takes up one batch. Returns whether any were due. */
    public boolean resumeOnce() {
        List<Long> ids = database.read(sql -> dueIds(sql, BATCH));
        List<Due> taken = new ArrayList<>();
        List<Outcome> outcomes = new ArrayList<>();
        OutageException outage = null;
        try (DeliveryPath.Batch batch = path.begin(() -> {})) {
            long weight = 0;
            for (Iterator<Long> each = ids.iterator(); each.hasNext() && weight < 2 * Handling.CHUNK_WEIGHT; ) {
                long id = each.next();
                try {
                    Optional<Due> due = database.snapshot(sql -> read(sql, id));
                    Optional<Outcome> outcome = due.flatMap(found -> resume(found, batch.load));
                    if (outcome.isPresent()) {
                        taken.add(due.orElseThrow());
                        outcomes.add(outcome.get());
                        weight += outcome.get().weight();
                    }
                } catch (OutageException e) {
                    // Only this message steps back, so that a partner of its route holds up no other.
                    database.change(sql -> sql.update(
                            "update waybill_wait set due_at = ? where message_id = ?",
                            clock.instant().plus(PAUSE_IN_OUTAGE).toEpochMilli(),
                            id));
                    outage = e;
                }
            }
            commit(batch, taken, outcomes);
        }
        if (outage != null) {
            throw outage;
        }
        return !ids.isEmpty();
    }

    private List<Long> dueIds(Sql sql, int limit) throws SQLException, IOException {
        List<Object> values = new ArrayList<>(List.of(clock.millis(), ""));
        values.addAll(stoppedRoutes.get());
        return sql.list(
                "select w.message_id from waybill_wait w cross join waybill_message m where w.due_at <= ? and m.id = w.message_id and m.state || '' = 'waiting'"
                        + " and m.route not in " + Sql.marks(values.size() - 1)
                        + " and not exists (select 1 from waybill_chunk c where c.message_id = m.id) order by w.due_at, w.message_id limit "
                        + limit,
                row -> row.getLong(1),
                values.toArray());
    }

    /** Empty if someone has discarded it since it was found due. */
    private static Optional<Due> read(Sql sql, long id) throws SQLException, IOException {
        Wait wait = Waits.of(sql, id).orElse(null);
        if (wait == null) {
            return Optional.empty();
        }
        String answer = sql.first(
                        "select answer from waybill_wait where message_id = ? and answer is not null",
                        row -> row.getString(1),
                        id)
                .orElse(null);
        return Optional.of(new Due(Messages.find(sql, id).orElseThrow(), Messages.trace(sql, id), wait, answer));
    }

    /** Empty if its deadline has parked it. */
    private Optional<Outcome> resume(Due due, Load load) {
        Wait wait = due.paused();
        Answer answer = answerOf(due);
        String entry = answer == null
                ? wait.onTimeout()
                : answer.kind() == Answer.Kind.REJECTED ? wait.onReject() : wait.then();
        if (entry == null) {
            expire(due);
            return Optional.empty();
        }
        Map<String, String> headers = new TreeMap<>(wait.headers());
        if (answer != null && answer.kind() == Answer.Kind.REPLY) {
            headers.put(REPLY, requireNonNullElse(answer.text(), ""));
        } else if (answer != null) {
            headers.put(DECIDED_BY, answer.by());
            headers.put(COMMENT, requireNonNullElse(answer.text(), ""));
        }
        MessageRecord message = due.message();
        Router router = routers.apply(message.route())
                .orElse(handling -> handling.park(
                        "The route " + message.route() + " is no longer in config/routes. Put it back, then retry.",
                        null));
        Heading heading = database.read(sql -> Replacement.headingOf(sql, message, message.attempts()));
        return Optional.of(Replacement.runLeg(
                router,
                heading,
                due.trace(),
                new Leg(entry, headers),
                bodies.leg(message.id()).orElse(Body.EMPTY),
                load));
    }

    private void commit(DeliveryPath.Batch batch, List<Due> taken, List<Outcome> outcomes) {
        if (outcomes.isEmpty()) {
            return;
        }
        Boundary.ROUTED.reached();
        Replacement replacement = new Replacement();
        batch.commit(
                outcomes,
                sql -> {
                    for (Due due : taken) {
                        long id = due.message().id();
                        int unchanged = sql.update(
                                "delete from waybill_wait where message_id = ? and coalesce(answer, '') = ?",
                                id,
                                requireNonNullElse(due.answer(), ""));
                        if (unchanged != 1 || !replacement.remove(sql, due.message())) {
                            throw new OutageException(
                                    "Message " + id + " was answered just as its wait ended, and is taken up again.");
                        }
                        Answer answer = answerOf(due);
                        Waits.ended(sql, id, due.paused(), answer != null);
                        if (answer == null || answer.kind() == Answer.Kind.REPLY) {
                            new Event(
                                            clock.instant(),
                                            Event.BUS,
                                            answer == null ? "timed out" : "answered",
                                            answer == null ? due.paused().name() : "from " + answer.by())
                                    .addTo(sql, id);
                        }
                    }
                },
                replacement::restoreOpenWork);
        taken.forEach(this::recount);
    }

    private void recount(Due due) {
        path.tally().resumed(due.message().route());
        Answer answer = answerOf(due);
        if (answer != null && answer.kind() == Answer.Kind.REPLY && answer.by().startsWith(Waits.BY_MESSAGE)) {
            long reply = Long.parseLong(answer.by().substring(Waits.BY_MESSAGE.length()));
            database.read(sql -> Messages.find(sql, reply))
                    .ifPresent(message -> path.tally().replyMatched(message.route()));
        }
    }

    private void expire(Due due) {
        long id = due.message().id();
        Wait wait = due.paused();
        String reason = wait.then() == null
                ? "It is a reply for " + wait.name() + " with the key \"" + wait.key()
                        + "\", and no message came to wait for that. Check its key, then retry or discard it."
                : "Its deadline passed with no " + (wait.ask() == null ? "reply" : "decision") + " for " + wait.name()
                        + ". Retry it to wait as long again, or discard it.";
        Optional<MessageRecord> parked = database.write(sql -> {
            if (sql.update(
                            "update waybill_wait set open = 0, due_at = null where message_id = ? and answer is null",
                            id)
                    != 1) {
                return Optional.empty();
            }
            Waits.ended(sql, id, wait, false);
            return Holds.park(
                    sql, id, reason, (wait.then() == null ? "signal:" : "wait:") + wait.name(), clock.instant());
        });
        parked.ifPresent(message -> path.tally().refused(message, reason));
    }

    private static @Nullable Answer answerOf(Due due) {
        try {
            return due.answer() == null ? null : StoredJson.read(due.answer(), Answer.class);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
