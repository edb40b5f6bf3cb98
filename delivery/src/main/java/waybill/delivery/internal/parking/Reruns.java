package waybill.delivery.internal.parking;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.sql.SQLException;
import java.time.Clock;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import waybill.delivery.Body;
import waybill.delivery.Parking;
import waybill.delivery.Router;
import waybill.delivery.StoredBodies;
import waybill.delivery.internal.effects.MessageIdentity;
import waybill.delivery.internal.effects.Outcome;
import waybill.delivery.internal.messages.BodyWriter;
import waybill.delivery.internal.messages.DuplicateLookup;
import waybill.delivery.internal.messages.MessageStates;
import waybill.delivery.internal.outbox.Outbox;
import waybill.delivery.internal.pipeline.Batch;
import waybill.delivery.internal.pipeline.BatchRunner;
import waybill.delivery.internal.pipeline.Task;
import waybill.delivery.internal.repeats.RowChoice;
import waybill.delivery.internal.waits.WaitStore;
import waybill.delivery.record.Event;
import waybill.delivery.record.Leg;
import waybill.delivery.record.MessageRecord;
import waybill.delivery.record.MessageState;
import waybill.delivery.record.Messages;
import waybill.delivery.record.Origin;
import waybill.delivery.record.Trace;
import waybill.delivery.store.Database;
import waybill.delivery.store.Sql;

/** Runs messages that are on record through today's routes: in their own place for a retry, as new ones for a replay. */
public final class Reruns {
    private static final int BATCH = 200;

    private record Recorded(
            MessageRecord message, Trace trace, @Nullable String arrival) {}

    private final BatchRunner runner;
    private final Database database;
    private final StoredBodies bodies;
    private final Function<String, Optional<Router>> routers;
    private final Clock clock;

    public Reruns(
            BatchRunner runner,
            Database database,
            StoredBodies bodies,
            Function<String, Optional<Router>> routers,
            Clock clock) {
        this.runner = runner;
        this.database = database;
        this.bodies = bodies;
        this.routers = routers;
        this.clock = clock;
    }

    public Parking.Retried retry(List<Long> ids, Parking.Retry request) {
        Parking.Retried result = new Parking.Retried(new ArrayList<>(), new ArrayList<>());
        for (int done = 0; done < ids.size(); ) {
            Map<String, Long> deliveredInBatch = new HashMap<>();
            done += runner.routeAndCommit(ids.subList(done, Math.min(ids.size(), done + BATCH)).stream()
                    .map(id -> new RetryTask(id, request, deliveredInBatch, result))
                    .toList());
        }
        return result;
    }

    public long replay(long id, String actor) {
        ReplayTask task = new ReplayTask(read(id), actor);
        runner.routeAndCommit(List.of(task));
        return task.newId;
    }

    private final class ReplayTask implements Task {
        private final Recorded earlier;
        private final String actor;
        private long newId;

        ReplayTask(Recorded earlier, String actor) {
            this.earlier = earlier;
            this.actor = actor;
        }

        @Override
        public Optional<Outcome> run(Batch batch) {
            MessageRecord message = earlier.message();
            Refusals.requireState(message, "replayed", MessageState.DELIVERED, MessageState.FILTERED);
            Origin first = earlier.trace().origin();
            Optional<Body> corrected = bodies.corrected(message.id());
            Body body = corrected.orElseGet(() -> original(earlier));
            Origin origin = new Origin(
                    "a replay of message " + message.id(),
                    body.size(),
                    body.checksum(),
                    body.isText(),
                    corrected.isEmpty() ? first.archived() : null,
                    first.headers(),
                    first.entry(),
                    null,
                    false);
            newId = batch.nextId();
            batch.choose(RowChoice.ALL_ROWS, true);
            return Optional.of(batch.route(
                    routerOf(message),
                    new MessageIdentity(newId, message.route(), message.name(), message.id(), null, clock.millis(), 1),
                    origin,
                    body));
        }

        @Override
        public void makeWay(Sql sql, MessageStates states) throws SQLException {
            long id = earlier.message().id();
            new Event(clock.instant(), actor, "replayed", "as message " + newId).addTo(sql, id);
            new Event(clock.instant(), actor, "replayed", "from message " + id).addTo(sql, newId);
        }
    }

    private final class RetryTask implements Task {
        private final long id;
        private final Parking.Retry request;
        private final Map<String, Long> deliveredInBatch;
        private final Parking.Retried result;
        private @Nullable Recorded attempt;

        RetryTask(long id, Parking.Retry request, Map<String, Long> deliveredInBatch, Parking.Retried result) {
            this.id = id;
            this.request = request;
            this.deliveredInBatch = deliveredInBatch;
            this.result = result;
        }

        @Override
        public Optional<Outcome> run(Batch batch) {
            try {
                Recorded before = read(id);
                attempt = before;
                if (!before.trace().held()) {
                    return Optional.of(runAgain(before, batch));
                }
                database.change(sql -> release(sql, before));
                committed();
            } catch (Parking.RefusedException e) {
                result.refusals().add(String.valueOf(e.getMessage()));
            }
            return Optional.empty();
        }

