package waybill.delivery.internal.files;

import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.CopyOption;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.util.UUID;
import java.util.stream.Stream;
import org.slf4j.LoggerFactory;

/**
 * File operations that are on disk when they return. A file system stores a name and its bytes separately, so after a
 * power cut a file that was only written can be there and be empty. Here the bytes are synced before they get their name,
 * and then the folder that holds the name is synced.
 */
public final class DurableFiles {
    private static final boolean WINDOWS = File.separatorChar == '\\';

    private DurableFiles() {}

    /** Creates or replaces a file, which is never seen half written. One that is replaced keeps its permissions. */
    public static void write(Path file, byte[] bytes) throws IOException {
        writeThenMove(file, bytes, StandardCopyOption.ATOMIC_MOVE);
    }

    /** @throws FileAlreadyExistsException if there is such a file, which stays as it is */
    public static void create(Path file, byte[] bytes) throws IOException {
        writeThenMove(file, bytes);
    }

    /** Renames a finished file, or a folder with all that is in it, within its file system. */
    public static void move(Path finished, Path target, CopyOption... options) throws IOException {
        syncTree(finished);
        Files.move(finished, target, options);
        sync(parentOf(target));
    }

    /** As {@link Files#createDirectories}. It costs no sync if the folder is there. */
    public static Path createFolders(Path folder) throws IOException {
        if (!Files.isDirectory(folder)) {
            Path parent = createFolders(parentOf(folder));
            Files.createDirectories(folder);
            sync(parent);
        }
        return folder;
    }

    /** Unlike {@link Files#exists}, it fails if the disk cannot tell. */
    public static boolean exists(Path path) throws IOException {
        try {
            Files.readAttributes(path, BasicFileAttributes.class, LinkOption.NOFOLLOW_LINKS);
            return true;
        } catch (NoSuchFileException none) {
            return false;
        }
    }

    /** Syncs the bytes of a file, or the names in a folder. */
    public static void sync(Path path) throws IOException {
        // Windows cannot open a folder, and journals its renames by itself. It syncs only what is open for writing.
        if (WINDOWS && (Files.isDirectory(path) || !Files.isWritable(path))) {
            return;
        }
        try (FileChannel channel =
                FileChannel.open(path, WINDOWS ? StandardOpenOption.WRITE : StandardOpenOption.READ)) {
            channel.force(true);
        } catch (AccessDeniedException e) {
            // A folder may let the bus add names and not list them, and then it cannot be opened.
            if (!Files.isDirectory(path)) {
                throw e;
            }
        }
    }

    private static void syncTree(Path root) throws IOException {
        try (Stream<Path> tree = Files.walk(root)) {
            for (Path path : tree.toList()) {
                sync(path);
            }
        }
    }

    private static void writeThenMove(Path file, byte[] bytes, CopyOption... options) throws IOException {
        // Hidden, so that no inbox or configuration takes it for one of its files.
        Path partial = createFolders(parentOf(file)).resolve("." + UUID.randomUUID() + ".part");
        try {
            try (OutputStream out = Files.newOutputStream(partial, StandardOpenOption.CREATE_NEW)) {
                copyAccess(file, partial);
                out.write(bytes);
            }
            move(partial, file, options);
        } finally {
            Files.deleteIfExists(partial);
        }
    }

    private static void copyAccess(Path from, Path to) throws IOException {
        PosixFileAttributeView access = Files.getFileAttributeView(to, PosixFileAttributeView.class);
        if (access == null || !Files.exists(from)) {
            return;
        }
        PosixFileAttributes old = Files.readAttributes(from, PosixFileAttributes.class);
        try {
            access.setPermissions(old.permissions());
            access.setGroup(old.group());
            access.setOwner(old.owner());
        } catch (FileSystemException e) {
            LoggerFactory.getLogger(DurableFiles.class).debug("Only root can keep the owner of {}", from, e);
        }
    }

    private static Path parentOf(Path path) {
        return requireNonNull(path.toAbsolutePath().getParent());
    }
}
