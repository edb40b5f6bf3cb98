package waybill.delivery;

import java.io.IOException;
import java.sql.SQLException;
import java.time.Clock;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import waybill.delivery.record.Event;
import waybill.delivery.record.Leg;
import waybill.delivery.record.MessageQuery;
import waybill.delivery.record.MessageRecord;
import waybill.delivery.record.MessageState;
import waybill.delivery.record.Messages;
import waybill.delivery.record.Origin;
import waybill.delivery.record.Trace;
import waybill.delivery.store.Database;
import waybill.delivery.store.Sql;

/** What people do with messages that are on record: retry, discard, replay. It works beside a running bus. */
public final class Parking {
    private static final int BATCH = 200;

    /** A request that does not fit the message's state. The message says why, and what would work. */
    public static final class RefusedException extends RuntimeException {
        RefusedException(String message) {
            super(message);
        }
    }

    /**
     * Who asks for a retry, and how.
     *
     * @param corrected a body to run instead; the original stays on record
     * @param deliverDuplicates whether content that the route has delivered before is to be delivered again
     */
    public record Retry(String actor, @Nullable Body corrected, boolean deliverDuplicates) {}

    /** @param refusals why each of the other messages was left as it is */
    public record Retried(List<Long> ids, List<String> refusals) {}

    private record Held(MessageRecord message, Trace trace) {}

    private final Database database;
    private final StoredBodies bodies;
    private final DeliveryPath path;
    private final Function<String, Optional<Router>> routers;
    private final Clock clock;

    public Parking(
            Database database,
            StoredBodies bodies,
            DeliveryPath path,
            Function<String, Optional<Router>> routers,
            Clock clock) {
        this.database = database;
        this.bodies = bodies;
        this.path = path;
        this.routers = routers;
        this.clock = clock;
    }

    /** Runs the messages through today's routes, in batches. Each keeps its id. */
    public Retried retry(List<Long> ids, Retry request) {
        Retried result = new Retried(new ArrayList<>(), new ArrayList<>());
        Deque<Long> left = new ArrayDeque<>(new LinkedHashSet<>(ids));
        while (!left.isEmpty()) {
            retryBatch(left, request, result);
        }
        return result;
    }

    /** Runs a finished message again as a new one, and returns the new id. */
    public long replay(long id, String actor) {
        Held earlier = held(database, id);
        requireState(earlier.message(), "replayed", MessageState.DELIVERED, MessageState.FILTERED);
        Origin origin = earlier.trace().origin();
        Optional<Body> corrected = bodies.corrected(id);
        Body body = corrected.orElseGet(() -> original(earlier));
        if (corrected.isEmpty()
                && origin.checksum() != null
                && !origin.checksum().equals(body.checksum())) {
            throw new RefusedException("The file of message " + id + ", archive/" + origin.archived()
                    + ", has changed since it was delivered. Drop it as a new one.");
        }
        try (DeliveryPath.Batch batch = path.begin(() -> {})) {
            long newId = batch.load.nextId();
            MessageRecord message = earlier.message();
            Handling handling = new Handling(
                    new Heading(newId, message.route(), message.name(), id, null, clock.millis(), 1),
                    new Origin(
                            "a replay of message " + id,
                            body.size(),
                            body.checksum(),
                            body.isText(),
                            corrected.isEmpty() ? origin.archived() : null,
                            origin.headers(),
                            origin.entry(),
                            null,
                            false),
                    body,
                    batch.load);
            routerOf(message).route(handling);
            batch.commit(
                    List.of(handling.finish()),
                    sql -> {
                        new Event(clock.instant(), actor, "replayed", "as message " + newId).addTo(sql, id);
                        new Event(clock.instant(), actor, "replayed", "from message " + id).addTo(sql, newId);
                    },
                    sql -> {});
            return newId;
        }
    }

    /** Gives up on parked or waiting messages: all of these, or none if one is neither. Their bytes stay on record. */
    public static void discard(Database database, List<Long> ids, Event event) {
        database.change(sql -> {
            for (long id : new LinkedHashSet<>(ids)) {
                MessageRecord message = Messages.find(sql, id).orElseThrow(() -> noSuch(id));
                requireState(message, "discarded", MessageState.PARKED, MessageState.WAITING);
                if (message.state() == MessageState.WAITING) {
                    Holds.endWait(sql, message, event.at());
                }
                String reason = message.reason() + "\n" + event.detail();
                sql.update(
                        "update waybill_message set state = 'discarded', finished_at = ?, search_text = ? where id = ?",
                        event.at().toEpochMilli(),
                        MessageQuery.searchText(
                                message.name(), Messages.trace(sql, id).keys(), reason),
                        id);
                Holds.drop(sql, id);
                event.addTo(sql, id);
            }
        });
    }

