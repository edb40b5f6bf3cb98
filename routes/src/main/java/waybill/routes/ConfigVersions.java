package waybill.routes;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.slf4j.LoggerFactory;
import waybill.connectors.Home;
import waybill.delivery.internal.files.DurableFiles;
import waybill.formats.ConfigException;

/**
 * Copies of the configuration, one for each version that has run. A bus runs from its copy, so a half-made edit cannot
 * reach it, and there is a version to go back to. A copy is named by its checksum, and is trusted only while it matches.
 */
public final class ConfigVersions {
    private static final int MOST_KEPT = 20;
    private static final Duration LONGEST_LOAD = Duration.ofHours(1);

    public record Version(String version, Instant appliedAt) {}

    private final Path folder;

    public ConfigVersions(Home home) {
        this.folder = home.data().resolve("versions");
    }

    /** Newest first, without those whose copy is damaged. */
    public List<Version> list() throws IOException {
        return thoseThatRan().stream()
                .filter(known -> isIntact(folder.resolve(known.version())))
                .toList();
    }

    private List<Version> thoseThatRan() throws IOException {
        List<Version> versions = new ArrayList<>();
        try (DirectoryStream<Path> copies = Files.newDirectoryStream(DurableFiles.createFolders(folder), "????????")) {
            for (Path copy : copies) {
                if (Files.exists(markOf(copy))) {
                    versions.add(new Version(
                            String.valueOf(copy.getFileName()),
                            Files.getLastModifiedTime(markOf(copy)).toInstant()));
                }
            }
        }
        versions.sort(Comparator.comparing(Version::appliedAt).reversed());
        return versions;
    }

    public Optional<Path> find(String version) throws IOException {
        return thoseThatRan().stream().anyMatch(known -> known.version().equals(version))
                        && isIntact(folder.resolve(version))
                ? Optional.of(folder.resolve(version))
                : Optional.empty();
    }

    /** The copy of a configuration as it is now. */
    Path copyOf(Path config) throws IOException {
        Path known = folder.resolve(ConfigFiles.version(config));
        return hasRun(known) && isIntact(known) ? known : copyOf(config, Map.of());
    }

    /** The copy of a configuration as it would be after a change, which is given as for {@link ConfigFiles#write}. */
    Path copyOf(Path config, Map<String, Optional<byte[]>> change) throws IOException {
        // Other nodes may be copying the same version, so a copy appears whole and is not replaced.
        Path partial = DurableFiles.createFolders(folder).resolve("." + UUID.randomUUID());
        try {
            ConfigFiles.copy(config, partial);
            ConfigFiles.write(partial, change);
            // Named by what was copied, in case a file has changed meanwhile.
            Path copy = folder.resolve(ConfigFiles.version(partial));
            try {
                DurableFiles.move(partial, copy, StandardCopyOption.ATOMIC_MOVE);
            } catch (FileSystemException e) {
                if (!Files.isDirectory(copy)) {
                    throw e;
                }
                Files.setLastModifiedTime(copy, FileTime.from(Instant.now()));
                if (!isIntact(copy)) {
                    repair(copy, partial);
                }
            }
            return copy;
        } finally {
            ConfigFiles.delete(partial);
        }
    }

    private static boolean isIntact(Path copy) {
        try {
            return Files.isDirectory(copy.resolve("routes")) && copy.endsWith(ConfigFiles.version(copy));
        } catch (ConfigException unreadableOrJustRemoved) {
            return false;
        }
    }

    /** File by file and in place, because another node may have repaired it already and be loading it. */
    private static void repair(Path copy, Path good) throws IOException {
        Map<String, Optional<byte[]>> files = new HashMap<>();
        ConfigFiles.names(copy).forEach(name -> files.put(name, Optional.empty()));
        for (String name : ConfigFiles.names(good)) {
            files.put(name, Optional.of(Files.readAllBytes(good.resolve(name))));
        }
        DurableFiles.createFolders(copy.resolve("routes"));
        ConfigFiles.write(copy, files);
        LoggerFactory.getLogger(ConfigVersions.class)
                .warn("The copy {} was damaged, as by a power cut, and has been made again from config/.", copy);
    }

    boolean hasRun(Path copy) {
        return Files.exists(markOf(copy));
    }

    /** Removes the copies that never ran, once no node can be loading them. */
    void removeRefused() throws IOException {
        Instant old = Instant.now().minus(LONGEST_LOAD);
        try (DirectoryStream<Path> copies = Files.newDirectoryStream(folder)) {
            for (Path copy : copies) {
                if (!hasRun(copy) && copy.toFile().lastModified() < old.toEpochMilli()) {
                    remove(copy);
                }
            }
        }
    }

    /** Renamed first, so that a half-deleted copy is never taken for a version. */
    private void remove(Path copy) throws IOException {
        try {
            ConfigFiles.delete(Files.move(copy, folder.resolve("." + UUID.randomUUID())));
        } catch (NoSuchFileException e) {
            LoggerFactory.getLogger(ConfigVersions.class).debug("Another node has removed {}", copy, e);
        }
    }

    void applied(Path copy, Instant at) throws IOException {
        Files.setLastModifiedTime(Files.write(markOf(copy), new byte[0]), FileTime.from(at));
        DurableFiles.sync(copy);
        for (Version old : thoseThatRan().stream().skip(MOST_KEPT).toList()) {
            remove(folder.resolve(old.version()));
        }
    }

    private static Path markOf(Path copy) {
        return copy.resolve(".applied");
    }
}
