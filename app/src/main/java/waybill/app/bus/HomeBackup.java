package waybill.app.bus;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFilePermission;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.GZIPOutputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.jspecify.annotations.Nullable;
import waybill.app.settings.Setting;
import waybill.connectors.Home;
import waybill.delivery.internal.Internal;
import waybill.delivery.internal.files.DurableFiles;
import waybill.delivery.internal.files.SizedStream;
import waybill.delivery.store.Database;
import waybill.delivery.store.Migrations;
import waybill.delivery.store.Sql;
import waybill.delivery.store.SqliteLibrary;
import waybill.delivery.work.Causes;
import waybill.delivery.work.OutageException;
import waybill.formats.ConfigException;
import waybill.routes.ConfigFiles;

/** Writes a home as one tar.gz file. Where a bus is running, its {@link HomeSnapshot} stands in for what changes. */
public final class HomeBackup {
    /** The first entry. It holds the format of the record, so that a restore can refuse before it writes. */
    static final String MANIFEST = "waybill-backup";

    private static final Set<String> MADE_AGAIN = Set.of(
            "data/bus.lock",
            "data/start.lock",
            "data/backup.lock",
            "data/backup.db",
            "data/snapshot",
            "archive/.incoming",
            "data/status.json",
            "data/native",
            "data/in-hand",
            "data/waybill.db",
            "data/waybill.db-wal",
            "data/waybill.db-shm");

    /** The time and the message's id, with which the bus begins a name in the archive. */
    private static final Pattern ARCHIVED =
            Pattern.compile("archive/\\d{4}-\\d\\d-\\d\\dT\\d{6}Z-(\\d{1,18})-.*", Pattern.DOTALL);

    /** @param links those that were left out */
    public record Summary(long files, List<String> links) {}

    /** A summary, with what the running bus said of its snapshot, if there was one. */
    @Internal
    public record Report(Summary summary, @Nullable Duration pause, List<String> unfinished) {}

    private final TarArchiveOutputStream tar;
    private final Home home;

    /** The record in the backup, where the bus has gone on since. */
    private final @Nullable Sql overtakenRecord;

    private final List<String> links = new ArrayList<>();
    private long files;

    private HomeBackup(TarArchiveOutputStream tar, Home home, @Nullable Sql overtakenRecord) {
        this.tar = tar;
        this.home = home;
        this.overtakenRecord = overtakenRecord;
        tar.setLongFileMode(TarArchiveOutputStream.LONGFILE_POSIX);
        tar.setBigNumberMode(TarArchiveOutputStream.BIGNUMBER_POSIX);
        tar.setAddPaxHeadersForNonAsciiNames(true);
    }

    /** The file appears whole or not at all, and only its owner can read it. */
    public static Summary write(Site site, Path file) throws IOException {
        return writeAndReport(site, file).summary();
    }

    @Internal
    public static Report writeAndReport(Site site, Path file) throws IOException {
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
        HomeLock onlyBackup = HomeLock.acquireForBackup(home)
                .orElseThrow(
                        () -> new Failure("Another backup of " + home.root() + " is being made. Wait for it to end."));
        try (onlyBackup) {
            return writeAlone(site, file);
        }
    }

    private static Report writeAlone(Site site, Path file) throws IOException {
        Home home = site.home();
        try {
            while (true) {
                Optional<HomeLock> stopped = HomeLock.acquire(home);
                if (stopped.isPresent()) {
                    HomeLock noBus = stopped.get();
                    // Commands beside the bus write without the lock, so the database makes its own copy.
                    try (noBus;
                            Database database = site.openDatabase()) {
                        return new Report(write(home, database, false, file), null, List.of());
                    }
                }
                Optional<HomeSnapshot.Result> taken = HomeSnapshot.request(home);
                if (taken.isPresent()) {
                    return writeSnapshot(home, taken.get(), file);
                }
            }
        } finally {
            ConfigFiles.delete(HomeSnapshot.folderIn(home));
        }
    }

