package waybill.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;

/** Whole folders. */
final class Folders {
    private Folders() {}

    static void copy(Path from, Path to) throws IOException {
        Files.createDirectories(to);
        Programs.output(new ProcessBuilder("cp", "-a", from + "/.", to.toString()));
    }

    /** The blocks that it takes on disk, which for small files are more than their lengths. */
    static long bytesOnDisk(Path path) throws IOException {
        String said = Programs.output(new ProcessBuilder("du", "-sk", path.toString()));
        return 1024 * Long.parseLong(said.substring(0, said.indexOf('\t')));
    }

    static void delete(Path folder) throws IOException {
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(file);
            }
        }
    }
}
