package waybill.connectors;

import java.nio.file.Path;
import waybill.formats.ConfigException;

/** The folders of a home. */
public record Home(Path root) {
    public Home {
        root = root.toAbsolutePath().normalize();
    }

    public Path config() {
        return root.resolve("config");
    }

    public Path inbox() {
        return root.resolve("inbox");
    }

    public Path archive() {
        return root.resolve("archive");
    }

    public Path outbox() {
        return root.resolve("outbox");
    }

    public Path lib() {
        return root.resolve("lib");
    }

    public Path data() {
        return root.resolve("data");
    }

    /** A path as messages show it: from the home, if it is inside. */
    public String show(Path path) {
        return (path.startsWith(root) ? root.relativize(path) : path).toString();
    }

    /** @throws ConfigException if the name leads out of the folder */
    public static Path inside(Path folder, String name) {
        Path path = folder.resolve(name).normalize();
        if (name.isEmpty() || !path.startsWith(folder)) {
            throw new ConfigException("\"" + name + "\" is not a name inside " + folder + ".");
        }
        return path;
    }
}
