package waybill.routes;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import waybill.delivery.work.Causes;
import waybill.formats.ConfigException;

/** The files of a configuration folder. */
final class ConfigFiles {
    private ConfigFiles() {}

    static List<Path> routes(Path config) {
        return all(config.resolve("routes")).stream()
                .filter(file -> file.toString().matches(".*\\.ya?ml"))
                .toList();
    }

    /** Eight hex digits, from the names and the contents of all that decides how a message is handled. */
    static String version(Path config) {
        CRC32 crc = new CRC32();
        for (Path file : all(config)) {
            Path relative = config.relativize(file);
            if (relative.getNameCount() > 1 && !relative.startsWith("tests") && !relative.startsWith("migrations")) {
                try {
                    crc.update(relative.toString().getBytes(UTF_8));
                    crc.update(Files.readAllBytes(file));
                } catch (IOException e) {
                    throw new ConfigException(Causes.describe(e), e);
                }
            }
        }
        return HexFormat.of().toHexDigits((int) crc.getValue());
    }

    private static List<Path> all(Path folder) {
        try (Stream<Path> files = Files.walk(folder, FileVisitOption.FOLLOW_LINKS)) {
            // Editors keep their working files beside the real ones.
            return files.filter(Files::isRegularFile)
                    .filter(file -> !folder.relativize(file).toString().matches("(.*[/\\\\])?[.#].*|.*~"))
                    .sorted()
                    .toList();
        } catch (IOException e) {
            throw new ConfigException(Causes.describe(e), e);
        }
    }
}
