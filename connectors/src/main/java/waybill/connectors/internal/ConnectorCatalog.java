package waybill.connectors.internal;

import static java.util.Objects.requireNonNullElse;

import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.concurrent.ConcurrentHashMap;
import java.util.zip.ZipFile;
import waybill.connectors.EndpointSpec;
import waybill.connectors.Home;
import waybill.connectors.spi.ConnectorProvider;
import waybill.delivery.work.Causes;
import waybill.formats.ConfigException;

/** What the connectors of the distribution and of the jars in a home's {@code lib/} declare. */
public final class ConnectorCatalog {
    /** One loader for a home, because a driver or a native library can be loaded only once. */
    private static final Map<List<File>, ClassLoader> LOADERS = new ConcurrentHashMap<>();

    private static final Map<ClassLoader, ConnectorCatalog> CATALOGS = new ConcurrentHashMap<>();
    private static final ClassLoader OWN = ConnectorCatalog.class.getClassLoader();

    private final Map<String, EndpointSpec> specs = new LinkedHashMap<>();
    private final Map<ConnectorProvider, List<String>> providers = new LinkedHashMap<>();

    private ConnectorCatalog(ClassLoader classes) {
        try {
            for (ConnectorProvider provider : ServiceLoader.load(ConnectorProvider.class, classes)) {
                add(provider, classes);
            }
        } catch (ConfigException e) {
            throw e;
        } catch (ServiceConfigurationError | LinkageError | RuntimeException e) {
            throw broken(jarsWith("META-INF/services/" + ConnectorProvider.class.getName(), classes), e);
        }
    }

    /** @throws ConfigException for a jar that is broken, or that declares a scheme which is taken */
    public static ConnectorCatalog of(ClassLoader classes) {
        return CATALOGS.computeIfAbsent(classes, ConnectorCatalog::new);
    }

    public static ConnectorCatalog of(Home home) {
        return of(classesOf(home));
    }

    /** The classes that routes can use: Waybill's own, and those of the jars in the home's {@code lib/}. */
    public static ClassLoader classesOf(Home home) {
        List<File> jars = Arrays.stream(requireNonNullElse(home.lib().toFile().listFiles(), new File[0]))
                .filter(file -> file.getName().endsWith(".jar"))
                .sorted()
                .toList();
        return jars.isEmpty()
                ? OWN
                : LOADERS.computeIfAbsent(
                        jars,
                        unused -> new URLClassLoader(
                                jars.stream().map(ConnectorCatalog::address).toArray(URL[]::new), OWN));
    }

    public Collection<EndpointSpec> specs() {
        return specs.values();
    }

    /** Each with the schemes that it declares. */
    public Map<ConnectorProvider, List<String>> providers() {
        return providers;
    }

    /** @param address of an endpoint, or a target of the outbox */
    public Optional<EndpointSpec> specOf(String address) {
        return Optional.ofNullable(specs.get(address.split(":", 2)[0]));
    }

    public boolean has(String address, EndpointSpec.Trait trait) {
        return specOf(address).filter(spec -> spec.traits().contains(trait)).isPresent();
    }

    public static ConfigException broken(ConnectorProvider provider, Throwable cause) {
        return broken(jarsOf(provider), cause);
    }

    private static ConfigException broken(List<String> jars, Throwable cause) {
        return new ConfigException(
                "A connector in " + String.join(" or ", jars) + " cannot be loaded: "
                        + (cause instanceof LinkageError ? cause : Causes.describe(cause))
                        + " Use a jar that was built for this Waybill, with the jars that it needs, or remove it.",
                cause);
    }

    private void add(ConnectorProvider provider, ClassLoader classes) {
        List<String> jars = jarsOf(provider);
        if (jars.size() > 1) {
            throw new ConfigException(String.join(" and ", jars) + " hold the same connector. Keep one of them.");
        }
        List<EndpointSpec> declared = provider.specs();
        for (EndpointSpec spec : declared) {
            String owner = providers.entrySet().stream()
                    .filter(other -> other.getValue().contains(spec.scheme()))
                    .map(other -> jarsOf(other.getKey()).get(0))
                    .findFirst()
                    .orElse(
                            provider.getClass().getClassLoader() != OWN
                                            && classes.getResource("META-INF/services/org/apache/camel/component/"
                                                            + spec.scheme())
                                                    != null
                                    ? "a component of Camel"
                                    : null);
            if (owner != null) {
                throw new ConfigException(jars.get(0) + " declares the scheme " + spec.scheme() + ", which belongs to "
                        + owner + ". Remove the jar, or give its connector another scheme.");
            }
            specs.put(spec.scheme(), spec);
        }
        providers.put(provider, declared.stream().map(EndpointSpec::scheme).toList());
    }

    private static List<String> jarsOf(ConnectorProvider provider) {
        Class<?> type = provider.getClass();
        return jarsWith(type.getName().replace('.', '/') + ".class", type.getClassLoader());
    }

    private static List<String> jarsWith(String resource, ClassLoader classes) {
        try {
            return classes != OWN && classes instanceof URLClassLoader lib
                    ? Collections.list(lib.findResources(resource)).stream()
                            .map(url -> url.getPath().replaceFirst(".*/([^/]+)!/.*", "lib/$1"))
                            .toList()
                    : List.of("Waybill itself");
        } catch (IOException e) {
            throw new ConfigException("lib/ cannot be read: " + Causes.describe(e), e);
        }
    }

    private static URL address(File jar) {
        try {
            // A class loader skips a jar that it cannot open, and says nothing.
            if (!jar.isDirectory()) {
                new ZipFile(jar).close();
            }
            return jar.toURI().toURL();
        } catch (IOException e) {
            throw new ConfigException(
                    "lib/" + jar.getName() + " cannot be read as a jar: " + Causes.describe(e)
                            + " Copy it again, or remove it.",
                    e);
        }
    }
}
