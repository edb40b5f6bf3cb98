package waybill.app.commands;

import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import waybill.app.bus.Bus;

/** Stops the bus cleanly on Ctrl-C and SIGTERM, also when they come while it is starting. */
final class StopSignal implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(StopSignal.class);

    private final int exitStatus;
    private final Thread hook = new Thread(this::stop, "stop");
    private final CountDownLatch never = new CountDownLatch(1);
    private @Nullable Bus bus;
    private volatile boolean signalled;

    StopSignal(int exitStatus) {
        this.exitStatus = exitStatus;
        Runtime.getRuntime().addShutdownHook(hook);
    }

    Bus guard(Callable<Bus> start) throws Exception {
        try {
            synchronized (this) {
                bus = start.call();
                return bus;
            }
        } catch (Exception e) {
            if (signalled) {
                // A start that was waiting out an outage gives up at the signal, and that is no failure to report.
                never.await();
            }
            throw e;
        }
    }

    /** The process ends in the hook, so this does not return. */
    int await() throws InterruptedException {
        never.await();
        return exitStatus;
    }

    @Override
    public void close() {
        if (!signalled) {
            Runtime.getRuntime().removeShutdownHook(hook);
        }
    }

    private void stop() {
        signalled = true;
        synchronized (this) {
            if (bus != null) {
                LOG.info("Finishing the work in hand.");
                bus.close();
            }
            LOG.info("Waybill has stopped.");
        }
        // Java would report the signal as the exit status, and a service manager would count a clean stop as a failure.
        Runtime.getRuntime().halt(exitStatus);
    }
}
