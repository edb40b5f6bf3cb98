package waybill.app.bus;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFilePermission;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import waybill.connectors.Home;
import waybill.delivery.internal.files.DurableFiles;
import waybill.delivery.store.Migrations;
import waybill.formats.ConfigException;
import waybill.routes.ConfigFiles;

/** Makes a new home of a backup. Nothing is in place until the whole file has been read and its checksum holds. */
public final class HomeRestore {
    private static final List<PosixFilePermission> HIGHEST_BIT_FIRST = List.of(PosixFilePermission.values());

    private HomeRestore() {}

    public static void read(Path file, Home home) throws IOException {
        if (!Files.isRegularFile(file)) {
            throw new ConfigException("There is no file " + file + ".");
        }
        if (namesIn(DurableFiles.createFolders(home.root())).stream().anyMatch(name -> !name.equals("lost+found"))) {
            throw new ConfigException(
                    home.root() + " is not empty, and a restore replaces nothing. Name a new folder with --home.");
        }
        Path unpacked = Files.createDirectory(home.root().resolve(".restoring"));
        try {
            unpack(file, unpacked);
            // Without config/ no command takes the folder for a home, so that comes last.
            for (String name : namesIn(unpacked).stream()
                    .sorted(Comparator.comparing("config"::equals))
                    .toList()) {
                DurableFiles.move(unpacked.resolve(name), home.root().resolve(name));
            }
        } catch (ZipException | EOFException e) {
            throw new Failure(
                    file + " is damaged, cut short or no backup, and nothing was restored. Use another copy.", e);
        } finally {
            ConfigFiles.delete(unpacked);
        }
    }

    static int bitOf(PosixFilePermission permission) {
        return 1 << (HIGHEST_BIT_FIRST.size() - 1 - HIGHEST_BIT_FIRST.indexOf(permission));
    }

    private static void unpack(Path file, Path folder) throws IOException {
        try (InputStream plain = new GZIPInputStream(Files.newInputStream(file), 1 << 16);
                TarArchiveInputStream tar = new TarArchiveInputStream(plain, "UTF-8")) {
            requireKnownFormat(file, tar);
            for (TarArchiveEntry entry = tar.getNextEntry(); entry != null; entry = tar.getNextEntry()) {
                Path path = Home.inside(folder, entry.getName());
                Files.createDirectories(entry.isDirectory() ? path : requireNonNull(path.getParent()));

                if (entry.isDirectory()) {
                    permit(path, entry.getMode() | bitOf(PosixFilePermission.OWNER_WRITE));
                    continue;
                }
                try (OutputStream out = Files.newOutputStream(path, StandardOpenOption.CREATE_NEW)) {
                    permit(path, entry.getMode());
                    tar.transferTo(out);
                }
                Files.setLastModifiedTime(path, entry.getLastModifiedTime());
            }
            // The checksum is at the very end.
            plain.transferTo(OutputStream.nullOutputStream());
        }
    }

    private static void requireKnownFormat(Path file, TarArchiveInputStream tar) throws IOException {
        TarArchiveEntry first = tar.getNextEntry();
        String format = first != null && first.getName().equals(HomeBackup.MANIFEST)
                ? new String(tar.readNBytes(9), UTF_8).strip()
                : "";
        if (!format.matches("\\d+")) {
            throw new ConfigException(file + " was not made by waybill backup.");
        }
        if (Integer.parseInt(format) > Migrations.RECORD_VERSION) {
            throw new ConfigException(file + " was written by a newer Waybill (format " + format
                    + "; this one reads up to " + Migrations.RECORD_VERSION + "). Restore it with the newer version.");
        }
    }

    private static void permit(Path path, int mode) throws IOException {
        PosixFileAttributeView posix = Files.getFileAttributeView(path, PosixFileAttributeView.class);
        if (posix != null) {
            posix.setPermissions(HIGHEST_BIT_FIRST.stream()
                    .filter(permission -> (mode & bitOf(permission)) != 0)
                    .collect(toSet()));
        }
    }

    private static List<String> namesIn(Path folder) throws IOException {
        try (Stream<Path> children = Files.list(folder)) {
            return children.map(child -> String.valueOf(child.getFileName())).toList();
        }
    }
}
