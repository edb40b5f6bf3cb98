package waybill.delivery;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.Lock;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import waybill.delivery.internal.pipeline.ArrivalBatch;
import waybill.delivery.work.Causes;
import waybill.delivery.work.Claim;
import waybill.delivery.work.Health;
import waybill.delivery.work.OutageException;
import waybill.delivery.work.Overlap;
import waybill.delivery.work.Worker;

/** Feeds the batches of one source to the delivery path. */
public final class Intake<A extends Arrival> {
    private static final Duration LOAD_POLL = Duration.ofMillis(20);
    /** How long a stop waits for the source itself. A broker that hangs would keep it for minutes. */
    private static final Duration SOURCE_PATIENCE = Duration.ofSeconds(3);

    private final String route;
    private final String name;
    private final Source<A> source;
    private final Router router;
    private final DeliveryPath path;
    private final CrashGuard guard;
    private final Health health;
    private final Worker worker;
    private final Claim claim;
    private final AtomicInteger deliveries = new AtomicInteger();
    private Duration rest = LOAD_POLL;
    private @Nullable String unfinishedLoad;
    private volatile long emptySince = System.nanoTime();
    private @Nullable Exception unacknowledged;
    private volatile long sourcePatienceBegan;
    private volatile boolean stopping;

    public Intake(String route, Source<A> source, Router router, DeliveryPath path, CrashGuard guard, Health health) {
        this.route = route;
        this.name = route + " from " + source.name();
        this.source = source;
        this.router = router;
        this.path = path;
        this.guard = guard;
        this.health = health;
        this.claim = source.isForOneNode() ? path.runner.database().node().claim(name) : Claim.UNCONTESTED;
        this.worker = new Worker(name, this::step, LOAD_POLL, health);
    }

    /** @param longestRest how long to wait for a sign of life from an empty source before looking again */
    public void start(Duration longestRest) {
        rest = longestRest;
        worker.start();
    }

    public void requestStop() {
        if (!stopping) {
            sourcePatienceBegan = System.nanoTime();
            stopping = true;
        }
        worker.requestStop();
    }

    /** Finishes the batch in hand. If that takes longer than {@code patience}, it is left to be taken again. */
    public void stop(Duration patience) {
        requestStop();
        long end = System.nanoTime() + patience.toNanos();
        while (!worker.stop(LOAD_POLL)) {
            long now = System.nanoTime();
            boolean sourceHangs = deliveries.get() == 0 && now - sourcePatienceBegan > SOURCE_PATIENCE.toNanos();
            if (sourceHangs || now - end > 0 || Thread.currentThread().isInterrupted()) {
                closeOnceStopped();
                return;
            }
        }
        close();
    }

    /** A source is for one thread at a time. Left open, a queue's consumer would keep the messages that it has fetched. */
    private void closeOnceStopped() {
        Thread closing = new Thread(
                () -> {
                    if (worker.stop(Duration.ofMillis(Long.MAX_VALUE))) {
                        close();
                    }
                },
                "closing " + name);
        closing.setDaemon(true);
        closing.start();
    }

    private void close() {
        source.close();
        claim.release();
    }

    /** Whether a look at the source that began after {@code nanoTime} has found nothing. */
    public boolean wasEmptyAfter(long nanoTime) {
        return emptySince - nanoTime > 0;
    }

    /** Takes one batch, or all those of a backlog, commits and acknowledges. Returns how many messages it took. */
    public int pollOnce() throws Exception {
        long began = System.nanoTime();
        boolean acknowledged = false;
        try {
            List<A> batch = source.take();
            if (batch.isEmpty() && !source.isHoldingBack()) {
                emptySince = began;
                unacknowledged = null;
            }
            int taken = batch.isEmpty() ? 0 : deliverFrom(batch);
            acknowledged = true;
            return taken;
        } finally {
            if (!acknowledged) {
                source.release();
            }
        }
    }

    /** In a backlog, each batch is committed and acknowledged on another thread while the next is routed. */
    private int deliverFrom(List<A> first) throws Exception {
        int taken = first.size();
        ArrivalBatch<A> routed = route(first);
        while (routed.endsAtCommit() && source.hasBacklog() && mayGoOn()) {
            ArrivalBatch<A> before = routed;
            try (Overlap finishing = new Overlap()) {
                List<A> next;
                try {
                    next = source.take();
                } finally {
                    finishing.start(() -> finishUnchecked(before));
                }
                if (next.isEmpty()) {
                    finishing.await();
                    return taken;
                }
                if (before.mayBeRepeatedIn(next)) {
                    finishing.await();
                }
                taken += next.size();
                routed = route(next);
                awaitOrDrop(finishing, routed);
            }
            health.clear(name);
        }
        finish(routed);
        return taken;
    }

    private boolean mayGoOn() {
        return !stopping && health.intakeHold().isEmpty();
    }

    private static void awaitOrDrop(Overlap finishing, ArrivalBatch<?> behind) {
        try {
            finishing.await();
        } catch (RuntimeException | Error e) {
            behind.close();
            throw e;
        }
    }

    private ArrivalBatch<A> route(List<A> batch) {
        Boundary.TAKEN.reached();
        return delivering(() -> new ArrivalBatch<>(path.runner, route, router, batch, guard));
    }

    private void finishUnchecked(ArrivalBatch<A> routed) {
        try {
            finish(routed);
        } catch (Exception e) {
            throw e instanceof RuntimeException failure ? failure : new OutageException(Causes.describe(e), e);
        }
    }

    private void finish(ArrivalBatch<A> routed) throws Exception {
        Lock unacknowledgedBatch = path.acknowledgements.readLock();
        unacknowledgedBatch.lock();
        try {
            List<Receipt<A>> receipts;
            try (routed) {
                receipts = delivering(routed::commit);
            }
            unfinishedLoad = routed.loadId();
            acknowledge(receipts);
        } finally {
            unacknowledgedBatch.unlock();
        }
        Boundary.ACKNOWLEDGED.reached();
    }

    /** While this runs, a stop that takes long is waiting for a route or a commit, and not for a source that hangs. */
    private <T> T delivering(Supplier<T> work) {
        deliveries.incrementAndGet();
        try {
            return work.get();
        } finally {
            sourcePatienceBegan = System.nanoTime();
            deliveries.decrementAndGet();
        }
    }

    private void acknowledge(List<Receipt<A>> receipts) throws Exception {
        claim.confirm();
        try {
            source.acknowledge(receipts);
            unacknowledged = null;
        } catch (Exception e) {
            unacknowledged = e;
            throw e;
        }
    }

    private boolean step() throws Exception {
        Optional<String> hold = health.intakeHold();
        if (hold.isPresent()) {
            throw new OutageException(hold.get());
        }
        // Waiting for a large message keeps the order of delivery, and bounds what is staged.
        if (unfinishedLoad != null && path.loader.isLoading(unfinishedLoad)) {
            return false;
        }
        unfinishedLoad = null;
        if (!claim.hold()) {
            emptySince = System.nanoTime();
            Thread.sleep(rest.toMillis());
        } else if (pollOnce() == 0) {
            // Files that could not be archived have to settle again, and that pause is no recovery.
            if (unacknowledged != null) {
                throw unacknowledged;
            }
            source.await(rest);
        }
        return true;
    }
}
