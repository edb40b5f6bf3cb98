package waybill.connectors.remote;

import static java.util.Objects.requireNonNull;

import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Predicate;
import java.util.stream.Stream;
import waybill.connectors.Archive;
import waybill.connectors.FileNames;
import waybill.connectors.remote.Download.Original;
import waybill.delivery.Body;

/**
 * The downloads from one remote folder that are not in the archive yet. A mailbox server removes a file that has been read,
 * so each may be the only copy: it leaves only for the archive, or when another download holds all its bytes.
 *
 * <p>A download is two files: {@code ID.copy}, and a note with the name and stamp, whose extension says what became of the
 * {@linkplain Original original}. The note is on disk before the server is asked for the first byte. Nothing is kept in
 * memory, so the next source goes on from here after a reload, a crash or a takeover.
 */
final class Downloads {
    private static final String COPY = ".copy";
    private static final int LONGEST_LABEL_BYTES = 100;
    private static final Map<Path, Lock> LOCKS = new ConcurrentHashMap<>();
    private static final AtomicLong LAST_NUMBER = new AtomicLong();

    private final Archive archive;
    private final Path folder;
    private final Predicate<String> isOwn;

    /** @param isOwn tells by name the files of this route from those of others that read the same folder */
    Downloads(Archive archive, String source, Predicate<String> isOwn) {
        this.archive = archive;
        // The checksum keeps apart the sources whose labels are alike.
        String label = FileNames.safe(source.replaceAll("[^\\w.-]", "-"), LONGEST_LABEL_BYTES);
        this.folder = archive.resolve(".downloads")
                .resolve(label + "-" + Body.of(source).checksum().substring(0, 12));
        this.isOwn = isOwn;
    }

    /** To hold while listing and downloading: the source that a reload has replaced may still be writing a copy. */
    Lock lock() {
        return LOCKS.computeIfAbsent(folder, any -> new ReentrantLock(true));
    }

    /** Oldest first. A copy that is not whole is cleared away if another holds its bytes, and lost if another file came. */
    List<Download> list() throws IOException {
        List<Download> all = new ArrayList<>();
        for (Path file : files()) {
            if (file.toString().endsWith(COPY)) {
                read(file, all);
            } else if (Files.notExists(withExtension(file, COPY))) {
                Files.deleteIfExists(file);
            }
        }
        for (Download download : List.copyOf(all)) {
            if (!download.isWhole() && isContainedInAnother(download, all)) {
                all.remove(download);
                discard(download);
            }
        }
        for (int i = 0; i < all.size(); i++) {
            Download download = all.get(i);
            if (!download.isFinal()
                    && all.subList(i + 1, all.size()).stream()
                            .anyMatch(later -> later.isWhole() && later.name().equals(download.name()))) {
                all.set(i, mark(download, Original.LOST));
            }
        }
        return all;
    }

    /** The folder, unless it is empty. */
    Optional<Path> leftOver() {
        String[] files = folder.toFile().list();
        return files == null || files.length == 0 ? Optional.empty() : Optional.of(folder);
    }

    /** Puts on disk that a download begins. */
    Download begin(String name, Server.Stamp stamp) throws IOException {
        if (!Files.isDirectory(folder)) {
            Files.createDirectories(folder);
            FileNames.syncFolder(requireNonNull(folder.getParent()));
            archive.sync();
        }
        if (Files.getFileStore(folder).getUsableSpace() < stamp.size()) {
            throw new IOException("The archive's disk has no room for " + name + ". Free some space.");
        }
        long number = LAST_NUMBER.updateAndGet(last -> Math.max(last + 1, System.currentTimeMillis()));
        Path copy = Files.createFile(folder.resolve("%012x-%s%s".formatted(number, UUID.randomUUID(), COPY)));
        Properties note = new Properties();
        note.setProperty("name", name);
        note.setProperty("size", Long.toString(stamp.size()));
        note.setProperty("modified", Long.toString(stamp.modified()));
        try (OutputStream out = syncedOnFlush(noteOf(copy, Original.UNKNOWN))) {
            // This flushes.
            note.store(out, null);
        }
        FileNames.syncFolder(folder);
        return new Download(name, stamp, copy, 0, Original.UNKNOWN);
    }

