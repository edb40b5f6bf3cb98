package waybill.app.bus;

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
    private static final int TRIES = 10;

    private final Path folder;
    private final int slot;
    private final FileChannel channel;

    private HomeLock(Path folder, int slot, FileChannel channel) {
        this.folder = folder;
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

    /** The folder of the first process that runs the home. */
    static Optional<Path> runningIn(Home home) throws IOException {
        for (int slot = 1; Files.exists(folderOf(home, slot)); slot++) {
            if (isHeld(folderOf(home, slot))) {
                return Optional.of(folderOf(home, slot));
            }
        }
        return Optional.empty();
    }

    Path folder() {
        return folder;
    }

    int slot() {
        return slot;
    }

    @Override
    public void close() throws IOException {
        channel.close();
        HELD.remove(folder);
    }

    private static Optional<HomeLock> acquire(Home home, int slot) throws IOException {
        Path folder = folderOf(home, slot);
        if (!HELD.add(folder)) {
            return Optional.empty();
        }
        FileChannel channel = null;
        boolean locked = false;
        try {
            DurableFiles.createFolders(folder);
            channel = FileChannel.open(folder.resolve(FILE), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
            // A command that only asks whether the bus runs holds the lock for an instant.
            for (int i = 0; i < TRIES && !locked; i++) {
                LockSupport.parkNanos(i == 0 ? 0 : TimeUnit.MILLISECONDS.toNanos(20));
                locked = channel.tryLock() != null;
            }
            return locked ? Optional.of(new HomeLock(folder, slot, channel)) : Optional.empty();
        } finally {
            if (!locked) {
                HELD.remove(folder);
                if (channel != null) {
                    channel.close();
                }
            }
        }
    }

    private static boolean isHeld(Path folder) throws IOException {
        if (HELD.contains(folder) || !Files.exists(folder.resolve(FILE))) {
            return HELD.contains(folder);
        }
        try (FileChannel channel = FileChannel.open(folder.resolve(FILE), StandardOpenOption.READ)) {
            return channel.tryLock(0, Long.MAX_VALUE, true) == null;
        }
    }

    private static Path folderOf(Home home, int slot) {
        return slot == 1 ? home.data() : home.data().resolve("node-" + slot);
    }
}
