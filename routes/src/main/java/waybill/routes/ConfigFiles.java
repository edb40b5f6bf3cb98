package waybill.routes;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import waybill.connectors.Home;
import waybill.delivery.internal.files.DurableFiles;
import waybill.delivery.work.Causes;
import waybill.formats.ConfigException;

/** The files of a configuration folder that decide how messages are handled. */
public final class ConfigFiles {
    private ConfigFiles() {}

    /** From the folder, with forward slashes. The settings and the tests are not among them. */
    public static List<String> names(Path config) {
        return all(config).stream()
                .map(file -> config.relativize(file).toString().replace(File.separatorChar, '/'))
                .filter(name ->
                        name.contains("/") ? !name.startsWith("tests/") : name.equals(ApplicationProperties.FILE))
                .toList();
    }

    /** Eight hex digits, from their names and contents. */
    public static String version(Path config) {
        CRC32 crc = new CRC32();
        for (String name : names(config)) {
            try {
                crc.update(name.getBytes(UTF_8));
                crc.update(Files.readAllBytes(config.resolve(name)));
            } catch (IOException e) {
                throw new ConfigException(Causes.describe(e), e);
            }
        }
        return HexFormat.of().toHexDigits((int) crc.getValue());
    }

    public static void copy(Path config, Path copy) throws IOException {
        Files.createDirectories(copy.resolve("routes"));
        for (String name : names(config)) {
            Files.createDirectories(requireNonNull(copy.resolve(name).getParent()));
            Files.write(copy.resolve(name), Files.readAllBytes(config.resolve(name)));
        }
    }

    /** Writes each file whole, or deletes it if it has no bytes. Returns what would put them back. */
    public static Map<String, Optional<byte[]>> write(Path config, Map<String, Optional<byte[]>> files)
            throws IOException {
        Map<String, Optional<byte[]>> before = new HashMap<>();
        for (Map.Entry<String, Optional<byte[]>> change : files.entrySet()) {
            Path file = Home.inside(config, change.getKey());
            before.put(change.getKey(), Files.exists(file) ? Optional.of(Files.readAllBytes(file)) : Optional.empty());
            if (change.getValue().isPresent()) {
                DurableFiles.write(file, change.getValue().get());
            } else if (Files.deleteIfExists(file)) {
                DurableFiles.sync(requireNonNull(file.getParent()));
            }
        }
        return before;
    }

    public static void delete(Path folder) throws IOException {
        if (Files.exists(folder)) {
            try (Stream<Path> files = Files.walk(folder)) {
                for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                    Files.delete(file);
                }
            }
        }
    }

    static List<Path> routes(Path config) {
        return all(config.resolve("routes"));
    }

    public static List<Path> yamlIn(Path folder) {
        return all(folder).stream()
                .filter(file -> file.toString().matches(".*\\.ya?ml"))
                .toList();
    }

    private static List<Path> all(Path folder) {
        try (Stream<Path> files = Files.walk(folder, FileVisitOption.FOLLOW_LINKS)) {
            // Editors keep their working files beside the real ones.
            return files.filter(Files::isRegularFile)
                    .filter(file -> !folder.relativize(file).toString().matches("(.*[/\\\\])?[.#].*|.*~"))
                    .sorted()
                    .toList();
        } catch (IOException | UncheckedIOException e) {
            throw new ConfigException(Causes.describe(e), e);
        }
    }
}
