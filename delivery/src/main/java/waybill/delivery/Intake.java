package waybill.delivery;

import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;
import waybill.delivery.work.Health;
import waybill.delivery.work.Worker;

/** Feeds the batches of one source to the delivery path. */
public final class Intake<A extends Arrival> {
    private static final Duration LOAD_POLL = Duration.ofMillis(20);

    private final String route;
    private final Source<A> source;
    private final Router router;
    private final DeliveryPath path;
    private final CrashGuard guard;
    private final Worker worker;
    private Duration rest = LOAD_POLL;
    private @Nullable String unfinishedLoad;
    private volatile long emptySince = System.nanoTime();

    public Intake(String route, Source<A> source, Router router, DeliveryPath path, CrashGuard guard, Health health) {
        this.route = route;
        this.source = source;
        this.router = router;
        this.path = path;
        this.guard = guard;
        this.worker = new Worker(route + " from " + source.name(), this::step, LOAD_POLL, health);
    }

    /** @param longestRest how long to wait for a sign of life from an empty source before looking again */
    public void start(Duration longestRest) {
        rest = longestRest;
        worker.start();
    }

    public void requestStop() {
        worker.requestStop();
    }

    /** Finishes the batch in hand. If that takes longer than {@code patience}, it is left to be taken again. */
    public void stop(Duration patience) {
        if (worker.stop(patience)) {
            source.close();
        }
    }

    /** Whether a look at the source that began after {@code nanoTime} has found nothing. */
    public boolean wasEmptyAfter(long nanoTime) {
        return emptySince - nanoTime > 0;
    }

    /** Takes one batch, commits it and acknowledges it. Returns how many messages it took. */
    public int pollOnce() throws Exception {
        long began = System.nanoTime();
        boolean acknowledged = false;
        try {
            List<A> batch = source.take();
            if (batch.isEmpty()) {
                if (!source.isHoldingBack()) {
                    emptySince = began;
                }
            } else {
                Boundary.TAKEN.reached();
                DeliveryPath.Delivered<A> delivered = path.deliver(route, router, batch, guard);
                unfinishedLoad = delivered.loadId();
                source.acknowledge(delivered.receipts());
                Boundary.ACKNOWLEDGED.reached();
            }
            acknowledged = true;
            return batch.size();
        } finally {
            if (!acknowledged) {
                source.release();
            }
        }
    }

    private boolean step() throws Exception {
        // Waiting for a large message keeps the order of delivery, and bounds what is staged.
        if (unfinishedLoad != null && path.isLoading(unfinishedLoad)) {
            return false;
        }
        unfinishedLoad = null;
        if (pollOnce() == 0) {
            source.await(rest);
        }
        return true;
    }
}
