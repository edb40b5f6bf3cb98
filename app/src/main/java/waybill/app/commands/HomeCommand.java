package waybill.app.commands;

import static java.util.Objects.requireNonNull;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import waybill.app.bus.Site;
import waybill.app.settings.Setting;
import waybill.app.settings.Settings;
import waybill.connectors.Home;

/** A subcommand that works on a home. */
public abstract class HomeCommand implements Callable<Integer> {
    /** Tells the logs, which start before the settings are read. */
    public static final String LOG_FORMAT_PROPERTY = "waybill.log.format";

    @Option(
            names = "--home",
            paramLabel = "DIR",
            description = "The home; by default $WAYBILL_HOME, else ./waybill-home.")
    private @Nullable Path home;

    @Option(names = "--set", paramLabel = "KEY=VALUE", description = "Overrides a setting; may be repeated.")
    private Map<String, String> overrides = new LinkedHashMap<>();

    @CommandLine.Spec
    private CommandLine.Model.@Nullable CommandSpec spec;

    /** Returns the exit status. */
    abstract int run(Site site, Terminal out) throws Exception;

    @Override
    public final Integer call() throws Exception {
        Site site = readSite();
        Settings settings = site.settings();
        if (System.getProperty("logback.configurationFile") == null
                && LoggerFactory.getLogger("waybill") instanceof Logger logs) {
            logs.setLevel(Level.toLevel(settings.get(Setting.LOG_LEVEL)));
        }
        System.setProperty(LOG_FORMAT_PROPERTY, settings.get(Setting.LOG_FORMAT));
        return run(site, new Terminal(requireNonNull(spec).commandLine().getOut()));
    }

    /** With the settings as they are now. */
    Site readSite() {
        Home chosen = new Home(home == null ? defaultHome() : home);
        return new Site(
                chosen, Settings.load(chosen.config().resolve("waybill.properties"), System.getenv(), overrides));
    }

    /** Who is acting, for the record. */
    static String actor() {
        return System.getenv().getOrDefault("SUDO_USER", System.getProperty("user.name"));
    }

    /** Tells of a failure that does not end the command. */
    void complain(String sentence) {
        requireNonNull(spec).commandLine().getErr().println("waybill: " + Terminal.plain(sentence));
    }

    /** A command as the user can paste it, for the same home. */
    String commandLine(String words) {
        String program = System.getenv().getOrDefault("WAYBILL_COMMAND", "waybill");
        return shellWord(program) + " " + words + (home == null ? "" : " --home " + shellWord(home.toString()));
    }

    static String shellWord(String word) {
        return word.matches("[\\w./:@+-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
    }

    private static Path defaultHome() {
        String named = System.getenv().getOrDefault("WAYBILL_HOME", "");
        return Path.of(named.isEmpty() ? "waybill-home" : named);
    }
}
