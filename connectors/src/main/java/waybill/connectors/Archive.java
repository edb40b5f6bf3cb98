package waybill.connectors;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.AtomicMoveNotSupportedException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.UUID;
import waybill.delivery.internal.files.DurableFiles;
import waybill.delivery.work.Node;

/** Where handled files are kept, under names that start with the date and never collide. */
public final class Archive {
    private static final DateTimeFormatter TIME =
            DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HHmmss'Z'").withZone(ZoneOffset.UTC);
    /** File systems allow 255 bytes, and the time and the id take some. */
    private static final int LONGEST_NAME_BYTES = 200;

    private final Path folder;

    private final Node node;

    public Archive(Path folder) {
        this(folder, Node.ALONE);
    }

    Archive(Path folder, Node node) {
        this.folder = folder;
        this.node = node;
    }

    public static String nameFor(long id, Instant receivedAt, String name) {
        return TIME.format(receivedAt) + "-" + id + "-" + FileNames.safe(name, LONGEST_NAME_BYTES);
    }

    public Path resolve(String name) {
        return folder.resolve(name);
    }

    /** A place in the archive's file system for bytes that are still arriving. The same key gets the same place, and no other key does. */
    public Path scratch(String key) throws IOException {
        // Not the key itself: two keys can be the same once they are cut and made fit for a file name.
        return DurableFiles.createFolders(scratchFolder())
                .resolve(node.id() + UUID.nameUUIDFromBytes(key.getBytes(UTF_8)));
    }

    /** For a bus that has no other nodes, before it takes any message. */
    public void removeScratch() throws IOException {
        if (Files.isDirectory(scratchFolder())) {
            try (DirectoryStream<Path> left = Files.newDirectoryStream(scratchFolder())) {
                for (Path file : left) {
                    Files.delete(file);
                }
            }
            Files.delete(scratchFolder());
        }
    }

    public Path scratchFolder() {
        return folder.resolve(".incoming");
    }

    /** Moves a file in. Returns where it is now. */
    public Path keep(Path file, String name) throws IOException {
        Path target = folder.resolve(name);
        try {
            Files.move(file, target, StandardCopyOption.ATOMIC_MOVE);
        } catch (AtomicMoveNotSupportedException otherFileSystem) {
            copyThenDelete(file, target);
        } catch (NoSuchFileException e) {
            if (Files.isDirectory(folder)) {
                throw e;
            }
            DurableFiles.createFolders(folder);
            return keep(file, name);
        }
        return target;
    }

    /** Makes the moves so far survive a power cut. */
    public void sync() throws IOException {
        DurableFiles.sync(folder);
    }

    /** The copy is compared, and is on disk, before the original goes. */
    private void copyThenDelete(Path file, Path target) throws IOException {
        Path copy = scratch(String.valueOf(target.getFileName()));
        long size = Files.readAttributes(file, BasicFileAttributes.class, LinkOption.NOFOLLOW_LINKS)
                .size();
        Files.copy(
                file,
                copy,
                StandardCopyOption.REPLACE_EXISTING,
                StandardCopyOption.COPY_ATTRIBUTES,
                LinkOption.NOFOLLOW_LINKS);
        if (Files.isRegularFile(copy, LinkOption.NOFOLLOW_LINKS)) {
            // A sender that is still writing may have made the file longer than its copy.
            long same = Files.mismatch(file, copy);
            if (same != -1 && same < size) {
                Files.delete(copy);
                throw new IOException(
                        "The copy of " + file + " differs from it at byte " + same + ". Check the archive's disk.");
            }
            DurableFiles.sync(copy);
        }
        Files.move(copy, target, StandardCopyOption.ATOMIC_MOVE);
        sync();
        try {
            Files.deleteIfExists(file);
        } catch (IOException e) {
            // The original is still in the inbox, and is archived again once it can be removed.
            Files.deleteIfExists(target);
            throw e;
        }
    }
}
