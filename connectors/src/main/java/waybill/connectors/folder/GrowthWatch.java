package waybill.connectors.folder;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import waybill.connectors.Surroundings;

/**
 * Looks again at files that were archived lately. A writer that only paused still has its file open, and goes on
 * writing into the archive.
 */
final class GrowthWatch {
    private static final Duration WATCHED_FOR = Duration.ofHours(1);
    private static final Duration INTERVAL = Duration.ofSeconds(1);
    private static final int MOST_WATCHED = 20_000;
    private static final int MOST_PER_LOOK = 500;

    /** @param taken the file as it was when its message was read */
    record Changed(long messageId, FolderScanner.Found found, String archived, FileStamp taken, FileStamp now) {}

    private record Watched(
            long messageId, FolderScanner.Found found, String archived, FileStamp taken, Instant since) {}

    private record Moving(FileStamp stamp, Instant since) {}

    private final Surroundings surroundings;
    private final Deque<Watched> quiet = new ArrayDeque<>();
    private final Map<Watched, Moving> moving = new LinkedHashMap<>();
    private Instant lastLook = Instant.MIN;

    GrowthWatch(Surroundings surroundings) {
        this.surroundings = surroundings;
    }

    /** Looks at once, because the file may have been written to, or replaced, just before it was moved. */
    void watch(long messageId, FolderScanner.Found found, String archived) {
        watch(messageId, found, archived, found.stamp());
    }

    private void watch(long messageId, FolderScanner.Found found, String archived, FileStamp taken) {
        Instant now = surroundings.clock().instant();
        look(new Watched(messageId, found, archived, taken, now), now);
        if (quiet.size() > MOST_WATCHED) {
            quiet.removeFirst();
        }
    }

    boolean hasChanges() {
        return !moving.isEmpty();
    }

    /** A file that has changed and has settled again. It is offered until {@link #reported}. */
    Optional<Changed> next() throws IOException {
        Instant now = surroundings.clock().instant();
        if (now.minus(INTERVAL).isAfter(lastLook)) {
            lastLook = now;
            for (int left = Math.min(quiet.size(), MOST_PER_LOOK); left > 0; left--) {
                look(quiet.removeFirst(), now);
            }
        }
        for (Map.Entry<Watched, Moving> entry : List.copyOf(moving.entrySet())) {
            Watched file = entry.getKey();
            FileStamp stamp = stampOf(file);
            if (stamp == null) {
                moving.remove(file);
            } else if (!stamp.equals(entry.getValue().stamp())) {
                moving.put(file, new Moving(stamp, now));
            } else if (!entry.getValue()
                    .since()
                    .plus(INTERVAL)
                    .plus(surroundings.settle())
                    .isAfter(now)) {
                return Optional.of(new Changed(file.messageId(), file.found(), file.archived(), file.taken(), stamp));
            }
        }
        return Optional.empty();
    }

    void reported(Changed change) {
        moving.keySet().removeIf(file -> file.archived().equals(change.archived()));
        watch(change.messageId(), change.found(), change.archived(), change.now());
    }

    private void look(Watched file, Instant now) {
        FileStamp stamp;
        try {
            stamp = stampOf(file);
        } catch (IOException archiveIsDown) {
            // The next file to be archived reports that. This one stays watched.
            stamp = file.taken();
        }
        if (stamp != null && !file.taken().sameContentAs(stamp)) {
            moving.put(file, new Moving(stamp, now));
        } else if (stamp != null && file.since().plus(WATCHED_FOR).isAfter(now)) {
            quiet.addLast(file);
        }
    }

    private @Nullable FileStamp stampOf(Watched file) throws IOException {
        return FileStamp.of(surroundings.archive().resolve(file.archived()));
    }
}
