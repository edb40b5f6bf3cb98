package waybill.app.bus;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import waybill.connectors.Home;
import waybill.delivery.internal.files.DurableFiles;

/**
 * Held by a process that runs a home. The operating system lets go of it if that process dies. Nodes that share a home
 * each hold one, with a folder for what is theirs alone.
 */
public final class HomeLock implements AutoCloseable {
    /** Closing any channel to a file drops the process's lock on it, so a held one is never opened again. */
    private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

    private static final String FILE = "bus.lock";
    private static final String BACKUP_FILE = "backup.lock";
    private static final int TRIES = 10;

    private final Path file;
    private final int slot;
    private final FileChannel channel;

    private HomeLock(Path file, int slot, FileChannel channel) {
        this.file = file;
        this.slot = slot;
        this.channel = channel;
    }

    /** Empty if a bus is running. */
    public static Optional<HomeLock> acquire(Home home) throws IOException {
        return runningIn(home).isPresent() ? Optional.empty() : acquire(home, 1);
    }

    /** The first slot that no node has. */
    static HomeLock acquireAsNode(Home home) throws IOException {
        Optional<HomeLock> lock = Optional.empty();
        for (int slot = 1; lock.isEmpty(); slot++) {
            lock = acquire(home, slot);
        }
        return lock.get();
    }

    /** Held while a backup is made, beside the lock of a bus. Empty if another is being made. */
    static Optional<HomeLock> acquireForBackup(Home home) throws IOException {
        return acquire(home.data().resolve(BACKUP_FILE), 1);
    }

    static boolean isBackingUp(Home home) throws IOException {
        return isHeld(home.data().resolve(BACKUP_FILE));
    }

    /** The folder of the first process that runs the home. */
    static Optional<Path> runningIn(Home home) throws IOException {
        for (int slot = 1; Files.exists(folderOf(home, slot)); slot++) {
            if (isHeld(folderOf(home, slot).resolve(FILE))) {
                return Optional.of(folderOf(home, slot));
            }
        }
        return Optional.empty();
    }

    Path folder() {
        return requireNonNull(file.getParent());
    }

    int slot() {
        return slot;
    }

    @Override
    public void close() throws IOException {
        channel.close();
        HELD.remove(file);
    }

    private static Optional<HomeLock> acquire(Home home, int slot) throws IOException {
        return acquire(folderOf(home, slot).resolve(FILE), slot);
    }

    private static Optional<HomeLock> acquire(Path file, int slot) throws IOException {
        if (!HELD.add(file)) {
            return Optional.empty();
        }
        FileChannel channel = null;
        boolean locked = false;
        try {
            DurableFiles.createFolders(requireNonNull(file.getParent()));
            channel = FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
            // A command that only asks whether the bus runs holds the lock for an instant.
            for (int i = 0; i < TRIES && !locked; i++) {
                LockSupport.parkNanos(i == 0 ? 0 : TimeUnit.MILLISECONDS.toNanos(20));
                locked = channel.tryLock() != null;
            }
            return locked ? Optional.of(new HomeLock(file, slot, channel)) : Optional.empty();
        } finally {
            if (!locked) {
                HELD.remove(file);
                if (channel != null) {
                    channel.close();
                }
            }
        }
    }

    private static boolean isHeld(Path file) throws IOException {
        if (HELD.contains(file) || !Files.exists(file)) {
            return HELD.contains(file);
        }
        try (FileChannel channel = FileChannel.open(file, StandardOpenOption.READ)) {
            return channel.tryLock(0, Long.MAX_VALUE, true) == null;
        }
    }

    private static Path folderOf(Home home, int slot) {
        return slot == 1 ? home.data() : home.data().resolve("node-" + slot);
    }
}
