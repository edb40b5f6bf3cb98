package waybill.routes;

import static java.util.Objects.requireNonNullElse;

import org.jspecify.annotations.Nullable;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import waybill.connectors.Secrets;
import waybill.delivery.work.Causes;
import waybill.formats.ConfigException;

/** Turns what Camel throws for a bad route into one sentence with a place. */
final class RouteFaults {
    private RouteFaults() {}

    static ConfigException explain(@Nullable String place, Exception failure) {
        String where = requireNonNullElse(place, "config/routes");
        MarkedYamlEngineException yaml = null;
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof MarkedYamlEngineException marked) {
                yaml = marked;
            }
        }
        String cause = Causes.find(failure, ConfigException.class)
                .map(Throwable::getMessage)
                .orElse(null);
        if (cause == null && yaml != null) {
            where += yaml.getProblemMark()
                    .map(mark -> ":" + (mark.getLine() + 1))
                    .orElse("");
            cause = Causes.sentence(yaml.getCause() == null ? yaml.getProblem() : Causes.describe(yaml));
        }
        return new ConfigException(
                where + ": "
                        + Secrets.mask(cause == null ? Causes.describe(failure) : cause)
                                .replaceAll("\\s*\\R\\s*", " "),
                failure);
    }
}
