package waybill.app.bus;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.slf4j.LoggerFactory;
import waybill.app.settings.PropertiesFile;
import waybill.connectors.Home;
import waybill.delivery.internal.files.DurableFiles;
import waybill.formats.ConfigException;
import waybill.routes.ConfigFiles;

/** The files that come with Waybill, beside its {@code lib/}. */
public record Distribution(Path root) {
    public static Distribution find() {
        try {
            Path code = Path.of(Distribution.class
                    .getProtectionDomain()
                    .getCodeSource()
                    .getLocation()
                    .toURI());
            for (Path folder = code.getParent(); folder != null; folder = folder.getParent()) {
                if (Files.isDirectory(folder.resolve("config/routes"))) {
                    return new Distribution(folder);
                }
            }
            throw new Failure(
                    "This Waybill is incomplete: there is no config folder beside " + code + ". Unpack it again.");
        } catch (URISyntaxException e) {
            throw new Failure("Waybill cannot tell where it is installed.", e);
        }
    }

    public Path samples() {
        return root.resolve("samples");
    }

    /** @throws ConfigException if there is none of this name */
    public Path example(String name) throws IOException {
        try (Stream<Path> examples = Files.list(root.resolve("examples"))) {
            List<String> names = examples.filter(folder -> Files.isDirectory(folder.resolve("config")))
                    .map(folder -> String.valueOf(folder.getFileName()))
                    .sorted()
                    .toList();
            if (!names.contains(name)) {
                throw new ConfigException(
                        "There is no example " + name + ". There are " + String.join(", ", names) + ".");
            }
            return root.resolve("examples").resolve(name);
        }
    }

    /** Files and settings that the home already has stay as they are. */
    public static void addExample(Path example, Home home) throws IOException {
        copyMissing(example, home.root(), file -> true);
        Path settings = example.resolve("config/waybill.properties");
        if (Files.exists(settings)) {
            PropertiesFile.addMissing(settings, home.config().resolve("waybill.properties"));
        }
    }

    /** Creates what the home lacks. A home that has routes keeps its configuration as it is. */
    public void prepare(Home home) throws IOException {
        Path routes = home.config().resolve("routes");
        Path shipped = root.resolve("config");
        if (!Files.isDirectory(routes)) {
            // The routes come last, so that a copy that was cut off is finished at the next start.
            copyMissing(shipped, home.config(), file -> !file.startsWith(shipped.resolve("routes")));
            Path unfinished = home.config().resolve(".routes");
            copyMissing(shipped.resolve("routes"), unfinished, file -> true);
            DurableFiles.move(unfinished, routes);
        } else if (isEmptied(home.config())) {
            copy(shipped, home.config(), (file, copy) -> isEmpty(copy));
            LoggerFactory.getLogger(Distribution.class)
                    .warn(
                            "The files in {} were empty, as after a power cut, and have been copied again.",
                            home.config());
        }
        for (Path folder : List.of(home.inbox(), home.archive(), home.outbox(), home.lib(), home.data())) {
            if (!Files.exists(folder, LinkOption.NOFOLLOW_LINKS)) {
                DurableFiles.createFolders(folder);
            }
        }
    }

    /** What a power cut made of a new home when the first copy was not synced. No person leaves every file empty. */
    private static boolean isEmptied(Path config) {
        List<String> names = ConfigFiles.names(config);
        return !names.isEmpty() && names.stream().map(config::resolve).allMatch(Distribution::isEmpty);
    }

    private static boolean isEmpty(Path file) {
        return Files.isRegularFile(file) && file.toFile().length() == 0;
    }

    private static void copyMissing(Path from, Path to, Predicate<Path> wanted) throws IOException {
        copy(from, to, (file, copy) -> wanted.test(file) && !Files.exists(copy));
    }

    private static void copy(Path from, Path to, BiPredicate<Path, Path> wanted) throws IOException {
        try (Stream<Path> files = Files.walk(from)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                Path copy = to.resolve(from.relativize(file));
                if (wanted.test(file, copy)) {
                    DurableFiles.write(copy, Files.readAllBytes(file));
                }
            }
        }
    }
}