    /**
     * Parks a message whose send keeps failing, so that those behind it go on. What it has delivered stays delivered, and
     * a retry sends only the rest. The sends of a message that has been discarded are given up.
     */
    public static void park(Database database, long id, Event event) {
        database.change(sql -> {
            MessageRecord message = Messages.find(sql, id).orElseThrow(() -> noSuch(id));
            if (sql.number("select count(*) from waybill_chunk where message_id = ?", id) > 0) {
                throw new RefusedException("Message " + id + " is still loading. Park it once that has ended.");
            }
            List<String> held = Outbox.hold(sql, id);
            if (held.isEmpty()) {
                List<String> shared = Outbox.targetsOf(sql, id);
                throw new RefusedException(
                        shared.isEmpty()
                                ? "Message " + id + " is " + message.state().label()
                                        + ", and has no send that could hold up others."
                                : "Message " + id + " goes to " + String.join(" and ", shared)
                                        + " together with others, and they all wait"
                                        + " for that target, not for this message. See waybill status, and mend the target.");
            }
            String cause = sql.first(
                            "select detail from waybill_event where message_id = ? and action = 'send failed' order by id desc limit 1",
                            row -> " The last try failed at " + row.getString(1),
                            id)
                    .orElse("");
            if (message.state() == MessageState.DISCARDED) {
                Holds.drop(sql, id);
            } else {
                Holds.park(
                        sql,
                        id,
                        "It was parked by " + event.actor() + " on its way to " + String.join(" and ", held)
                                + ". Retry it to send it again, or discard it." + cause,
                        held.get(0),
                        event.at());
            }
            event.addTo(sql, id);
        });
    }

    private void retryBatch(Deque<Long> left, Retry request, Retried result) {
        List<Held> taken = new ArrayList<>();
        List<Outcome> outcomes = new ArrayList<>();
        Map<String, Long> deliveredHere = new HashMap<>();
        try (DeliveryPath.Batch batch = path.begin(() -> {})) {
            long weight = 0;
            while (!left.isEmpty() && outcomes.size() < BATCH && weight < 2 * Handling.CHUNK_WEIGHT) {
                try {
                    Held held = held(database, left.removeFirst());
                    if (held.trace().held()) {
                        release(held, request);
                        result.ids().add(held.message().id());
                        continue;
                    }
                    Outcome outcome = runAgain(held, request, batch.load, deliveredHere);
                    taken.add(held);
                    outcomes.add(outcome);
                    weight += outcome.weight();
                } catch (RefusedException e) {
                    result.refusals().add(String.valueOf(e.getMessage()));
                }
            }
            if (!outcomes.isEmpty()) {
                Replacement replacement = new Replacement();
                batch.commit(
                        outcomes,
                        sql -> {
                            for (Held held : taken) {
                                makeWay(sql, held, request, replacement);
                            }
                        },
                        replacement::restoreOpenWork);
            }
        }
        outcomes.forEach(outcome -> result.ids().add(outcome.id()));
    }

    /** For a message that was parked after its commit. */
    private void release(Held held, Retry request) {
        long id = held.message().id();
        database.change(sql -> {
            MessageRecord message = Messages.find(sql, id).orElseThrow(() -> noSuch(id));
            requireState(message, "retried", MessageState.PARKED);
            Holds.unpark(sql, message, held.trace());
            Holds.release(sql, id, request.corrected(), clock.instant());
            retried(held, request).addTo(sql, id);
        });
    }

