package waybill.connectors;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.time.Instant;
import java.util.UUID;
import waybill.delivery.Body;
import waybill.delivery.store.Database;

/** Files in {@code data/spool} that a route has made and the outbox has yet to deliver. They are too large for the database. */
public final class Spool {
    /** A file that is older than this, and in no outbox entry, was left by a crash or a parked message. */
    private static final Duration ABANDONED_AFTER = Duration.ofDays(1);

    /** The body of an exchange. It is deleted when the exchange ends, so a target must {@link #keep} it. */
    public record Made(Path file, long size) {
        public Body body() {
            return Body.streamed(() -> Files.newInputStream(file), size, false);
        }
    }

    private final Path folder;

    public Spool(Home home) {
        this.folder = home.data().resolve("spool");
    }

    public Path newFile() throws IOException {
        return Files.createDirectories(folder).resolve(UUID.randomUUID().toString());
    }

    public Path resolve(String name) {
        return Home.inside(folder, name);
    }

    /** Gives the file a second name that is safely on disk, and returns that name. */
    public String keep(Made made) throws IOException {
        Path kept = newFile();
        linkOrCopy(made.file(), kept);
        FileNames.syncFolder(folder);
        return String.valueOf(kept.getFileName());
    }

    /** The copy is synced. */
    public static void linkOrCopy(Path file, Path copy) throws IOException {
        Files.deleteIfExists(copy);
        try {
            Files.createLink(copy, file);
        } catch (FileSystemException | UnsupportedOperationException otherFileSystem) {
            Files.copy(file, copy);
        }
        try (FileChannel channel = FileChannel.open(copy, StandardOpenOption.WRITE)) {
            channel.force(true);
        }
    }

    public void removeAbandoned(Database database, Instant now) throws IOException {
        if (!Files.isDirectory(folder)) {
            return;
        }
        try (DirectoryStream<Path> files = Files.newDirectoryStream(folder)) {
            for (Path file : files) {
                String name = String.valueOf(file.getFileName());
                if (Files.getLastModifiedTime(file)
                                .toInstant()
                                .plus(ABANDONED_AFTER)
                                .isBefore(now)
                        && database.read(sql -> sql.number("select count(*) from waybill_chunk")
                                        + sql.number(
                                                "select count(*) from waybill_outbox where headers like ?",
                                                "%" + name + "%"))
                                == 0) {
                    Files.delete(file);
                }
            }
        }
    }
}