        /** Removes the attempt before, which the new outcome replaces, and keeps what it said as an event. */
        @Override
        public void makeWay(Sql sql, MessageStates states) throws SQLException, IOException {
            Recorded before = requireNonNull(attempt);
            if (!states.removeForRerun(before.message())) {
                throw new Parking.RefusedException(
                        "Someone else has just acted on message " + id + ". Look at it, and try again.");
            }
            boolean afterWait = before.trace().leg() != null;
            if (request.corrected() != null) {
                BodyWriter.replace(sql, id, afterWait ? BodyWriter.LEG : BodyWriter.CORRECTED, request.corrected());
            }
            if (afterWait) {
                Outbox.release(sql, id, null);
            }
            eventOf(before).addTo(sql, id);
        }

        @Override
        public void committed() {
            result.ids().add(id);
        }

        /** A message that was parked after its commit runs no route: its sends go back in line, and its wait starts again. */
        private void release(Sql sql, Recorded before) throws SQLException, IOException {
            MessageRecord message = Refusals.require(sql, id);
            Refusals.requireState(message, "retried", MessageState.PARKED);
            new MessageStates(sql, clock.instant()).release(message, WaitStore.of(sql, id));
            Outbox.release(sql, id, request.corrected());
            WaitStore.rearm(sql, id, clock.instant());
            eventOf(before).addTo(sql, id);
        }

        private Outcome runAgain(Recorded before, Batch batch) {
            MessageRecord message = before.message();
            if (message.state() == MessageState.DUPLICATE && !request.deliverDuplicates()) {
                throw new Parking.RefusedException("Message " + id + " is a duplicate"
                        + (before.arrival() == null ? "" : " of message " + message.parentId())
                        + ". To deliver it all the same, retry it as a duplicate: --duplicate.");
            }
            boolean allRepeats = message.state() == MessageState.FILTERED && request.rows() == RowChoice.ALL_ROWS;
            if (!allRepeats) {
                Refusals.requireState(
                        message, "retried", MessageState.PARKED, MessageState.DISCARDED, MessageState.DUPLICATE);
            }
            batch.choose(
                    message.state() == MessageState.DUPLICATE ? RowChoice.ALL_ROWS : request.rows(),
                    request.deliverDuplicates());
            MessageIdentity identity =
                    MessageIdentity.of(message, message.parentId(), before.arrival(), message.attempts() + 1);
            Leg leg = before.trace().leg();
            Optional<Body> corrected = Optional.ofNullable(request.corrected())
                    .or(() -> leg == null ? bodies.corrected(id) : bodies.leg(id));
            if (leg != null) {
                return batch.routeLeg(routerOf(message), identity, before.trace(), leg, corrected.orElse(Body.EMPTY));
            }
            Origin origin = before.trace().origin();
            if (corrected.isEmpty() && origin.needsCorrection() && !isUndelivered(message.parentId())) {
                throw new Parking.RefusedException("Message " + id + " holds what message " + message.parentId()
                        + " has delivered. Retry it with a body of only what is new.");
            }
            Body body = corrected.orElseGet(() -> original(before));
            String fingerprint = origin.fingerprintFor(body.checksum());
            String content = message.route() + " " + fingerprint;
            Long first = fingerprint == null
                    ? null
                    : deliveredInBatch.computeIfAbsent(content, unused -> deliveredAs(message.route(), fingerprint));
            if (first != null && !request.deliverDuplicates()) {
                return Outcome.duplicate(
                        MessageIdentity.of(message, first, before.arrival(), identity.attempt()), origin, body);
            }
            // A duplicate that is delivered on purpose leaves the fingerprint with the first.
            Outcome outcome = batch.route(
                    routerOf(message), identity, origin.withFingerprint(first == null ? fingerprint : null), body);
            if (fingerprint != null && outcome.claimsFingerprint()) {
                deliveredInBatch.putIfAbsent(content, id);
            }
            return outcome;
        }

        private Event eventOf(Recorded before) {
            MessageRecord message = before.message();
            String step = before.trace().failedStep() == null
                    ? ""
                    : " in " + before.trace().failedStep();
            return new Event(
                    clock.instant(),
                    request.actor(),
                    request.corrected() == null ? "retried" : "corrected and retried",
                    "attempt " + message.attempts() + " was " + message.state().label() + step + ": "
                            + message.reason());
        }
    }

    private Recorded read(long id) {
        return database.snapshot(sql ->
                new Recorded(Refusals.require(sql, id), Messages.trace(sql, id), DuplicateLookup.arrivalOf(sql, id)));
    }

    private @Nullable Long deliveredAs(String route, String fingerprint) {
        return database.read(sql -> sql.first(
                        "select message_id from waybill_fingerprint where route = ? and fingerprint = ?",
                        row -> row.getLong(1),
                        route,
                        fingerprint))
                .orElse(null);
    }

    private boolean isUndelivered(@Nullable Long id) {
        return id != null
                && database.read(sql -> Messages.find(sql, id))
                        .map(MessageRecord::state)
                        .filter(EnumSet.of(MessageState.PARKED, MessageState.DISCARDED)::contains)
                        .isPresent();
    }

    private Body original(Recorded recorded) {
        long id = recorded.message().id();
        Origin origin = recorded.trace().origin();
        return bodies.original(id, origin)
                .orElseThrow(() -> new Parking.RefusedException("The bytes of message " + id + " were in archive/"
                        + origin.archived() + ", which cannot be read as a file. Put it back, or give a body."));
    }

    private Router routerOf(MessageRecord message) {
        return routers.apply(message.route())
                .orElseThrow(() -> new Parking.RefusedException("Message " + message.id() + " belongs to the route "
                        + message.route() + ", which is no longer in config/routes."));
    }
}
