package waybill.connectors;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.DirectoryStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.UUID;
import java.util.zip.CRC32C;
import java.util.zip.CheckedInputStream;
import waybill.delivery.Body;
import waybill.delivery.internal.files.DurableFiles;
import waybill.delivery.store.Database;

/** Files in {@code data/spool} that a route has made and the outbox has yet to deliver. They are too large for the database. */
public final class Spool {
    /** A file that is older than this, and in no outbox entry, was left by a crash or a parked message. */
    private static final Duration ABANDONED_AFTER = Duration.ofDays(1);

    /** In the name of a kept file, what follows this is its length and checksum. */
    private static final char SEAL = '_';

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
        return DurableFiles.createFolders(folder).resolve(UUID.randomUUID().toString());
    }

    /** The file that {@link #keep} gave this name, once it is found to have the length and checksum that it had then. */
    public Path verified(String name) throws IOException {
        Path file = resolve(name);
        // Names from format 2 have no seal.
        int seal = name.indexOf(SEAL);
        if (seal >= 0 && !name.substring(seal).equals(sealOf(file))) {
            throw new IOException(file + " has changed since its route made it, and is not delivered."
                    + " Put it back from a backup, or park its message and run the route again.");
        }
        return file;
    }

    public Path resolve(String name) {
        return Home.inside(folder, name);
    }

    /** Gives the file a second name that is safely on disk, and returns that name. */
    public String keep(Made made) throws IOException {
        long size = Files.size(made.file());
        if (size != made.size()) {
            throw new IOException(
                    made.file() + " has " + size + " bytes, and " + made.size() + " were written. Check its disk.");
        }
        Path kept = Path.of(newFile() + sealOf(made.file()));
        linkOrCopy(made.file(), kept);
        DurableFiles.sync(folder);
        return String.valueOf(kept.getFileName());
    }

    /** The copy is compared and synced. */
    public static void linkOrCopy(Path file, Path copy) throws IOException {
        Files.deleteIfExists(copy);
        try {
            Files.createLink(copy, file);
        } catch (FileSystemException | UnsupportedOperationException otherFileSystem) {
            Files.copy(file, copy);
            if (Files.mismatch(file, copy) != -1) {
                throw new IOException(copy + " differs from " + file + ", of which it is a copy. Check its disk.");
            }
        }
        DurableFiles.sync(copy);
    }

    private static String sealOf(Path file) throws IOException {
        try (CheckedInputStream in = new CheckedInputStream(Files.newInputStream(file), new CRC32C())) {
            long size = in.transferTo(OutputStream.nullOutputStream());
            return SEAL + (size + "-" + Long.toHexString(in.getChecksum().getValue()));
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
