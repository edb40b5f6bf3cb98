package waybill.routes.steps;

import java.io.File;
import java.nio.file.Path;
import waybill.connectors.Home;

/** The files that steps name. */
final class ConfigPaths {
    private ConfigPaths() {}

    /** In the step's own folder of the configuration. As in Camel, {@code file:} names any file, from the home. */
    static Path resolve(Path config, String folder, String name) {
        return name.startsWith("file:")
                ? config.resolveSibling(name.substring("file:".length())).normalize()
                : Home.inside(config.resolve(folder), name.replaceFirst("^classpath:", ""));
    }

    static String show(Path config, Path file) {
        return file.startsWith(config)
                ? "config/" + config.relativize(file).toString().replace(File.separatorChar, '/')
                : file.toString();
    }
}
