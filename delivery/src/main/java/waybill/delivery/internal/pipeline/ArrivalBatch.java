package waybill.delivery.internal.pipeline;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import waybill.delivery.Arrival;
import waybill.delivery.Body;
import waybill.delivery.CrashGuard;
import waybill.delivery.Receipt;
import waybill.delivery.Router;
import waybill.delivery.internal.ParkCause;
import waybill.delivery.internal.WriteLock;
import waybill.delivery.internal.effects.MessageIdentity;
import waybill.delivery.internal.effects.Outcome;
import waybill.delivery.internal.messages.DuplicateLookup;
import waybill.delivery.record.MessageState;
import waybill.delivery.record.Origin;

/** What a source has handed over, after its route. Nothing has come of it until {@link #commit}, and closing it before drops it. */
public final class ArrivalBatch<A extends Arrival> implements AutoCloseable {
    private static final long NO_MESSAGE = 0;

    private final BatchRunner runner;
    private final String route;
    private final Router router;
    private final CrashGuard guard;
    private final List<A> arrivals;
    private final DuplicateLookup recorded;
    private final List<Receipt<A>> receipts = new ArrayList<>();
    private final Batch batch;

    /** Routes the arrivals that are not on record yet. */
    public ArrivalBatch(BatchRunner runner, String route, Router router, List<A> arrivals, CrashGuard guard) {
        this.runner = runner;
        this.route = route;
        this.router = router;
        this.guard = guard;
        this.arrivals = arrivals;
        recorded = runner.database().read(sql -> DuplicateLookup.lookUp(sql, route, arrivals));
        batch = runner.route(
                arrivals.stream()
                        .<Task>map(arrival -> into -> take(arrival, into))
                        .toList(),
                guard::progress);
    }

    /** Returns a receipt for each arrival that its source may now let go of. */
    public List<Receipt<A>> commit() {
        // A message that pauses may be the reply that an earlier one waits for.
        boolean pauses = batch.outcomes.stream().anyMatch(ArrivalBatch::pauses);
        runner.commit(batch, pauses ? WriteLock.RECORD : WriteLock.NEW_MESSAGES);
        return receipts;
    }

    /** Whether its commit is the end of it. If not, the messages behind it must wait, to keep their order. */
    public boolean endsAtCommit() {
        return receipts.size() == arrivals.size() && batch.load.id() == null;
    }

    /** Whether one of these may be a repeat of one of its own. Only the commit shows if that makes it a duplicate. */
    public boolean mayBeRepeatedIn(List<A> later) {
        Set<@Nullable String> identities = new HashSet<>();
        for (A arrival : arrivals) {
            identities.add(arrival.key());
            identities.add(arrival.fingerprint());
        }
        identities.remove(null);
        return later.stream()
                .anyMatch(arrival -> identities.contains(arrival.key()) || identities.contains(arrival.fingerprint()));
    }

    /** Set if effects are still to be loaded after the commit. */
    public @Nullable String loadId() {
        return batch.outcomes.isEmpty() ? null : batch.load.id();
    }

    @Override
    public void close() {
        batch.close();
    }

    private static boolean pauses(Outcome outcome) {
        return outcome.effects().pause != null
                || outcome.effects().parts.stream().anyMatch(ArrivalBatch::pauses);
    }

    private Optional<Outcome> take(A arrival, Batch into) {
        DuplicateLookup.Earlier earlier = recorded.arrival(arrival.key());
        if (earlier != null) {
            receipts.add(new Receipt<>(arrival, earlier.messageId(), earlier.archived()));
            return Optional.empty();
        }
        Outcome outcome = outcomeOf(arrival, into);
        if (!arrival.isUnchanged()) {
            return Optional.empty();
        }
        if (outcome.state() == MessageState.FILTERED && !arrival.isKeptIfEmpty()) {
            receipts.add(new Receipt<>(arrival, NO_MESSAGE, null));
            return Optional.empty();
        }
        recorded.add(outcome);
        receipts.add(
                new Receipt<>(arrival, outcome.id(), outcome.trace().origin().archived()));
        return Optional.of(outcome);
    }

    private Outcome outcomeOf(A arrival, Batch into) {
        long id = into.nextId();
        Instant now = runner.clock().instant();
        Body body = arrival.body();
        Origin origin = new Origin(
                arrival.source(),
                body == null ? 0 : body.size(),
                body == null ? null : body.checksum(),
                body != null && body.isText(),
                arrival.archiveName(id, now),
                arrival.headers(),
                arrival.entry(),
                arrival.fingerprint(),
                arrival.changeOf() != null);
        String refusal = arrival.refusal() != null ? arrival.refusal() : guard.refusal(arrival.key());
        Long original = refusal == null ? recorded.original(arrival.fingerprint()) : null;
        MessageIdentity identity = new MessageIdentity(
                id,
                route,
                arrival.name(),
                original == null ? arrival.changeOf() : original,
                arrival.key(),
                now.toEpochMilli(),
                1);
        if (refusal != null) {
            return Outcome.refused(
                    identity,
                    arrival.refusal() != null ? arrival.refusalCause() : ParkCause.CRASH,
                    refusal,
                    origin,
                    body);
        }
        if (original != null) {
            return Outcome.duplicate(identity, origin, body);
        }
        if (into.outcomes.isEmpty()) {
            into.load.allowEarlyRowsOf(id);
        }
        guard.enter(arrival.key());
        try {
            return into.route(router, identity, origin, requireNonNull(body));
        } finally {
            guard.leave();
        }
    }
}
