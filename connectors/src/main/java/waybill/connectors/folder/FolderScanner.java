package waybill.connectors.folder;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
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
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import waybill.connectors.Surroundings;
import waybill.delivery.work.OutageException;

/** Finds the files that have settled, by comparing one look at the folder with the one before on the bus's own clock. */
final class FolderScanner {
    /** @param subfolder null for a file in the folder itself */
    record Found(Path path, @Nullable String subfolder, String name, FileStamp stamp) {
        /** Its path from the folder. */
        String place() {
            return subfolder == null ? name : subfolder + "/" + name;
        }
    }

    private static final Logger LOG = LoggerFactory.getLogger(FolderScanner.class);

    private final Path folder;
    private final FolderRules rules;
    private final Surroundings surroundings;
    private final Settling<Path, FileStamp> settling;
    private final boolean withSubfolders;
    private List<Path> subfolders = List.of();
    private @Nullable List<String> nodesAtLastScan;

    FolderScanner(Path folder, FolderRules rules, boolean withSubfolders, Surroundings surroundings) {
        this.withSubfolders = withSubfolders;
        this.folder = folder;
        this.rules = rules;
        this.surroundings = surroundings;
        this.settling = new Settling<>(surroundings);
    }

    boolean hasUnsettled() {
        return settling.hasUnsettled();
    }

    /** Those that the last scan took files from. */
    List<Path> subfolders() {
        return subfolders;
    }

    /** The files that are ready, oldest first. */
    List<Found> scan() throws IOException {
        List<String> nodes = surroundings.database().node().memberIds();
        boolean tidy = !nodes.equals(nodesAtLastScan);
        List<Found> ready = new ArrayList<>();
        List<Path> below = sift(listFolder(), null, tidy, ready);
        subfolders = withSubfolders ? below : List.of();
        List<Path> tooDeep = new ArrayList<>(withSubfolders ? List.of() : below);
        List<Path> unreadable = new ArrayList<>();
        for (Path subfolder : subfolders) {
            try {
                tooDeep.addAll(sift(list(subfolder), nameOf(subfolder), tidy, ready));
            } catch (NoSuchFileException | NotDirectoryException e) {
                LOG.debug("{} has just been removed", subfolder, e);
            } catch (AccessDeniedException e) {
                // One account's folder must not hold up the others.
                unreadable.add(subfolder);
            }
        }
        settling.endLook();
        reportSubfolders(unreadable, tooDeep);
        nodesAtLastScan = nodes;
        ready.sort(Comparator.<Found>comparingLong(found -> found.stamp().modified())
                .thenComparing(Found::place));
        return ready;
    }

    /** Adds the files among one folder's entries that are ready, and returns the folders among them. */
    private List<Path> sift(List<Path> entries, @Nullable String subfolder, boolean tidy, List<Found> ready)
            throws IOException {
        List<Path> folders = new ArrayList<>();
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
                folders.add(path);
            } else if (markers.isEmpty()
                    ? settling.hasSettled(path, stamp)
                    : !Collections.disjoint(doneFiles, markers)) {
                ready.add(new Found(path, subfolder, name, stamp));
            }
        }
        if (tidy) {
            removeStrayDoneFiles(entries, doneFiles);
        }
        return folders;
    }

    private static List<Path> list(Path folder) throws IOException {
        List<Path> entries = new ArrayList<>();
        try (DirectoryStream<Path> listing = Files.newDirectoryStream(folder)) {
            listing.forEach(entries::add);
        }
        return entries;
    }

    private List<Path> listFolder() throws IOException {
        try {
            return list(folder);
        } catch (NoSuchFileException | NotDirectoryException e) {
            // Not made again: it may be a mount that is down, and files put in its place would be hidden when it
            // returns.
            throw new OutageException("The folder " + folder + " is gone. Mount it or create it again.", e);
        }
    }

    private void reportSubfolders(List<Path> unreadable, List<Path> tooDeep) {
        String part = "folder " + surroundings.home().show(folder);
        if (unreadable.isEmpty() && tooDeep.isEmpty()) {
            surroundings.health().clear(part);
            return;
        }
        Path first = folder.relativize(Collections.min(unreadable.isEmpty() ? tooDeep : unreadable));
        String next = unreadable.isEmpty() ? "Move them up." : "Give the bus permission to read it.";
        surroundings.health().notice(part, "Files in its subfolder " + first + " are not taken. " + next);
    }

    /** A crash can leave the done file of an archived file, which would release the next of that name too early. */
    private void removeStrayDoneFiles(List<Path> entries, Set<String> doneFiles) throws IOException {
        Set<String> stray = new HashSet<>(doneFiles);
        for (Path path : entries) {
            if (!stray.isEmpty() && !doneFiles.contains(nameOf(path))) {
                rules.doneFilesOf(nameOf(path)).forEach(stray::remove);
            }
        }
        for (Path path : entries) {
            if (stray.contains(nameOf(path))) {
                Files.deleteIfExists(path);
            }
        }
    }

    private static String nameOf(Path path) {
        return String.valueOf(path.getFileName());
    }
}
