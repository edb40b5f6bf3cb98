package waybill.delivery.nodes;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;
import waybill.delivery.work.Node;

/**
 * An empty folder for each living node. A node moves files by paths like {@code its-folder/../../inbox/a.csv}. A
 * takeover deletes the folder, so the file system refuses any move that a frozen node makes when it wakes.
 */
final class Fences {
    private final Path folder;

    /** @param folder which also holds scratch files, under names that start with their node's id */
    Fences(Path folder) throws IOException {
        this.folder = Files.createDirectories(folder).toRealPath();
    }

    void open(String id) throws IOException {
        Files.createDirectories(folder.resolve(id));
    }

    boolean isOpen(String id) {
        return Files.isDirectory(folder.resolve(id));
    }

    Path through(String id, Path path) {
        Path gate = folder.resolve(id);
        Path absolute = path.toAbsolutePath();
        // No relative path leads to another drive.
        return Objects.equals(gate.getRoot(), absolute.getRoot()) ? gate.resolve(gate.relativize(absolute)) : path;
    }

    /** Asks who lives only after the listing, so that a node which has just joined keeps what it made. */
    void closeAllBut(Supplier<List<Node.Member>> living) throws IOException {
        List<Path> entries;
        try (Stream<Path> listing = Files.list(Files.createDirectories(folder))) {
            entries = listing.toList();
        }
        List<Node.Member> members = living.get();
        for (Path entry : entries) {
            String name = String.valueOf(entry.getFileName());
            if (members.stream().noneMatch(member -> name.startsWith(member.id()))) {
                Files.deleteIfExists(entry);
            }
        }
    }
}
