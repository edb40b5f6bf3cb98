package waybill.app.internal.libraries;

import java.util.regex.Pattern;
import waybill.connectors.Secrets;
import waybill.formats.ConfigException;
import waybill.formats.Spelling;
import waybill.routes.internal.catalog.CamelArtifacts;

/** @param classifier empty for most jars */
public record Coordinates(String group, String artifact, String version, String classifier) {
    private static final String WORD = "\\w[\\w.+-]*";

    /**
     * @param name a scheme, a language or a data format; an artifact of Camel; or {@code group:artifact:version}
     * @throws ConfigException for anything else, and for another version of Camel
     */
    public static Coordinates parse(String name, CamelArtifacts camel) {
        if (name.matches(WORD)) {
            String artifact = name.startsWith("camel-")
                    ? name
                    : camel.artifactOf(name)
                            .orElseThrow(
                                    () -> new ConfigException("Camel has no component, language or data format " + name
                                            + "." + Spelling.suggestion(name, camel.names())
                                            + " Name any other jar as group:artifact:version."));
            return new Coordinates(CamelArtifacts.GROUP, artifact, camel.version(), "");
        }
        String whole = name.startsWith("camel-") ? CamelArtifacts.GROUP + ":" + name : name;
        if (whole.matches(Pattern.quote(CamelArtifacts.GROUP) + ":" + WORD)) {
            whole += ":" + camel.version();
        }
        if (!whole.matches(WORD + ":" + WORD + ":" + WORD)) {
            throw new ConfigException(
                    Secrets.mask(name) + " is not an artifact. Write camel-kafka, kafka, or group:artifact:version.");
        }
        String[] parts = whole.split(":", -1);
        Coordinates wanted = new Coordinates(parts[0], parts[1], parts[2], "");
        if (wanted.isOfAnotherCamel(camel)) {
            throw new ConfigException(
                    "Waybill runs on Camel " + camel.version() + ", and versions of Camel cannot be mixed."
                            + " Leave the version out: waybill add " + wanted.artifact);
        }
        return wanted;
    }

    boolean isOfAnotherCamel(CamelArtifacts camel) {
        return group.equals(CamelArtifacts.GROUP) && !version.equals(camel.version());
    }

    /** Without the version. */
    public String library() {
        return group + ":" + artifact;
    }

    String fileName() {
        return artifact + "-" + version + (classifier.isEmpty() ? "" : "-" + classifier) + ".jar";
    }

    @Override
    public String toString() {
        return library() + ":" + version;
    }
}
