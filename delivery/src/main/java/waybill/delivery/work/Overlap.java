package waybill.delivery.work;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** Does one job at a time on another thread, while the caller prepares the next. One thread calls it. */
public final class Overlap implements AutoCloseable {
    private static final ExecutorService THREADS = Executors.newCachedThreadPool(job -> {
        Thread thread = new Thread(job, "overlap");
        thread.setDaemon(true);
        return thread;
    });

    private CompletableFuture<Void> running = CompletableFuture.completedFuture(null);

    /** Waits for the job before, as {@link #await} does. */
    public void start(Runnable job) {
        await();
        running = CompletableFuture.runAsync(job, THREADS);
    }

    /** Throws what a job threw, now and at every later call: the jobs behind it must not run. */
    public void await() {
        try {
            running.join();
        } catch (CompletionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException failure ? failure : e;
        }
    }

    /** Waits for the job in hand, however it ends. */
    @Override
    public void close() {
        running.exceptionally(toldByAwait -> null).join();
    }
}
