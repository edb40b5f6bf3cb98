package waybill.app.bus;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFilePermission;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.zip.GZIPOutputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import waybill.app.settings.Setting;
import waybill.connectors.Home;
import waybill.delivery.internal.files.DurableFiles;
import waybill.delivery.store.Database;
import waybill.delivery.store.Migrations;
import waybill.delivery.work.Causes;
import waybill.formats.ConfigException;

/** Writes a home that is at rest as one tar.gz file. */
public final class HomeBackup {
    /** The first entry. It holds the format of the record, so that a restore can refuse before it writes. */
    static final String MANIFEST = "waybill-backup";

    private static final Set<String> MADE_AGAIN = Set.of(
            "data/bus.lock",
            "data/start.lock",
            "data/status.json",
            "data/native",
            "data/in-hand",
            "data/waybill.db",
            "data/waybill.db-wal",
            "data/waybill.db-shm");

    /** @param links those that were left out */
    public record Summary(long files, List<String> links) {}

    private final TarArchiveOutputStream tar;
    private final List<String> links = new ArrayList<>();
    private long files;

    private HomeBackup(TarArchiveOutputStream tar) {
        this.tar = tar;
        tar.setLongFileMode(TarArchiveOutputStream.LONGFILE_POSIX);
        tar.setBigNumberMode(TarArchiveOutputStream.BIGNUMBER_POSIX);
        tar.setAddPaxHeadersForNonAsciiNames(true);
    }

    /** The file appears whole or not at all, and only its owner can read it. */
    public static Summary write(Site site, Path file) throws IOException {
        Home home = site.requireHome().home();
        if (site.settings().find(Setting.DATABASE_URL).isPresent()
                || site.outsideBroker().isPresent()) {
            throw new ConfigException(
                    "backup is for a home with the embedded database and broker. With database.url or broker.url, stop the bus and back up each of them with its own tools.");
        }
        Path folder = requireNonNull(file.toAbsolutePath().getParent());
        if (Files.exists(file)
                || !Files.isDirectory(folder)
                || folder.toRealPath().startsWith(home.root().toRealPath())) {
            throw new ConfigException(
                    file + " cannot be the backup. Name a new file, in a folder that exists and is outside the home.");
        }
        DurableFiles.createFolders(home.data());
        HomeLock lock = HomeLock.acquire(home)
                .orElseThrow(() -> new Failure("A bus is running in " + home.root()
                        + ". Stop it first, so that its queues and its record are of one moment."));
        Path snapshot = home.data().resolve("backup.db");
        try (lock) {
            Files.deleteIfExists(snapshot);
            Path partial = Files.createTempFile(folder, ".waybill-", ".part");
            try {
                // Commands beside the bus write without the lock, so the database makes its own copy.
                try (Database database = site.openDatabase();
                        Connection connection = database.dataSource().getConnection();
                        PreparedStatement copy = connection.prepareStatement("vacuum into ?")) {
                    connection.setAutoCommit(true);
                    copy.setString(1, snapshot.toString());
                    copy.execute();
                } catch (SQLException e) {
                    throw new Failure("The database could not be copied: " + Causes.describe(e), e);
                }
                Summary summary = pack(home, snapshot, partial);
                DurableFiles.move(partial, file);
                return summary;
            } finally {
                Files.deleteIfExists(partial);
                Files.deleteIfExists(snapshot);
            }
        }
    }

    private static Summary pack(Home home, Path snapshot, Path partial) throws IOException {
        try (TarArchiveOutputStream tar = new TarArchiveOutputStream(
                new BufferedOutputStream(new GZIPOutputStream(Files.newOutputStream(partial), 1 << 16)), "UTF-8")) {
            HomeBackup backup = new HomeBackup(tar);
            byte[] format = (Migrations.RECORD_VERSION + "\n").getBytes(UTF_8);
            TarArchiveEntry manifest = new TarArchiveEntry(MANIFEST);
            manifest.setSize(format.length);
            manifest.setUserName("");
            tar.putArchiveEntry(manifest);
            tar.write(format);
            tar.closeArchiveEntry();
            backup.addFile(snapshot, "data/waybill.db");
            Files.delete(snapshot);
            backup.addChildren(home.root(), "");
            return new Summary(backup.files, backup.links);
        }
    }

    private void addChildren(Path folder, String prefix) throws IOException {
        try (DirectoryStream<Path> children = Files.newDirectoryStream(folder)) {
            for (Path child : children) {
                String name = prefix + child.getFileName();
                if (MADE_AGAIN.contains(name)) {
                    continue;
                }
                // The home's own folders may be links to other disks; a link that a sender left is not followed.
                if (Files.isSymbolicLink(child) && !prefix.isEmpty()) {
                    links.add(name);
                } else if (Files.isDirectory(child)) {
                    tar.putArchiveEntry(entryOf(child, name + "/"));
                    tar.closeArchiveEntry();
                    addChildren(child, name + "/");
                } else if (Files.isRegularFile(child)) {
                    addFile(child, name);
                }
            }
        }
    }

    private void addFile(Path file, String name) throws IOException {
        TarArchiveEntry entry = entryOf(file, name);
        entry.setSize(Files.size(file));
        try {
            tar.putArchiveEntry(entry);
            Files.copy(file, tar);
            tar.closeArchiveEntry();
        } catch (IOException e) {
            throw new Failure(
                    name + " could not be copied: " + Causes.describe(e)
                            + " If a sender is still writing it, wait and try again.",
                    e);
        }
        files++;
    }

    private static TarArchiveEntry entryOf(Path path, String name) throws IOException {
        TarArchiveEntry entry = new TarArchiveEntry(name);
        entry.setUserName("");
        entry.setLastModifiedTime(Files.getLastModifiedTime(path));
        PosixFileAttributeView posix = Files.getFileAttributeView(path, PosixFileAttributeView.class);
        if (posix != null) {
            int mode = 0;
            for (PosixFilePermission permission : posix.readAttributes().permissions()) {
                mode |= HomeRestore.bitOf(permission);
            }
            entry.setMode(mode);
        }
        return entry;
    }
}
