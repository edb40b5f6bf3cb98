package waybill.delivery;

import static java.util.Objects.requireNonNull;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import waybill.delivery.record.MessageState;
import waybill.delivery.record.Origin;
import waybill.delivery.store.Database;
import waybill.delivery.work.Health;
import waybill.delivery.work.Node;
import waybill.delivery.work.OutageException;
import waybill.delivery.work.Worker;

/** The way that every message takes: route it, commit it with its batch, and hand its sends to the relay. */
public final class DeliveryPath {
    private static final Logger LOG = LoggerFactory.getLogger(DeliveryPath.class);
    /** A batch is cut short when its effects hold this much memory. */
    private static final long BATCH_WEIGHT = 4 * Handling.CHUNK_WEIGHT;

    /** A large message that is in its route, and how far it has got. */
    public record InHand(String route, String name, long size, long rows, long parts) {}

    private final Set<Handling> inHand = ConcurrentHashMap.newKeySet();
    private final Database database;
    private final Clock clock;
    private final Consumer<Set<String>> onSends;
    private final MessageIds ids;
    private final Tally tally = new Tally();
    private final Loader loader;
    private final Worker loading;
    private final Set<String> abandoned = ConcurrentHashMap.newKeySet();

    /** @param onSends told of the targets that have new outbox entries */
    public DeliveryPath(Database database, Clock clock, Health health, Consumer<Set<String>> onSends) {
        this.database = database;
        this.clock = clock;
        this.onSends = onSends;
        this.ids = new MessageIds(database);
        this.loader = new Loader(database, clock, tally, this::committed);
        Worker.Step load = database.node().claim("loads").whileBusy(this::isLoading, loader::loadOnce);
        this.loading = new Worker(
                "loader",
                () -> {
                    removeAbandoned();
                    return load.run();
                },
                Duration.ofSeconds(1),
                health);
    }

    /** For a bus: clears what a crash left half staged, and goes on with the loads. */
    public void start() {
        loader.abandonOrphans();
        loading.start();
    }

    public void stop(Duration patience) {
        loading.stop(patience);
        try {
            ids.giveBack();
        } catch (OutageException e) {
            LOG.debug("The unused ids stay a gap", e);
        }
    }

    public List<InHand> inHand() {
        return inHand.stream()
                .filter(handling -> handling.body().size() > Body.IN_MEMORY_BYTES)
                .map(Handling::progress)
                .toList();
    }

    public Tally tally() {
        return tally;
    }

    /** Applies one chunk of each large message. Returns whether there were any. */
    public boolean loadOnce() {
        removeAbandoned();
        return loader.loadOnce();
    }

    private void removeAbandoned() {
        for (String loadId : List.copyOf(abandoned)) {
            loader.abandon(loadId);
            abandoned.remove(loadId);
        }
        if (database.node().isShared()) {
            loader.abandonOrphans();
        }
    }

    Node node() {
        return database.node();
    }

    public boolean isLoading() {
        return !loader.isIdle();
    }

    boolean isLoading(String loadId) {
        return loader.isLoading(loadId);
    }

    /** The caller commits it, and closes it. */
    <A extends Arrival> RoutedBatch<A> route(String route, Router router, List<A> batch, CrashGuard guard) {
        Known known = database.read(sql -> Known.lookUp(sql, route, batch));
        Batch work = begin(guard::progress);
        RoutedBatch<A> routed = new RoutedBatch<>(batch, work);
        try {
            for (A arrival : batch) {
                Known.Earlier earlier = known.arrival(arrival.key());
                if (earlier != null) {
                    routed.addKnown(arrival, earlier);
                } else if (routed.weight() < BATCH_WEIGHT) {
                    Outcome outcome;
                    try {
                        outcome = handle(route, router, arrival, known, work.load, guard);
                    } catch (OutageException e) {
                        if (!routed.hasOutcomes()) {
                            throw e;
                        }
                        // Those before it may have called a partner, and must not do so again at every try.
                        break;
                    }
                    if (arrival.isUnchanged()) {
                        known.add(outcome);
                        routed.add(arrival, outcome);
                    }
                }
            }
            Boundary.ROUTED.reached();
            return routed;
        } catch (RuntimeException | Error e) {
            routed.close();
            throw e;
        }
    }

    /** Delivers one message that has no source to acknowledge, and returns its id. */
    public long deliverNow(String route, Router router, Arrival arrival) {
        try (RoutedBatch<Arrival> routed = route(route, router, List.of(arrival), CrashGuard.none())) {
            return routed.commit().get(0).messageId();
        }
    }

    Batch begin(Runnable onProgress) {
        return new Batch(new Load(database, ids, onProgress));
    }

    private Outcome handle(String route, Router router, Arrival arrival, Known known, Load load, CrashGuard guard) {
        long id = ids.next();
        Instant now = clock.instant();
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
        Long original = refusal == null ? known.original(arrival.fingerprint()) : null;
        Heading heading = new Heading(
                id,
                route,
                arrival.name(),
                original == null ? arrival.changeOf() : original,
                arrival.key(),
                now.toEpochMilli(),
                1);
        if (refusal != null) {
            return Outcome.unrouted(heading, MessageState.PARKED, refusal, origin, body);
        }
        if (original != null) {
            return Outcome.unrouted(heading, MessageState.DUPLICATE, duplicateOf(original), origin, body);
        }
        Handling handling = new Handling(heading, origin, requireNonNull(body), load);
        guard.enter(arrival.key());
        inHand.add(handling);
        try {
            router.route(handling);
            return handling.finish();
        } finally {
            inHand.remove(handling);
            guard.leave();
        }
    }

    static String duplicateOf(long original) {
        return "The route has already delivered the same content, as message " + original + ".";
    }

    private void committed(BatchWriter writer) {
        tally.add(writer.written());
        onSends.accept(writer.targets());
    }

    /** One batch between its first message and its commit. Closing it without a commit drops what it staged. */
    final class Batch implements AutoCloseable {
        final Load load;
        private boolean done;

        private Batch(Load load) {
            this.load = load;
        }

        /** Writes the outcomes between two changes of the same transaction. */
        List<Outcome> commit(List<Outcome> outcomes, Database.Change first, Database.Change last) {
            load.awaitStaged();
            BatchWriter writer = database.write(sql -> {
                first.run(sql);
                load.dropUnfinished(sql);
                BatchWriter batchWriter = new BatchWriter(sql, clock.instant());
                batchWriter.write(outcomes);
                last.run(sql);
                load.commit(sql);
                Boundary.WRITTEN.reached();
                return batchWriter;
            });
            done = true;
            Boundary.COMMITTED.reached();
            committed(writer);
            return writer.written();
        }

        @Override
        public void close() {
            load.end();
            String loadId = load.id();
            if (loadId != null) {
                if (!done) {
                    abandoned.add(loadId);
                }
                loading.wake();
            }
        }
    }
}
