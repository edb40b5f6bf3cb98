package waybill.app.settings;

import static java.util.Objects.requireNonNull;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import waybill.connectors.Secrets;
import waybill.formats.BadInputException;
import waybill.formats.ConfigException;
import waybill.formats.Limits;
import waybill.formats.Spelling;

/** The settings in force: the file, overridden by the environment, overridden by {@code --set}. */
public final class Settings {
    /** Containers are given many {@code WAYBILL_} variables that are no settings, so only near misses are errors. */
    private static final int NEAR_MISS = 2;

    private final Map<String, Setting<?>> known = new LinkedHashMap<>();
    private final Map<String, String> values = new HashMap<>();

    private Settings() {
        Setting.all().forEach(setting -> known.put(setting.key(), setting));
    }

    /** @throws ConfigException for an unknown key or a value of the wrong kind, naming where it stands */
    public static Settings load(Path file, Map<String, String> environment, Map<String, String> overrides) {
        Settings settings = new Settings();
        if (Files.exists(file)) {
            PropertiesFile.read(file)
                    .forEach(line -> settings.put(line.key(), line.value(), file + ":" + line.number()));
        }
        settings.readEnvironment(environment);
        overrides.forEach((key, value) -> settings.put(key, value, "--set"));
        return settings;
    }

    /** Empty if it has neither a value nor a default. */
    public <T> Optional<T> find(Setting<T> setting) {
        String text = values.getOrDefault(setting.key(), "");
        String value = text.isEmpty() ? setting.fallback() : text;
        return value.isEmpty() ? Optional.empty() : Optional.of(setting.parser().apply(value));
    }

    public <T> T get(Setting<T> setting) {
        return find(setting).orElseThrow();
    }

    public Limits limits() {
        return new Limits(
                get(Setting.DOCUMENT_SIZE),
                get(Setting.XML_DEPTH),
                get(Setting.XML_ENTITIES),
                get(Setting.LINE_LENGTH),
                get(Setting.COLUMNS),
                get(Setting.REJECTED_ROWS));
    }

    private void readEnvironment(Map<String, String> environment) {
        Map<String, String> keys = new HashMap<>();
        known.forEach((key, setting) -> keys.put(setting.variable(), key));
        environment.forEach((variable, value) -> {
            String key = keys.get(variable);
            if (key != null) {
                put(key, value, "the environment's " + variable);
            } else if (variable.startsWith("WAYBILL_")) {
                String nearest = Spelling.nearest(variable, keys.keySet()).orElseThrow();
                if (Spelling.distance(variable, nearest) <= NEAR_MISS) {
                    throw new ConfigException(
                            "the environment's " + variable + " is not a setting. Did you mean " + nearest + "?");
                }
            }
        });
    }

    private void put(String key, String value, String where) {
        Setting<?> setting = known.get(key);
        if (setting == null) {
            throw new ConfigException(
                    where + ": " + key + " is not a setting." + Spelling.suggestion(key, known.keySet()));
        }
        try {
            if (!value.isEmpty()) {
                requireNonNull(setting.parser().apply(value));
            }
        } catch (IllegalArgumentException e) {
            throw new ConfigException(
                    where + ": " + key + " must be " + e.getMessage() + ", not "
                            + BadInputException.quote(Secrets.mask(value)) + ".",
                    e);
        }
        values.put(key, value);
    }
}