    private Outcome runAgain(Held held, Retry request, Load load, Map<String, Long> deliveredHere) {
        MessageRecord message = held.message();
        if (message.state() == MessageState.DUPLICATE && !request.deliverDuplicates()) {
            throw new RefusedException("Message " + message.id() + " is a duplicate of message " + message.parentId()
                    + ". To deliver it all the same, retry it as a duplicate: --duplicate.");
        }
        requireState(message, "retried", MessageState.PARKED, MessageState.DISCARDED, MessageState.DUPLICATE);
        Heading same = database.read(sql -> Replacement.headingOf(sql, message, message.attempts() + 1));
        Leg leg = held.trace().leg();
        if (leg != null) {
            Body body = Optional.ofNullable(request.corrected())
                    .or(() -> bodies.leg(message.id()))
                    .orElse(Body.EMPTY);
            return Replacement.runLeg(routerOf(message), same, held.trace(), leg, body, load);
        }
        Optional<Body> corrected = Optional.ofNullable(request.corrected()).or(() -> bodies.corrected(message.id()));
        Origin origin = held.trace().origin();
        if (corrected.isEmpty() && origin.needsCorrection() && !isUndelivered(message.parentId())) {
            throw new RefusedException("Message " + message.id() + " holds what message " + message.parentId()
                    + " has delivered. Retry it with a body of only what is new.");
        }
        Body body = corrected.orElseGet(() -> original(held));
        String fingerprint = origin.fingerprintFor(body.checksum());
        String identity = message.route() + " " + fingerprint;
        Long first = fingerprint == null
                ? null
                : deliveredHere.computeIfAbsent(identity, unused -> deliveredAs(message.route(), fingerprint));
        boolean duplicate = first != null && !request.deliverDuplicates();
        Heading heading = new Heading(
                message.id(),
                message.route(),
                message.name(),
                duplicate ? first : message.parentId(),
                same.arrival(),
                message.receivedAt().toEpochMilli(),
                message.attempts() + 1);
        if (first != null && duplicate) {
            return Outcome.unrouted(heading, MessageState.DUPLICATE, DeliveryPath.duplicateOf(first), origin, body);
        }
        // A duplicate that is delivered on purpose leaves the fingerprint with the first.
        Handling handling =
                new Handling(heading, origin.withFingerprint(first == null ? fingerprint : null), body, load);
        routerOf(message).route(handling);
        Outcome outcome = handling.finish();
        if (fingerprint != null && outcome.claimsFingerprint()) {
            deliveredHere.putIfAbsent(identity, outcome.id());
        }
        return outcome;
    }

    /** Removes the attempt before, which the new outcome replaces, and keeps what it said as an event. */
    private void makeWay(Sql sql, Held held, Retry request, Replacement replacement) throws SQLException, IOException {
        long id = held.message().id();
        if (!replacement.remove(sql, held.message())) {
            throw new RefusedException("Someone else has just acted on message " + id + ". Look at it, and try again.");
        }
        if (request.corrected() != null) {
            StoredBodies.replace(
                    sql,
                    id,
                    held.trace().leg() == null ? StoredBodies.CORRECTED : StoredBodies.LEG,
                    request.corrected());
        }
        if (held.trace().leg() != null) {
            Holds.release(sql, id, null, clock.instant());
        }
        retried(held, request).addTo(sql, id);
    }

    private Event retried(Held held, Retry request) {
        MessageRecord message = held.message();
        String step =
                held.trace().failedStep() == null ? "" : " in " + held.trace().failedStep();
        String before =
                "attempt " + message.attempts() + " was " + message.state().label() + step + ": " + message.reason();
        return new Event(
                clock.instant(),
                request.actor(),
                request.corrected() == null ? "retried" : "corrected and retried",
                before);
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

    private Body original(Held held) {
        long id = held.message().id();
        Origin origin = held.trace().origin();
        return bodies.original(id, origin)
                .orElseThrow(() -> new RefusedException("The bytes of message " + id + " were in archive/"
                        + origin.archived() + ", which cannot be read as a file. Put it back, or give a body."));
    }

    private Router routerOf(MessageRecord message) {
        return routers.apply(message.route())
                .orElseThrow(() -> new RefusedException("Message " + message.id() + " belongs to the route "
                        + message.route() + ", which is no longer in config/routes."));
    }

    private static Held held(Database database, long id) {
        return database.snapshot(
                sql -> new Held(Messages.find(sql, id).orElseThrow(() -> noSuch(id)), Messages.trace(sql, id)));
    }

    private static void requireState(MessageRecord message, String action, MessageState... allowed) {
        if (!List.of(allowed).contains(message.state())) {
            throw new RefusedException("Message " + message.id() + " is "
                    + message.state().label() + ", and only a " + allowed[0].label() + " message can be " + action + "."
                    + (message.state() == MessageState.DELIVERED && action.equals("retried")
                            ? " To deliver it once more, replay it."
                            : "")
                    + (message.state() == MessageState.PENDING ? " If its send keeps failing, park it first." : ""));
        }
    }

    private static RefusedException noSuch(long id) {
        return new RefusedException("There is no message " + id + ".");
    }
}
