package waybill.delivery.work;

import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A thread that repeats one step: at once while there is work, after a rest when there is none, with back-off when it fails. */
public final class Worker {
    private static final Logger LOG = LoggerFactory.getLogger(Worker.class);
    private static final long FIRST_BACK_OFF_MILLIS = 100;
    private static final long LONGEST_BACK_OFF_MILLIS = 5_000;

    /** A bug does not pass by itself, and each try may repeat what came before it, such as a call. */
    private static final long LONGEST_BACK_OFF_AFTER_BUG_MILLIS = 300_000;

    @FunctionalInterface
    public interface Step {
        /** Returns whether there was anything to do. */
        boolean run() throws Exception;
    }

    private final String name;
    private final Step step;
    private final Duration rest;
    private final Health health;
    private final Thread thread;
    private final Semaphore wakeUps = new Semaphore(0);
    private final CountDownLatch stopRequest = new CountDownLatch(1);
    private String loggedBug = "";

    public Worker(String name, Step step, Duration rest, Health health) {
        this.name = name;
        this.step = step;
        this.rest = rest;
        this.health = health;
        this.thread = new Thread(this::loop, name);
        thread.setDaemon(true);
    }

    public Worker start() {
        thread.start();
        return this;
    }

    public void wake() {
        if (wakeUps.availablePermits() == 0) {
            wakeUps.release();
        }
    }

    /** Lets the step in hand finish, and starts no other. */
    public void requestStop() {
        stopRequest.countDown();
        wakeUps.release();
    }

    /** Returns false if the step in hand is still running after {@code patience}. */
    public boolean stop(Duration patience) {
        requestStop();
        try {
            thread.join(Math.max(1, patience.toMillis()));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        health.forget(name);
        return !thread.isAlive();
    }

    /** How long to wait after so many failures in a row. */
    static long backOffMillis(int failures, boolean bug) {
        return Math.min(
                FIRST_BACK_OFF_MILLIS << Math.min(failures - 1, 20),
                bug ? LONGEST_BACK_OFF_AFTER_BUG_MILLIS : LONGEST_BACK_OFF_MILLIS);
    }

    /** Returns whether it is a bug. */
    private boolean report(Throwable failure) {
        Optional<String> bug = Bugs.in(failure).map(Bugs::describe);
        if (bug.isPresent() && !bug.get().equals(loggedBug)) {
            loggedBug = bug.get();
            LOG.error("{} met a bug", name, failure);
        } else {
            LOG.debug("{} failed", name, failure);
        }
        if (stopRequest.getCount() > 0) {
            health.report(name, bug.orElseGet(() -> Causes.describe(failure)));
        }
        return bug.isPresent();
    }

    private void loop() {
        int failures = 0;
        try {
            while (stopRequest.getCount() > 0) {
                try {
                    wakeUps.drainPermits();
                    boolean worked = step.run();
                    health.clear(name);
                    failures = 0;
                    if (!worked && stopRequest.getCount() > 0) {
                        wakeUps.tryAcquire(rest.toMillis(), TimeUnit.MILLISECONDS);
                    }
                } catch (Exception | Error failure) {
                    if (stopRequest.await(backOffMillis(++failures, report(failure)), TimeUnit.MILLISECONDS)) {
                        return;
                    }
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