    /** Returns false if the file is gone, or may not be read. What has arrived is on disk, however this ends. */
    boolean fill(Download download, Server server, String path) throws IOException {
        try (OutputStream out = syncedOnFlush(download.copy())) {
            try {
                return server.download(path, out);
            } finally {
                out.flush();
            }
        }
    }

    /** Needs no sync: if a power cut undoes it, the server is asked again. */
    Download mark(Download download, Original original) throws IOException {
        Files.move(noteOf(download.copy(), download.original()), noteOf(download.copy(), original));
        return new Download(download.name(), download.stamp(), download.copy(), download.size(), original);
    }

    void discard(Download download) throws IOException {
        Files.deleteIfExists(download.copy());
        Files.deleteIfExists(noteOf(download.copy(), download.original()));
    }

    /** @param names in the archive */
    void moveToArchive(Map<Download, String> names) throws IOException {
        for (Map.Entry<Download, String> entry : names.entrySet()) {
            archive.keep(entry.getKey().copy(), entry.getValue());
        }
        archive.sync();
        FileNames.syncFolder(folder);
        for (Download download : names.keySet()) {
            discard(download);
        }
    }

    private List<Path> files() throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.sorted().toList();
        } catch (NoSuchFileException nothingYet) {
            return List.of();
        }
    }

    private void read(Path copy, List<Download> into) throws IOException {
        Original original = Stream.of(Original.values())
                .filter(each -> Files.exists(noteOf(copy, each)))
                .findFirst()
                .orElse(Original.UNKNOWN);
        Properties note = new Properties();
        try (InputStream in = Files.newInputStream(noteOf(copy, original))) {
            note.load(in);
            Server.Stamp stamp = new Server.Stamp(
                    Long.parseLong(note.getProperty("size", "")), Long.parseLong(note.getProperty("modified", "")));
            String name = note.getProperty("name", "");
            if (isOwn.test(name)) {
                into.add(new Download(name, stamp, copy, Files.size(copy), original));
            }
        } catch (NoSuchFileException | IllegalArgumentException e) {
            // Either a crash came before the download began, or another route has just archived its copy.
            if (copy.toFile().length() > 0) {
                throw new IOException(
                        "The note beside the download " + copy + " is missing or damaged. Move the download away,"
                                + " and have it sent again if the partner no longer has it.",
                        e);
            }
            Files.deleteIfExists(copy);
        }
    }

    private static boolean isContainedInAnother(Download part, List<Download> all) throws IOException {
        for (Download other : all) {
            // Under another stamp it may be another file, unless this one was seen to change.
            if (!other.equals(part)
                    && other.name().equals(part.name())
                    && (other.stamp().equals(part.stamp()) || part.original() == Original.CHANGED)) {
                long firstDifference = Files.mismatch(part.copy(), other.copy());
                if (firstDifference < 0 || firstDifference == part.size()) {
                    return true;
                }
            }
        }
        return false;
    }

    /** JSch flushes before it closes the remote file, which is when most mailbox servers remove it. */
    private static OutputStream syncedOnFlush(Path file) throws IOException {
        return new FileOutputStream(file.toFile()) {
            @Override
            public void flush() throws IOException {
                getFD().sync();
            }
        };
    }

    private static Path noteOf(Path copy, Original original) {
        return withExtension(copy, "." + original.name().toLowerCase(Locale.ROOT));
    }

    private static Path withExtension(Path file, String extension) {
        return file.resolveSibling(String.valueOf(file.getFileName()).replaceFirst("\\.[^.]*$", extension));
    }
}
