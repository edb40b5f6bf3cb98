package waybill.routes.internal.catalog;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Properties;
import java.util.stream.Stream;
import waybill.formats.Spelling;

/**
 * The artifact of each of Camel's components, languages and data formats. The index is an extract of camel-catalog, which has
 * over 4 MB; {@code CamelArtifactsTest} makes it.
 */
public final class CamelArtifacts {
    public static final String GROUP = "org.apache.camel";

    public enum Kind {
        COMPONENT("component"),
        LANGUAGE("language"),
        DATAFORMAT("data format");

        private final String noun;

        Kind(String noun) {
            this.noun = noun;
        }

        /** As in Camel's catalog and in its {@code META-INF/services}. */
        String key() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    private final Properties index = new Properties();

    public CamelArtifacts() {
        try (InputStream in = requireNonNull(CamelArtifacts.class.getResourceAsStream("camel-artifacts.properties"))) {
            index.load(in);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public String version() {
        return index.getProperty("version");
    }

    /** Of a component with this name, or else of a language or a data format. */
    public Optional<String> artifactOf(String name) {
        return Stream.of(Kind.values())
                .flatMap(kind -> artifactOf(kind, name).stream())
                .findFirst();
    }

    public List<String> names() {
        return Stream.of(Kind.values()).flatMap(this::namesOf).toList();
    }

    /**
     * What to tell of a name that a route uses, and that no jar provides.
     *
     * @param own the names that Waybill and the connectors provide
     */
    public String explainMissing(Kind kind, String name, List<String> own) {
        return artifactOf(kind, name)
                .map(artifact -> "the " + kind.noun + " " + name + " " + isIn(artifact))
                .orElseGet(() -> "there is no " + kind.noun + " " + name + "."
                        + Spelling.suggestion(
                                name, Stream.concat(own.stream(), namesOf(kind)).toList()));
    }

    /** The end of a sentence about something that is missing. */
    public static String isIn(String artifact) {
        return "is in " + artifact + ", which is not in the home's lib/. Run \"waybill add " + artifact
                + "\", and restart a bus that is running.";
    }

    private Optional<String> artifactOf(Kind kind, String name) {
        return Optional.ofNullable(index.getProperty(kind.key() + "." + name));
    }

    private Stream<String> namesOf(Kind kind) {
        String prefix = kind.key() + ".";
        return index.stringPropertyNames().stream()
                .filter(key -> key.startsWith(prefix))
                .map(key -> key.substring(prefix.length()))
                .sorted();
    }
}
