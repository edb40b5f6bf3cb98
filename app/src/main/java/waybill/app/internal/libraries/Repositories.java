package waybill.app.internal.libraries;

import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import waybill.app.bus.Failure;
import waybill.delivery.work.Causes;

/** The Maven repositories that the user's settings name. A method that fails throws a {@link Failure} without credentials. */
public interface Repositories extends AutoCloseable {
    /** As Maven's options of these names. A file that is null is looked for where Maven looks. */
    record Choices(@Nullable Path settings, @Nullable Path globalSettings, boolean offline) {}

    /**
     * The artifact, then all that it needs at run time.
     *
     * @param complete each {@link Coordinates#library} whose own dependencies are not wanted
     */
    List<Coordinates> withDependencies(Coordinates artifact, Set<String> complete);

    /** Its file in the local repository. */
    Path fetch(Coordinates jar);

    @Override
    void close();

    /** @param jars the folder with Maven Resolver, which routes must not see: a component may bring other versions of its jars */
    static Repositories open(Path jars, Choices choices) throws IOException, ReflectiveOperationException {
        String isolated = "waybill.app.internal.maven.";
        List<URL> path = new ArrayList<>();
        path.add(Repositories.class.getProtectionDomain().getCodeSource().getLocation());
        try (DirectoryStream<Path> files = Files.newDirectoryStream(jars, "*.jar")) {
            for (Path jar : files) {
                path.add(jar.toUri().toURL());
            }
        }
        ClassLoader loader = new URLClassLoader(path.toArray(URL[]::new), Repositories.class.getClassLoader()) {
            @Override
            protected synchronized Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
                return name.startsWith(isolated) && findLoadedClass(name) == null
                        ? findClass(name)
                        : super.loadClass(name, resolve);
            }
        };
        try {
            return loader.loadClass(isolated + "MavenRepositories")
                    .asSubclass(Repositories.class)
                    .getConstructor(Choices.class)
                    .newInstance(choices);
        } catch (InvocationTargetException e) {
            throw e.getCause() instanceof RuntimeException worded ? worded : new Failure(Causes.describe(e), e);
        }
    }
}
