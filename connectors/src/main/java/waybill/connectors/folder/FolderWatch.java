package waybill.connectors.folder;

import java.io.IOException;
import java.nio.file.Path;
import java.nio.file.StandardWatchEventKinds;
import java.nio.file.WatchKey;
import java.nio.file.WatchService;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Ends a wait early when a file appears. Network mounts send no such events, so the folder is polled as well. */
final class FolderWatch implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(FolderWatch.class);

    private final Path folder;
    private @Nullable WatchService service;
    private final Map<Path, WatchKey> keys = new HashMap<>();

    FolderWatch(Path folder) {
        this.folder = folder;
    }

    void await(List<Path> subfolders, Duration longest) throws InterruptedException {
        keys.values().removeIf(key -> !key.isValid());
        boolean begun = false;
        for (Path each : Stream.concat(Stream.of(folder), subfolders.stream()).toList()) {
            begun |= !keys.containsKey(each) && register(each);
        }
        if (begun) {
            // A file may have come before the watch began, so the caller looks again at once.
            return;
        }
        if (service == null) {
            Thread.sleep(longest.toMillis());
            return;
        }
        WatchKey signalled = service.poll(longest.toMillis(), TimeUnit.MILLISECONDS);
        if (signalled != null) {
            signalled.pollEvents();
            signalled.reset();
        }
    }

    @Override
    public void close() {
        try {
            if (service != null) {
                service.close();
            }
        } catch (IOException e) {
            LOG.debug("Closing the watch on {} failed", folder, e);
        }
    }

    private boolean register(Path watched) {
        try {
            if (service == null) {
                service = folder.getFileSystem().newWatchService();
            }
            keys.put(watched, watched.register(service, StandardWatchEventKinds.ENTRY_CREATE));
            return true;
        } catch (IOException | UnsupportedOperationException e) {
            LOG.debug("{} cannot be watched, and is only polled", watched, e);
            return false;
        }
    }
}