    private static Report writeSnapshot(Home home, HomeSnapshot.Result snapshot, Path file) throws IOException {
        if (snapshot.failure() != null) {
            throw new Failure("The running bus could not be backed up, and goes on as before. " + snapshot.failure());
        }
        SqliteLibrary.keepIn(home.data().resolve("native"));
        try (Database database =
                new Database("jdbc:sqlite:" + HomeSnapshot.databaseIn(home).toUri())) {
            return new Report(
                    write(home, database, true, file),
                    Duration.ofMillis(snapshot.pauseMillis()),
                    snapshot.unfinished());
        }
    }

    private static Summary write(Home home, Database database, boolean busRuns, Path file) throws IOException {
        Path record = home.data().resolve("backup.db");
        Files.deleteIfExists(record);
        Path partial = Files.createTempFile(requireNonNull(file.toAbsolutePath().getParent()), ".waybill-", ".part");
        try {
            Summary summary = database.read(sql -> {
                sql.update("vacuum into ?", record.toString());
                return pack(home, record, busRuns ? sql : null, partial);
            });
            DurableFiles.move(partial, file);
            return summary;
        } catch (OutageException e) {
            throw new Failure("The backup could not be written: " + Causes.describe(e), e);
        } finally {
            Files.deleteIfExists(partial);
            Files.deleteIfExists(record);
        }
    }

    private static Summary pack(Home home, Path record, @Nullable Sql overtakenRecord, Path partial)
            throws IOException, SQLException {
        try (TarArchiveOutputStream tar = new TarArchiveOutputStream(
                new BufferedOutputStream(new GZIPOutputStream(Files.newOutputStream(partial), 1 << 16)), "UTF-8")) {
            HomeBackup backup = new HomeBackup(tar, home, overtakenRecord);
            byte[] format = (Migrations.RECORD_VERSION + "\n").getBytes(UTF_8);
            TarArchiveEntry manifest = new TarArchiveEntry(MANIFEST);
            manifest.setSize(format.length);
            manifest.setUserName("");
            tar.putArchiveEntry(manifest);
            tar.write(format);
            tar.closeArchiveEntry();
            backup.addFile(record, "data/waybill.db");
            Files.delete(record);
            backup.addChildren(home.root(), "");
            return new Summary(backup.files, backup.links);
        }
    }

    private void addChildren(Path folder, String prefix) throws IOException, SQLException {
        try (DirectoryStream<Path> children = Files.newDirectoryStream(folder)) {
            for (Path listed : children) {
                String name = prefix + listed.getFileName();
                if (MADE_AGAIN.contains(name) || cameAfterTheSnapshot(name)) {
                    continue;
                }
                Path child = overtakenRecord != null && HomeSnapshot.FOLDERS.contains(name)
                        ? HomeSnapshot.folderIn(home).resolve(name)
                        : listed;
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

    /** The archive is too large to be listed during the pause, so the record says what it held. */
    private boolean cameAfterTheSnapshot(String name) throws IOException, SQLException {
        Matcher archived = ARCHIVED.matcher(name);
        return overtakenRecord != null
                && archived.matches()
                && overtakenRecord.number(
                                "select 1 from waybill_sequence where name = 'retained'"
                                        + " and (next_id > ?1 or exists (select 1 from waybill_message where id = ?1))",
                                Long.parseLong(archived.group(1)))
                        == 0;
    }

    private void addFile(Path file, String name) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            TarArchiveEntry entry = entryOf(file, name);
            entry.setSize(Files.size(file));
            tar.putArchiveEntry(entry);
            // A file that the bus was writing at the pause may still grow. The record knows nothing of it.
            new SizedStream(in, entry.getSize(), name, file.startsWith(HomeSnapshot.folderIn(home))).transferTo(tar);
            tar.closeArchiveEntry();
            files++;
        } catch (NoSuchFileException removedSinceItWasListed) {
            // Such as the hidden file through which the configuration is saved.
        } catch (IOException e) {
            throw new Failure(
                    name + " could not be copied: " + Causes.describe(e)
                            + " If a sender is still writing it, wait and try again.",
                    e);
        }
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
