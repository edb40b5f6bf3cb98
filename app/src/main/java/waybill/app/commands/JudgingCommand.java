package waybill.app.commands;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import waybill.app.bus.Site;
import waybill.delivery.store.Database;
import waybill.delivery.work.Health;
import waybill.formats.ConfigException;
import waybill.routes.judging.Rehearsal;

/** A command that judges routes and changes nothing. */
abstract class JudgingCommand extends HomeCommand {
    @Option(
            names = "--config",
            paramLabel = "DIR",
            description = "Judge this copy of config/ instead of the home's, which a running bus would apply at once.")
    private @Nullable Path config;

    /** @param database null if the home has none yet */
    abstract int judge(Site site, @Nullable Database database, Terminal out) throws IOException;

    @Override
    final int run(Site site, Terminal out) throws IOException {
        if (!Files.isDirectory(config(site).resolve("routes"))) {
            site.requireHome();
            throw new ConfigException(
                    config(site) + " has no folder routes. Name a copy of the home's whole config folder.");
        }
        if (!site.hasDatabase()) {
            return judge(site, null, out);
        }
        try (Database database = site.openDatabase()) {
            return judge(site, database, out);
        }
    }

    Path config(Site site) {
        return config == null ? site.home().config() : config.toAbsolutePath().normalize();
    }

    static Rehearsal rehearse(Site site, Path config, @Nullable Database database) throws IOException {
        return rehearse(site, config, database, false);
    }

    static Rehearsal rehearse(Site site, Path config, @Nullable Database database, boolean isolated)
            throws IOException {
        Clock clock = Clock.systemUTC();
        return new Rehearsal(config, database, chosen -> site.surroundings(chosen, new Health(clock), clock), isolated);
    }
}
