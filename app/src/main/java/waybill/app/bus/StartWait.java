package waybill.app.bus;

import java.io.IOException;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import waybill.delivery.work.Health;

/** Repeats a step of the start for as long as an outage is in its way, or until the process is told to stop. */
final class StartWait implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(StartWait.class);
    private static final Duration PAUSE = Duration.ofSeconds(1);

    @FunctionalInterface
    interface Step<T> {
        T run() throws IOException;
    }

    private final Health health;
    private final Runnable requirePatience;
    private final CountDownLatch signal = new CountDownLatch(1);
    private final Thread hook = new Thread(signal::countDown, "stop waiting");

    /** @param requirePatience throws when the wait has been too long */
    StartWait(Health health, Runnable requirePatience) {
        this.health = health;
        this.requirePatience = requirePatience;
        try {
            Runtime.getRuntime().addShutdownHook(hook);
        } catch (IllegalStateException alreadyStopping) {
            signal.countDown();
        }
    }

    /** @param outageIn the cause of a failure that can pass; any other ends the start */
    <T> T until(String part, Step<T> step, Function<RuntimeException, Optional<String>> outageIn) throws IOException {
        while (true) {
            try {
                T result = step.run();
                health.clear(part);
                return result;
            } catch (RuntimeException e) {
                health.report(part, outageIn.apply(e).orElseThrow(() -> e));
            }
            requirePatience.run();
            pause();
        }
    }

    @Override
    public void close() {
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException e) {
            LOG.debug("The process is already stopping", e);
        }
    }

    private void pause() {
        try {
            if (!signal.await(PAUSE.toMillis(), TimeUnit.MILLISECONDS)) {
                return;
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        throw new Failure("Waybill was stopped while it waited to start.");
    }
}
