package waybill.connectors.folder;

import java.io.IOException;
import java.nio.file.Path;
import java.nio.file.StandardWatchEventKinds;
import java.nio.file.WatchKey;
import java.nio.file.WatchService;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Ends a wait early when a file appears. Network mounts send no such events, so the folder is polled as well. */
final class FolderWatch implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(FolderWatch.class);

    private final Path folder;
    private @Nullable WatchService service;
    private @Nullable WatchKey key;

    FolderWatch(Path folder) {
        this.folder = folder;
    }

    void await(Duration longest) throws InterruptedException {
        if (service == null || key == null || !key.isValid()) {
            // A file may have come before the watch began, so after a good start the caller looks again at once.
            if (!register()) {
                Thread.sleep(longest.toMillis());
            }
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

    private boolean register() {
        try {
            if (service == null) {
                service = folder.getFileSystem().newWatchService();
            }
            key = folder.register(service, StandardWatchEventKinds.ENTRY_CREATE);
            return true;
        } catch (IOException | UnsupportedOperationException e) {
            LOG.debug("{} cannot be watched, and is only polled", folder, e);
            return false;
        }
    }
}
