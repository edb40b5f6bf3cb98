package waybill.app.bus;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import waybill.app.settings.Setting;
import waybill.connectors.Home;
import waybill.connectors.broker.EmbeddedBroker;
import waybill.delivery.DeliveryPath;
import waybill.delivery.internal.files.DurableFiles;
import waybill.delivery.record.StoredJson;
import waybill.delivery.store.Database;
import waybill.delivery.work.Causes;
import waybill.delivery.work.OutageException;
import waybill.routes.ConfigFiles;

/**
 * Takes what changes in a running home, as it is at one moment, when {@code backup} asks for it through a file. The result is
 * what a crash at that moment would have left, and a restored home recovers from it in the same way.
 */
final class HomeSnapshot {
    private static final String DOWNLOADS = "archive/.downloads";

    /** From the home. The snapshot's folder has these in place of the home's own. */
    static final List<String> FOLDERS = List.of("inbox", "outbox", "data/spool", "data/broker", DOWNLOADS);

    private static final long ROOM_FOR_THE_BUS = 256L << 20;
    private static final Duration ANSWER_PATIENCE = Duration.ofSeconds(60);
    private static final Duration ACKNOWLEDGEMENT_PATIENCE = Duration.ofSeconds(10);

    /** @param unfinished the inbox's files that were left out, because they were still being written */
    record Result(
            long pauseMillis,
            List<String> unfinished,
            @Nullable String failure) {
        Result {
            unfinished = requireNonNullElse(unfinished, List.of());
        }
    }

    private final Home home;
    private final Database database;
    private final DeliveryPath path;
    private final EmbeddedBroker broker;
    private final Duration settle;

    HomeSnapshot(Site site, Database database, DeliveryPath path, EmbeddedBroker broker) {
        this.home = site.home();
        this.settle = site.settings().get(Setting.INBOX_SETTLE);
        this.database = database;
        this.path = path;
        this.broker = broker;
    }

    static Path folderIn(Home home) {
        return home.data().resolve("snapshot");
    }

    private static Path requestIn(Home home) {
        return home.data().resolve("snapshot.wanted");
    }

    private static Path resultIn(Home home) {
        return home.data().resolve("snapshot.json");
    }

    static Path databaseIn(Home home) {
        return folderIn(home).resolve("waybill.db");
    }

    /**
     * Asks the running bus for a snapshot, and waits for it. The caller holds the backup's lock.
     *
     * @return empty if the bus has stopped meanwhile
     */
    static Optional<Result> request(Home home) throws IOException {
        Files.deleteIfExists(resultIn(home));
        Files.write(requestIn(home), new byte[0]);
        long end = System.nanoTime() + ANSWER_PATIENCE.toNanos();
        try {
            while (!Files.exists(resultIn(home))) {
                if (HomeLock.runningIn(home).isEmpty()) {
                    return Optional.empty();
                }
                if (System.nanoTime() - end > 0 && Files.exists(requestIn(home))) {
                    throw new Failure(
                            "The bus in " + home.root() + " has not begun the backup in " + ANSWER_PATIENCE.toSeconds()
                                    + " seconds. It may be starting, or be an older version. See waybill status, or stop it first.");
                }
                LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(50));
            }
            return Optional.of(StoredJson.read(Files.readString(resultIn(home)), Result.class));
        } finally {
            Files.deleteIfExists(requestIn(home));
            Files.deleteIfExists(resultIn(home));
        }
    }

    /** Takes one if it is wanted, and clears what a killed backup has left. Returns whether a backup is being made. */
    boolean serve() throws IOException, InterruptedException {
        boolean backingUp = HomeLock.isBackingUp(home);
        if (!backingUp) {
            ConfigFiles.delete(folderIn(home));
        } else if (Files.deleteIfExists(requestIn(home))) {
            Result result;
            try {
                result = take();
            } catch (IOException | OutageException e) {
                ConfigFiles.delete(folderIn(home));
                result = new Result(0, List.of(), Causes.describe(e));
            }
            DurableFiles.write(resultIn(home), StoredJson.write(result).getBytes(UTF_8));
        }
        return backingUp;
    }

    private Result take() throws IOException, InterruptedException {
        ConfigFiles.delete(folderIn(home));
        Files.createDirectories(folderIn(home));
        requireRoom();
        // What takes long comes before the pause, which then has only the difference to take.
        FolderMirror inbox = mirrorOf(home.inbox());
        inbox.fill(false);
        List<FolderMirror> own = List.of(
                mirrorOf(home.outbox()),
                mirrorOf(home.data().resolve("spool")),
                mirrorOf(home.root().resolve(DOWNLOADS)));
        bringUpToDate(own);
        // As for the bus, a file is whole if it stays the same for this long.
        Thread.sleep(settle.toMillis());
        List<Path> unfinished = new ArrayList<>();
        long pause = database.snapshot(record -> {
            long began = System.nanoTime();
            pauseFor(nothingIsCommitted -> {
                // The first read decides which moment this connection sees, for as long as the copy takes.
                record.number("select count(*) from waybill_sequence");
                unfinished.addAll(inbox.prune());
                bringUpToDate(own);
                broker.freezeFor(this::copyBroker);
                // A send that was under way may have renamed its file while the folder was being listed.
                bringUpToDate(own);
            });
            long paused = System.nanoTime() - began;
            record.copyTo(databaseIn(home));
            return paused;
        });
        return new Result(
                Duration.ofNanos(pause).toMillis(),
                unfinished.stream().map(home::show).toList(),
                null);
    }

    /** The backup must not fill the disk under the bus. The record is copied, and the copy is then compacted. */
    private void requireRoom() throws IOException {
        long needed = 2 * Files.size(home.data().resolve("waybill.db")) + ROOM_FOR_THE_BUS;
        if (Files.getFileStore(home.data()).getUsableSpace() < needed) {
            throw new IOException(
                    "It needs " + (needed >> 20) + " MB free on the disk of " + home.data() + ". Make room there.");
        }
    }

    private void pauseFor(Database.Change work) throws IOException {
        try {
            path.pauseFor(ACKNOWLEDGEMENT_PATIENCE, work);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IOException("The bus is stopping.", e);
        }
    }

    private void copyBroker(List<Path> folders, List<Path> reused) throws IOException {
        for (Path folder : folders) {
            mirrorOf(folder).fill(true);
        }
        for (Path file : reused) {
            Path copy = placeOf(file);
            Files.createDirectories(requireNonNull(copy.getParent()));
            // Files.copy does nothing to a link to the same file.
            Files.deleteIfExists(copy);
            Files.copy(file, copy);
        }
    }

    private static void bringUpToDate(List<FolderMirror> mirrors) throws IOException {
        for (FolderMirror mirror : mirrors) {
            mirror.prune();
            mirror.fill(true);
        }
    }

    private FolderMirror mirrorOf(Path folder) {
        return new FolderMirror(folder, placeOf(folder));
    }

    private Path placeOf(Path path) {
        return folderIn(home).resolve(home.root().relativize(path.toAbsolutePath()));
    }
}
