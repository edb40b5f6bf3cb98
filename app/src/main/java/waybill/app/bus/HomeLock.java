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

/** Held by the one process that runs a home. The operating system lets go of it if that process dies. */
public final class HomeLock implements AutoCloseable {
    /** Closing any channel to a file drops the process's lock on it, so a held one is never opened again. */
    private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

    private static final int TRIES = 10;

    private final Path file;
    private final FileChannel channel;

    private HomeLock(Path file, FileChannel channel) {
        this.file = file;
        this.channel = channel;
    }

    /** Empty if a bus is running. */
    public static Optional<HomeLock> acquire(Home home) throws IOException {
        Path file = fileOf(home);
        if (!HELD.add(file)) {
            return Optional.empty();
        }
        FileChannel channel = null;
        boolean locked = false;
        try {
            channel = FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
            // A command that only asks whether the bus runs holds the lock for an instant.
            for (int i = 0; i < TRIES && !locked; i++) {
                LockSupport.parkNanos(i == 0 ? 0 : TimeUnit.MILLISECONDS.toNanos(20));
                locked = channel.tryLock() != null;
            }
            return locked ? Optional.of(new HomeLock(file, channel)) : Optional.empty();
        } finally {
            if (!locked) {
                HELD.remove(file);
                if (channel != null) {
                    channel.close();
                }
            }
        }
    }

    public static boolean isHeld(Home home) throws IOException {
        Path file = fileOf(home);
        if (HELD.contains(file) || !Files.exists(file)) {
            return HELD.contains(file);
        }
        try (FileChannel channel = FileChannel.open(file, StandardOpenOption.READ)) {
            return channel.tryLock(0, Long.MAX_VALUE, true) == null;
        }
    }

    @Override
    public void close() throws IOException {
        channel.close();
        HELD.remove(file);
    }

    private static Path fileOf(Home home) {
        return home.data().resolve("bus.lock");
    }
}
