package waybill.connectors;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Function;
import waybill.formats.ConfigException;
import waybill.formats.Durations;

/** What the settings bind the names in routes to, so that the same routes run in every environment. */
public final class Names {
    private final Home home;
    private final Function<String, Optional<String>> settings;
    private final ClassLoader classes;

    /** @param classes Waybill's own and those in the home's {@code lib/} */
    public Names(Home home, Function<String, Optional<String>> settings, ClassLoader classes) {
        this.home = home;
        this.settings = settings;
        this.classes = classes;
    }

    public static Names none(Home home) {
        return new Names(home, key -> Optional.empty(), Names.class.getClassLoader());
    }

    public Optional<String> setting(String key) {
        return settings.apply(key);
    }

    /** @throws ConfigException that names the setting to add */
    public String require(String key) {
        return setting(key)
                .orElseThrow(() -> new ConfigException(
                        "the setting " + key + " is missing. Add it to config/waybill.properties."));
    }

    /** How long a partner may take to connect, and to answer. */
    public Duration partnerTimeout(String partner) {
        try {
            return Durations.parse(setting("partner." + partner + ".timeout").orElse("30s"));
        } catch (IllegalArgumentException e) {
            throw new ConfigException("partner." + partner + ".timeout must be " + e.getMessage() + ".", e);
        }
    }

    public ClassLoader classes() {
        return classes;
    }

    public Path inbox(String name) {
        return setting("inbox." + name + ".folder")
                .map(home.root()::resolve)
                .map(Path::normalize)
                .orElseGet(() -> Home.inside(home.inbox(), name));
    }

    public Path outbox(String name) {
        return setting("outbox." + name + ".folder")
                .map(home.root()::resolve)
                .map(Path::normalize)
                .orElseGet(() -> Home.inside(home.outbox(), name));
    }
}
