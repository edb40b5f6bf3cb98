package waybill.routes;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import waybill.connectors.Home;

/**
 * Copies of the configuration, one for each version that has run. A bus runs from its copy, so a half-made edit cannot
 * reach it, and there is a version to go back to.
 */
public final class ConfigVersions {
    private static final int MOST_KEPT = 20;

    public record Version(String version, Instant appliedAt) {}

    private final Path folder;

    public ConfigVersions(Home home) {
        this.folder = home.data().resolve("versions");
    }

    /** Newest first. */
    public List<Version> list() throws IOException {
        List<Version> versions = new ArrayList<>();
        try (DirectoryStream<Path> copies = Files.newDirectoryStream(Files.createDirectories(folder), "????????")) {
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
        return list().stream().anyMatch(known -> known.version().equals(version))
                ? Optional.of(folder.resolve(version))
                : Optional.empty();
    }

    /** The copy of a configuration as it is now. */
    Path copyOf(Path config) throws IOException {
        Path known = folder.resolve(ConfigFiles.version(config));
        if (hasRun(known)) {
            return known;
        }
        Path partial = Files.createDirectories(folder).resolve(".copying");
        ConfigFiles.delete(partial);
        ConfigFiles.copy(config, partial);
        // Named by what was copied, in case a file has changed meanwhile.
        Path copy = folder.resolve(ConfigFiles.version(partial));
        if (hasRun(copy)) {
            return copy;
        }
        ConfigFiles.delete(copy);
        return Files.move(partial, copy);
    }

    boolean hasRun(Path copy) {
        return Files.exists(markOf(copy));
    }

    void refused(Path copy) throws IOException {
        if (!hasRun(copy)) {
            ConfigFiles.delete(copy);
        }
    }

    void applied(Path copy, Instant at) throws IOException {
        Files.setLastModifiedTime(Files.write(markOf(copy), new byte[0]), FileTime.from(at));
        for (Version old : list().stream().skip(MOST_KEPT).toList()) {
            Files.delete(markOf(folder.resolve(old.version())));
            ConfigFiles.delete(folder.resolve(old.version()));
        }
    }

    private static Path markOf(Path copy) {
        return copy.resolve(".applied");
    }
}
