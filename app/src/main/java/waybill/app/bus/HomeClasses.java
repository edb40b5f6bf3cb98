package waybill.app.bus;

import static java.util.Objects.requireNonNullElse;

import java.io.File;
import java.io.UncheckedIOException;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import waybill.connectors.Home;

/** The classes that routes can use: Waybill's own, and those of the jars in the home's {@code lib/}. */
final class HomeClasses {
    /** One loader for a home, because a driver or a native library can be loaded only once. */
    private static final Map<List<Path>, ClassLoader> LOADERS = new ConcurrentHashMap<>();

    private HomeClasses() {}

    static ClassLoader of(Home home) {
        List<Path> jars = Arrays.stream(requireNonNullElse(home.lib().toFile().listFiles(), new File[0]))
                .filter(file -> file.getName().endsWith(".jar"))
                .map(File::toPath)
                .sorted()
                .toList();
        ClassLoader own = HomeClasses.class.getClassLoader();
        return jars.isEmpty()
                ? own
                : LOADERS.computeIfAbsent(
                        jars,
                        unused -> new URLClassLoader(
                                jars.stream().map(HomeClasses::address).toArray(URL[]::new), own));
    }

    private static URL address(Path jar) {
        try {
            return jar.toUri().toURL();
        } catch (MalformedURLException e) {
            throw new UncheckedIOException(e);
        }
    }
}
