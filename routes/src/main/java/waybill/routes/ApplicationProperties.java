package waybill.routes;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.StringReader;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Properties;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.camel.CamelContext;
import org.apache.camel.Component;
import org.apache.camel.PropertyBindingException;
import org.apache.camel.spi.PropertiesSource;
import org.apache.camel.support.PropertyBindingSupport;
import org.jspecify.annotations.Nullable;
import waybill.connectors.Surroundings;
import waybill.formats.ConfigException;

/** The values of {@code {{placeholders}}}, from the settings and from Camel's usual file, and that file's {@code camel.*} keys. */
final class ApplicationProperties implements PropertiesSource {

    static final String FILE = "application.properties";

    private static final Pattern BEAN = Pattern.compile("camel\\.beans\\.([\\w-]+)(?:\\.(.+))?");
    private static final Pattern COMPONENT = Pattern.compile("camel\\.component\\.([\\w-]+)\\.(.+)");
    private static final Pattern VARIABLE = Pattern.compile("camel\\.variable\\.(?:global\\.)?(?!route\\.)(.+)");

    private final CamelContext camel;
    private final Path file;
    private final Surroundings surroundings;
    private final Map<String, String> values = new TreeMap<>();

    ApplicationProperties(CamelContext camel, Path config, Surroundings surroundings) {
        this.camel = camel;
        this.file = config.resolve(FILE);
        this.surroundings = surroundings;
    }

    @Override
    public String getName() {
        return "settings";
    }

    @Override
    public @Nullable String getProperty(String key) {
        String setting = key.equals("home")
                ? surroundings.home().root().toString()
                : surroundings.names().setting(key).orElse(null);
        // A key such as broker.port is the file's own, and only happens to be the name of a setting too.
        return setting != null && key.startsWith("param.") ? setting : values.getOrDefault(key, setting);
    }

    /** Reads the file. The beans in route files may then refer to its beans. */
    void declareBeans(RouteCheck check) {
        if (Files.exists(file)) {
            check.attempt(() -> "config/" + FILE, this::read);
        }
        eachKey(check, BEAN, (key, value) -> {
            if (key.group(2) == null) {
                camel.getRegistry().bind(key.group(1), PropertyBindingSupport.resolveBean(camel, value));
            }
        });
        eachKey(check, BEAN, (key, value) -> {
            if (key.group(2) != null) {
                bind(camel.getRegistry().lookupByName(key.group(1)), key, value);
            }
        });
    }

    /** Applies the other keys, which may refer to the beans in route files. */
    void configure(RouteCheck check) {
        eachKey(check, COMPONENT, (key, value) -> {
            Component component = camel.getComponent(key.group(1), true, false);
            bind(component, key, value);
        });
        eachKey(check, VARIABLE, (key, value) -> camel.setVariable(key.group(1), value));
        for (String key : values.keySet()) {
            if (key.matches("(%\\w+\\.)?(quarkus|spring|logging)\\..*|%.*|camel\\.(jbang\\..*|main\\.name)")) {
                check.warn("config/" + FILE, key + " is for another runtime, and sets nothing here. Remove it.");
            } else if (key.startsWith("camel.")
                    && Stream.of(BEAN, COMPONENT, VARIABLE)
                            .noneMatch(kind -> kind.matcher(key).matches())) {
                check.refuse(
                        "config/" + FILE,
                        key + " is not applied: of Camel's keys, only camel.component.*, camel.beans.* and global"
                                + " camel.variable.* are. Set it on the route or the step, or look for the bus's own"
                                + " setting in docs/settings.md.");
            }
        }
    }

    private void read() throws IOException {
        Properties properties = new Properties();
        try {
            properties.load(new StringReader(Files.readString(file, UTF_8).replaceFirst("^\uFEFF", "")));
        } catch (CharacterCodingException e) {
            throw new ConfigException("it is not UTF-8. Save it as UTF-8.", e);
        }
        properties
                .stringPropertyNames()
                .forEach(key -> values.put(key, properties.getProperty(key).strip()));
    }

    private interface Use {
        void of(Matcher key, String value) throws Exception;
    }

    private void eachKey(RouteCheck check, Pattern kind, Use use) {
        values.forEach((name, value) -> {
            Matcher key = kind.matcher(name);
            if (key.matches()) {
                check.attempt(
                        () -> "config/" + FILE + ": " + name,
                        () -> use.of(key, camel.resolvePropertyPlaceholders(value)));
            }
        });
    }

    /** Camel's own words for a failure would quote the value, which may be a secret. */
    private void bind(@Nullable Object target, Matcher key, String value) {
        if (target == null) {
            throw new ConfigException("nothing is named " + key.group(1)
                    + ". Declare a bean with #class:, or get a component with \"waybill add\".");
        }
        try {
            PropertyBindingSupport.build()
                    .withIgnoreCase(true)
                    .withMandatory(true)
                    .bind(camel, target, key.group(2), value);
        } catch (PropertyBindingException e) {
            throw new ConfigException(
                    key.group(1) + " has no option " + key.group(2) + " that takes this value. Correct or remove it.");
        }
    }
}
