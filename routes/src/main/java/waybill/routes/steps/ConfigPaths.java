package waybill.routes.steps;

import java.io.File;
import java.nio.file.Path;
import waybill.connectors.Home;

/** The files that steps name. */
public record ConfigPaths(Path config, Home home) {
    /** In the step's own folder of the configuration. As in Camel, {@code file:} names any file, here from the home. */
    Path resolve(String folder, String name) {
        if (!name.startsWith("file:")) {
            return Home.inside(config.resolve(folder), name.replaceFirst("^classpath:", ""));
        }
        Path file = home.root().resolve(name.substring("file:".length())).normalize();
        // The configuration in use may be a copy of the home's.
        return file.startsWith(home.config()) ? config.resolve(home.config().relativize(file)) : file;
    }

    String show(Path file) {
        return file.startsWith(config)
                ? "config/" + config.relativize(file).toString().replace(File.separatorChar, '/')
                : file.toString();
    }
}
