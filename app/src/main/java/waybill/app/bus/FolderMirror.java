package waybill.app.bus;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardCopyOption.COPY_ATTRIBUTES;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.List;

/** A second copy of a folder that others go on changing. Bringing it up to date costs little more than listing the folder. */
record FolderMirror(Path folder, Path mirror) {
    /** Adds the files that it lacks. A link takes no room, but changes the time by which an inbox knows its file. */
    void fill(boolean byLinks) throws IOException {
        if (!Files.isDirectory(folder)) {
            return;
        }
        if (!Files.exists(mirror)) {
            Files.createDirectories(requireNonNull(mirror.getParent()));
            Files.copy(folder, mirror, COPY_ATTRIBUTES);
        }
        for (Path child : childrenOf(folder)) {
            Path copy = mirror.resolve(child.getFileName());
            try {
                if (Files.isDirectory(child, NOFOLLOW_LINKS)) {
                    new FolderMirror(child, copy).fill(byLinks);
                } else if (!Files.exists(copy, NOFOLLOW_LINKS) && !(byLinks && link(child, copy))) {
                    Files.copy(child, copy, COPY_ATTRIBUTES, NOFOLLOW_LINKS);
                }
            } catch (NoSuchFileException takenMeanwhile) {
                // It has gone the way that it would have gone without a backup.
            }
        }
    }

    /** Removes the files that have left the folder or have changed there, and returns those that have changed. */
    List<Path> prune() throws IOException {
        List<Path> changed = new ArrayList<>();
        for (Path copy : childrenOf(mirror)) {
            Path original = folder.resolve(copy.getFileName());
            BasicFileAttributes then = Files.readAttributes(copy, BasicFileAttributes.class, NOFOLLOW_LINKS);
            if (then.isDirectory()) {
                changed.addAll(new FolderMirror(original, copy).prune());
                continue;
            }
            try {
                BasicFileAttributes now = Files.readAttributes(original, BasicFileAttributes.class, NOFOLLOW_LINKS);
                if (then.isRegularFile() && !isSame(then, now)) {
                    Files.delete(copy);
                    changed.add(original);
                }
            } catch (NoSuchFileException gone) {
                Files.delete(copy);
            }
        }
        return changed;
    }

    private static boolean isSame(BasicFileAttributes one, BasicFileAttributes other) {
        return one.size() == other.size()
                && one.lastModifiedTime().toMillis() == other.lastModifiedTime().toMillis();
    }

    private static boolean link(Path file, Path link) throws IOException {
        try {
            Files.createLink(link, file);
            return true;
        } catch (FileSystemException | UnsupportedOperationException otherFileSystem) {
            return false;
        }
    }

    private static List<Path> childrenOf(Path parent) throws IOException {
        List<Path> children = new ArrayList<>();
        try (DirectoryStream<Path> listing = Files.newDirectoryStream(parent)) {
            listing.forEach(children::add);
        } catch (NoSuchFileException none) {
            // A folder that is not there has no files.
        }
        return children;
    }
}
