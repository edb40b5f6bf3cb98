package waybill.delivery;

import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import waybill.delivery.internal.Internal;
import waybill.delivery.internal.collecting.Collector;
import waybill.delivery.internal.collecting.Holder;
import waybill.delivery.internal.messages.MessageIds;
import waybill.delivery.internal.pipeline.ArrivalBatch;
import waybill.delivery.internal.pipeline.BatchRunner;
import waybill.delivery.internal.staging.ChunkLoader;
import waybill.delivery.store.Database;
import waybill.delivery.work.Health;
import waybill.delivery.work.OutageException;

/** The way that every message takes: route it, commit it with its batch, and hand its sends to the relay. */
public final class DeliveryPath {
    private static final Logger LOG = LoggerFactory.getLogger(DeliveryPath.class);

    /** A large message that is in its route, and how far it has got. */
    public record InHand(String route, String name, long size, long rows, long parts) {}

    final BatchRunner runner;
    final ChunkLoader loader;

    /** Each source shares it from the commit of a batch to its acknowledgement. */
    final ReadWriteLock acknowledgements = new ReentrantReadWriteLock();

    private final MessageIds ids;
    private final Tally tally = new Tally();

    /** @param onSends told of the targets that have new outbox entries */
    public DeliveryPath(Database database, Clock clock, Health health, Consumer<Set<String>> onSends) {
        ids = new MessageIds(database);
        loader = new ChunkLoader(database, clock, health, ids, tally, onSends);
        runner = new BatchRunner(database, clock, tally, loader, onSends);
    }

    /** For a bus: clears what a crash left half staged, and goes on with the loads. */
    public void start() {
        loader.start();
    }

    public void stop(Duration patience) {
        loader.stop(patience);
        try {
            ids.giveBack();
        } catch (OutageException e) {
            LOG.debug("The unused ids stay a gap", e);
        }
    }

    public List<InHand> inHand() {
        return runner.inHand().stream()
                .filter(handling -> handling.body().size() > Body.IN_MEMORY_BYTES)
                .map(Handling::progress)
                .toList();
    }

    public Tally tally() {
        return tally;
    }

    /** Applies one chunk of each large message. Returns whether there were any. */
    public boolean loadOnce() {
        return loader.loadOnce();
    }

    public boolean isLoading() {
        return !loader.isIdle();
    }

    /** @param steps finds an aggregate or a resequence of today's routes by its name */
    @Internal
    public Collector collector(
            Health health, Function<String, Optional<Holder.Step>> steps, Supplier<Set<String>> stoppedRoutes) {
        return new Collector(runner, health, steps, stoppedRoutes);
    }

    /**
     * Runs the work while nothing is committed, by this process or another, and every source has let go of what is on record.
     *
     * @throws OutageException if a batch is still not acknowledged after {@code patience}
     */
    @Internal
    public void pauseFor(Duration patience, Database.Change work) throws InterruptedException {
        if (!acknowledgements.writeLock().tryLock(patience.toMillis(), TimeUnit.MILLISECONDS)) {
            throw new OutageException(
                    "A source has not acknowledged its batch for " + patience.toSeconds() + " seconds.");
        }
        try {
            runner.database().change(work);
        } finally {
            acknowledgements.writeLock().unlock();
        }
    }

    /** Delivers one message that has no source to acknowledge, and returns its id. */
    public long deliverNow(String route, Router router, Arrival arrival) {
        try (ArrivalBatch<Arrival> routed =
                new ArrivalBatch<>(runner, route, router, List.of(arrival), CrashGuard.none())) {
            return routed.commit().get(0).messageId();
        }
    }
}
