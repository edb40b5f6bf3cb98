package waybill.connectors.folder;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import waybill.connectors.Surroundings;
import waybill.delivery.work.OutageException;

/** Finds the files that have settled, by comparing one look at the folder with the one before on the bus's own clock. */
final class FolderScanner {
    record Found(Path path, String name, FileStamp stamp) {}

    private final Path folder;
    private final FolderRules rules;
    private final Surroundings surroundings;
    private final Settling<Path, FileStamp> settling;
    private @Nullable List<String> nodesAtLastScan;

    FolderScanner(Path folder, FolderRules rules, Surroundings surroundings) {
        this.folder = folder;
        this.rules = rules;
        this.surroundings = surroundings;
        this.settling = new Settling<>(surroundings);
    }

    boolean hasUnsettled() {
        return settling.hasUnsettled();
    }

    /** The files that are ready, oldest first. */
    List<Found> scan() throws IOException {
        List<Found> ready = new ArrayList<>();
        List<String> subfolders = new ArrayList<>();
        List<Path> entries = list();
        Set<String> doneFiles = new HashSet<>();
        entries.stream().map(FolderScanner::nameOf).filter(rules::isDoneFile).forEach(doneFiles::add);
        for (Path path : entries) {
            String name = nameOf(path);
            FileStamp stamp = FolderRules.isLeftAlone(name) || doneFiles.contains(name) ? null : FileStamp.of(path);
            if (stamp == null) {
                continue;
            }
            List<String> markers = rules.doneFilesOf(name);
            if (stamp.kind() == FileStamp.Kind.FOLDER) {
                subfolders.add(name);
            } else if (markers.isEmpty()
                    ? settling.hasSettled(path, stamp)
                    : !Collections.disjoint(doneFiles, markers)) {
                ready.add(new Found(path, name, stamp));
            }
        }
        settling.endLook();
        reportSubfolders(subfolders);
        List<String> nodes = surroundings.database().node().memberIds();
        if (!nodes.equals(nodesAtLastScan)) {
            removeStrayDoneFiles(entries, doneFiles);
            nodesAtLastScan = nodes;
        }
        ready.sort(Comparator.<Found>comparingLong(found -> found.stamp().modified())
                .thenComparing(Found::name));
        return ready;
    }

    private List<Path> list() throws IOException {
        List<Path> entries = new ArrayList<>();
        try (DirectoryStream<Path> listing = Files.newDirectoryStream(folder)) {
            listing.forEach(entries::add);
        } catch (NoSuchFileException | NotDirectoryException e) {
            // Not made again: it may be a mount that is down, and files put in its place would be hidden when it
            // returns.
            throw new OutageException("The folder " + folder + " is gone. Mount it or create it again.", e);
        }
        return entries;
    }

    private void reportSubfolders(List<String> names) {
        String part = "folder " + surroundings.home().show(folder);
        if (names.isEmpty()) {
            surroundings.health().clear(part);
        } else {
            surroundings
                    .health()
                    .notice(part, "Files in its subfolder " + Collections.min(names) + " are not taken. Move them up.");
        }
    }

    /** A crash can leave the done file of an archived file, which would release the next of that name too early. */
    private void removeStrayDoneFiles(List<Path> entries, Set<String> doneFiles) throws IOException {
        Set<String> stray = new HashSet<>(doneFiles);
        for (Path path : entries) {
            if (!stray.isEmpty() && !doneFiles.contains(nameOf(path))) {
                rules.doneFilesOf(nameOf(path)).forEach(stray::remove);
            }
        }
        for (String name : stray) {
            Files.deleteIfExists(folder.resolve(name));
        }
    }

    private static String nameOf(Path path) {
        return String.valueOf(path.getFileName());
    }
}
