package waybill.connectors.folder;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * What shows that a file has changed without reading it.
 *
 * @param changed when the file system last saw it written or renamed; a copy cannot keep this time
 */
record FileStamp(Kind kind, long size, long modified, long changed, long inode) {
    enum Kind {
        FILE,
        FOLDER,
        OTHER
    }

    private static final boolean UNIX =
            FileSystems.getDefault().supportedFileAttributeViews().contains("unix");
    private static final int TYPE_BITS = 0xF000;
    private static final int TYPE_FILE = 0x8000;
    private static final int TYPE_FOLDER = 0x4000;

    /** Null if the file is gone. Links are not followed. */
    static @Nullable FileStamp of(Path file) throws IOException {
        try {
            return UNIX ? unix(file) : portable(file);
        } catch (NoSuchFileException gone) {
            return null;
        }
    }

    /** Whether it has the same bytes after a move, as far as can be told. */
    boolean sameContentAs(FileStamp moved) {
        // Another file system may keep times less finely.
        return size == moved.size
                && (modified == moved.modified || (inode != moved.inode && Math.abs(modified - moved.modified) < 2e9));
    }

    private static FileStamp unix(Path file) throws IOException {
        Map<String, Object> stat =
                Files.readAttributes(file, "unix:mode,size,lastModifiedTime,ctime,ino", LinkOption.NOFOLLOW_LINKS);
        int type = (Integer) requireNonNull(stat.get("mode")) & TYPE_BITS;
        return new FileStamp(
                kind(type == TYPE_FILE, type == TYPE_FOLDER),
                (Long) requireNonNull(stat.get("size")),
                nanos((FileTime) requireNonNull(stat.get("lastModifiedTime"))),
                nanos((FileTime) requireNonNull(stat.get("ctime"))),
                (Long) requireNonNull(stat.get("ino")));
    }

    private static FileStamp portable(Path file) throws IOException {
        BasicFileAttributes stat = Files.readAttributes(file, BasicFileAttributes.class, LinkOption.NOFOLLOW_LINKS);
        return new FileStamp(
                kind(stat.isRegularFile(), stat.isDirectory()),
                stat.size(),
                nanos(stat.lastModifiedTime()),
                nanos(stat.creationTime()),
                0);
    }

    private static Kind kind(boolean file, boolean folder) {
        if (file) {
            return Kind.FILE;
        }
        return folder ? Kind.FOLDER : Kind.OTHER;
    }

    private static long nanos(FileTime time) {
        return time.to(TimeUnit.NANOSECONDS);
    }
}
