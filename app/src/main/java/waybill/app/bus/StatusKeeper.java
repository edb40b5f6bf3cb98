package waybill.app.bus;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import waybill.connectors.queue.QueueDepths;
import waybill.delivery.work.Health;
import waybill.delivery.work.OutageException;
import waybill.delivery.work.Worker;

/** Keeps the {@link LiveStatus} file current. */
final class StatusKeeper implements AutoCloseable {
    private static final Duration INTERVAL = Duration.ofMillis(500);

    private final Path folder;
    private final Health health;
    private final Instant since;
    private final List<Worker> workers = new ArrayList<>();
    private volatile @Nullable String brokerUrl;
    private volatile @Nullable String consoleUrl;
    private @Nullable QueueDepths depths;
    private volatile Map<String, Long> queues = Map.of();
    private @Nullable LiveStatus written;

    /** Writes at once, so that no command reads the addresses of the run before. */
    StatusKeeper(Path folder, Health health, Clock clock) throws IOException {
        this.folder = folder;
        this.health = health;
        this.since = clock.instant().truncatedTo(ChronoUnit.SECONDS);
        write();
        // From now on, because the start may have to wait for the database.
        workers.add(new Worker("status file", this::write, INTERVAL, health).start());
    }

    void start(@Nullable String broker, QueueDepths queueDepths) throws IOException {
        brokerUrl = broker;

        depths = queueDepths;
        Worker.Step count = () -> {
            try {
                queues = queueDepths.count();
            } catch (OutageException e) {
                queues = Map.of();
                throw e;
            }
            return false;
        };
        if (broker != null) {
            // The queues must exist by the time that the bus says it is ready.
            queues = queueDepths.count();
        }
        write();
        // Apart, so that a broker that hangs does not keep its trouble out of the file.
        workers.add(new Worker("broker", count, INTERVAL, health).start());
    }

    void announceConsole(String url) throws IOException {
        consoleUrl = url;
        write();
    }

    LiveStatus current() {
        List<LiveStatus.Trouble> troubles =
                health.troubles().stream().map(LiveStatus.Trouble::of).toList();
        return new LiveStatus(ProcessHandle.current().pid(), since.toString(), brokerUrl, consoleUrl, queues, troubles);
    }

    /** Ends the work of the status for good; a second call does nothing. */
    @Override
    public void close() {
        boolean stopped = true;
        for (Worker worker : workers) {
            stopped &= worker.stop(Duration.ofSeconds(2));
        }
        workers.clear();
        if (stopped && depths != null) {
            depths.close();
        }
        depths = null;
    }

    private synchronized boolean write() throws IOException {
        LiveStatus status = current();
        if (!status.equals(written)) {
            status.write(folder);
            written = status;
        }
        return false;
    }
}
