package waybill.app.bus;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import waybill.connectors.Home;
import waybill.connectors.Secrets;
import waybill.delivery.record.StoredJson;
import waybill.delivery.work.Health;

/**
 * What a running bus tells the other commands, through a file, so that they learn it even when the database is down.
 *
 * @param broker where clients connect, if they can
 * @param queues how many messages wait in each of the routes' queues
 */
public record LiveStatus(
        long pid,
        String since,
        @Nullable String broker,
        @Nullable String console,
        Map<String, Long> queues,
        List<Trouble> troubles) {
    /** The file keeps this size and is written in place, which works on a full disk. */
    private static final int SIZE = 64 << 10;

    private static final String FILE = "status.json";

    /** A {@link Health.Trouble} as the status file and {@code status --json} word it. */
    public record Trouble(String part, String cause, String since, boolean blocking) {
        static Trouble of(Health.Trouble trouble) {
            String since = trouble.since().truncatedTo(ChronoUnit.SECONDS).toString();
            return new Trouble(trouble.part(), Secrets.mask(trouble.cause()), since, trouble.blocking());
        }
    }

    public LiveStatus {
        queues = requireNonNullElse(queues, Map.of());
        troubles = requireNonNullElse(troubles, List.of());
    }

    /** Empty if no bus is running. */
    public static Optional<LiveStatus> read(Home home) throws IOException {
        for (int tries = 0; ; tries++) {
            Optional<Path> folder = HomeLock.runningIn(home);
            if (folder.isEmpty()) {
                return Optional.empty();
            }
            try {
                return Optional.of(StoredJson.read(Files.readString(folder.get().resolve(FILE)), LiveStatus.class));
            } catch (IOException startingOrHalfWritten) {
                if (tries == 50) {
                    throw startingOrHalfWritten;
                }
                LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(100));
            }
        }
    }

    void write(Path folder) throws IOException {
        byte[] json = StoredJson.write(this).getBytes(UTF_8);
        byte[] padded = Arrays.copyOf(json, Math.max(SIZE, json.length));
        Arrays.fill(padded, json.length, padded.length, (byte) ' ');
        Files.write(folder.resolve(FILE), padded, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    }
}
