package waybill.app.settings;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import waybill.connectors.Home;
import waybill.connectors.Secrets;
import waybill.connectors.internal.ConnectorCatalog;
import waybill.delivery.work.Causes;
import waybill.formats.BadInputException;
import waybill.formats.ConfigException;
import waybill.formats.Limits;
import waybill.formats.Spelling;

/** The settings in force: the file, overridden by the environment, overridden by {@code --set}. */
public final class Settings {
    /** Containers are given many {@code WAYBILL_} variables that are no settings, so only near misses are errors. */
    private static final int NEAR_MISS = 2;

    private static final Pattern PARAMETER = Pattern.compile("param\\.[\\w.-]+");
    private static final Pattern FREE_VARIABLE = Pattern.compile("WAYBILL_(PARTNER|PARAM)_\\w+");
    private static final Pattern PARTNER_PROXY = Pattern.compile("WAYBILL_PARTNER_(\\w+)_PROXY");
    private static final Pattern REFERENCE = Pattern.compile("\\$\\{(env|file):(.+)}");

    private final Map<String, Setting<?>> known = new LinkedHashMap<>();
    private final Map<String, String> values = new HashMap<>();

    private final Path home;
    private final Map<String, String> environment;

    private Settings(Path home, Map<String, String> environment) {
        this.home = home;
        this.environment = environment;
        Setting.all().forEach(setting -> known.put(setting.key(), setting));
    }

    /** @throws ConfigException for an unknown key or a value of the wrong kind, naming where it stands */
    public static Settings load(Path file, Map<String, String> environment, Map<String, String> overrides) {
        Settings settings = new Settings(file.resolveSibling("..").normalize(), environment);
        if (Files.exists(file)) {
            PropertiesFile.read(file)
                    .forEach(line -> settings.put(line.key(), line.value(), file + ":" + line.number()));
        }
        settings.readEnvironment();
        overrides.forEach((key, value) -> settings.put(key, value, "--set"));
        settings.refuseUnusedProxies();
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

    /** Any setting as text, also those that bind a name of the routes. */
    public Optional<String> text(String key) {
        Setting<?> declared = known.get(key);
        return Optional.ofNullable(values.get(declared == null ? Setting.variableOf(key) : key))
                .or(() -> Optional.ofNullable(declared).map(Setting::fallback))
                .filter(value -> !value.isEmpty());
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

    private void readEnvironment() {
        Map<String, String> keys = new HashMap<>();
        known.forEach((key, setting) -> keys.put(setting.variable(), key));
        environment.forEach((variable, value) -> {
            String key = keys.get(variable);
            if (key != null) {
                put(key, value, "the environment's " + variable);
            } else if (FREE_VARIABLE.matcher(variable).matches() || isConnectorVariable(variable)) {
                values.put(variable, resolve(value, "the environment's " + variable));
            } else if (variable.startsWith("WAYBILL_")) {
                String nearest = Spelling.nearest(variable, keys.keySet()).orElseThrow();
                if (Spelling.distance(variable, nearest) <= NEAR_MISS) {
                    throw new ConfigException(
                            "the environment's " + variable + " is not a setting. Did you mean " + nearest + "?");
                }
            }
        });
    }

    private Stream<String> connectorKeys() {
        return ConnectorCatalog.of(new Home(home)).specs().stream().flatMap(spec -> spec.settings().stream());
    }

    private boolean isConnectorKey(String key) {
        return connectorKeys()
                .anyMatch(declared -> key.matches(Pattern.quote(declared).replace(".NAME.", ".\\E[\\w-]+\\Q.")));
    }

    /** A key has at least two words, so the launcher's {@code WAYBILL_COMMAND} loads no connector. */
    private boolean isConnectorVariable(String variable) {
        return variable.startsWith("WAYBILL_")
                && variable.lastIndexOf('_') > "WAYBILL".length()
                && connectorKeys()
                        .anyMatch(declared ->
                                variable.matches(Pattern.quote(Setting.variableOf(declared.replace(".NAME.", ".*.")))
                                        .replace("*", "\\E\\w+\\Q")));
    }

    /** Only {@code call:} uses a proxy, and files or mail must not go round one in silence. */
    private void refuseUnusedProxies() {
        values.forEach((variable, value) -> {
            Matcher proxy = PARTNER_PROXY.matcher(variable);
            if (proxy.matches() && !value.isEmpty()) {
                String url = values.getOrDefault("WAYBILL_PARTNER_" + proxy.group(1) + "_URL", "");
                if (!url.isEmpty() && !url.startsWith("http")) {
                    throw new ConfigException("partner." + proxy.group(1).toLowerCase(Locale.ROOT)
                            + ".proxy is only for a partner with an http or https address. Remove it.");
                }
            }
        });
    }

    /** A secret can stay out of the file as a reference to a variable or to a file of its own. */
    private String resolve(String value, String where) {
        Matcher reference = REFERENCE.matcher(value);
        if (!reference.matches()) {
            return value;
        }
        String name = reference.group(2);
        if (reference.group(1).equals("env")) {
            return Optional.ofNullable(environment.get(name))
                    .orElseThrow(() ->
                            new ConfigException(where + ": the environment has no variable " + name + ". Set it."));
        }
        try {
            return Files.readString(home.resolve(name)).replaceFirst("\\R\\z", "");
        } catch (IOException e) {
            throw new ConfigException(where + ": " + Causes.describe(e), e);
        }
    }

    private void put(String key, String written, String where) {
        Setting<?> setting = known.get(key);
        if (setting == null && (PARAMETER.matcher(key).matches() || isConnectorKey(key))) {
            // Kept under its variable's name, because a variable cannot be turned back into a key: _ is . or -.
            values.put(Setting.variableOf(key), resolve(written, where));
            return;
        }
        if (setting == null) {
            List<String> candidates = new ArrayList<>(known.keySet());
            connectorKeys()
                    .map(declared -> key.substring(0, key.lastIndexOf('.') + 1)
                            + declared.substring(declared.lastIndexOf('.') + 1))
                    .filter(this::isConnectorKey)
                    .forEach(candidates::add);
            throw new ConfigException(where + ": " + key + " is not a setting." + Spelling.suggestion(key, candidates));
        }
        String value = resolve(written, where);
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
