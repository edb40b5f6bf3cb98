package waybill.app.crashes;

import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.UnsynchronizedAppenderBase;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.LockSupport;

/**
 * Runs inside the bus and sends it SIGKILL or SIGSTOP, so that the product needs no hook for tests. It is unsynchronized so that
 * the other threads die wherever they are, and not lined up at their next boundary.
 */
public final class KillingAppender extends UnsynchronizedAppenderBase<ILoggingEvent> {
    /** Names the file that holds the {@link Kill}. Hits count from when that file exists. */
    static final String KILL_FILE = "kill.file";

    private final Path killFile = Path.of(System.getProperty(KILL_FILE));
    private final Map<Kill, Integer> hits = new ConcurrentHashMap<>();

    @Override
    protected void append(ILoggingEvent event) {
        if (!Files.exists(killFile)) {
            return;
        }
        Kill kill = readKill();
        if (!kill.words().equals(event.getFormattedMessage()) || hits.merge(kill, 1, Integer::sum) < kill.hit()) {
            return;
        }
        // Whoever deletes the file decides: one of these threads, or a test that spares the bus.
        if (!killFile.toFile().delete()) {
            return;
        }
        hits.clear();
        die(kill);
    }

    private Kill readKill() {
        try {
            return Kill.parse(Files.readString(killFile));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static void die(Kill kill) {
        System.err.println(kill.lastWords());
        try {
            // Java refuses to signal its own process.
            new ProcessBuilder(
                            "sh",
                            "-c",
                            "kill -" + kill.signal() + " "
                                    + ProcessHandle.current().pid())
                    .start()
                    .onExit()
                    .join();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        while (kill.signal().equals("KILL")) {
            LockSupport.park();
        }
    }
}
