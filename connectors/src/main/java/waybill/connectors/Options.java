package waybill.connectors;

import static java.util.stream.Collectors.joining;

import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import waybill.formats.ConfigException;
import waybill.formats.Durations;
import waybill.formats.Spelling;

/** The options of an endpoint's address. */
public final class Options {
    private final Map<String, String> values = new HashMap<>();

    /** Takes all of Camel's parameters, and refuses any that is not known. */
    public Options(String scheme, Map<String, Object> parameters, String... known) {
        parameters.forEach((name, value) -> {
            if (!List.of(known).contains(name)) {
                throw new ConfigException(
                        scheme + ": has no option " + name + "." + Spelling.suggestion(name, List.of(known)));
            }
            values.put(
                    name,
                    value instanceof List<?> repeated
                            ? repeated.stream().map(String::valueOf).collect(joining(","))
                            : String.valueOf(value));
        });
        parameters.clear();
    }

    public Optional<String> text(String name) {
        return Optional.ofNullable(values.get(name));
    }

    /** The parts of a value between commas. */
    public List<String> list(String name) {
        return Arrays.stream(values.getOrDefault(name, "").split(","))
                .map(String::strip)
                .filter(item -> !item.isEmpty())
                .toList();
    }

    public boolean flag(String name, boolean fallback) {
        String value = values.getOrDefault(name, String.valueOf(fallback));
        if (!value.equals("true") && !value.equals("false")) {
            throw new ConfigException("the option " + name + " is true or false, not " + value + ".");
        }
        return value.equals("true");
    }

    public static void none(String scheme, Map<String, Object> parameters) {
        if (!parameters.isEmpty()) {
            throw new ConfigException(
                    scheme + ": has no options. Remove " + String.join(", ", parameters.keySet()) + ".");
        }
    }

    public Optional<Duration> duration(String name) {
        try {
            return text(name).map(Durations::parse);
        } catch (IllegalArgumentException e) {
            throw new ConfigException("the option " + name + " must be " + e.getMessage() + ".", e);
        }
    }
}
