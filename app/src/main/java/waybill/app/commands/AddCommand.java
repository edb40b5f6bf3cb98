package waybill.app.commands;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import waybill.app.bus.Distribution;
import waybill.app.bus.Site;
import waybill.app.internal.libraries.Addition;
import waybill.app.internal.libraries.Coordinates;
import waybill.app.internal.libraries.Repositories;
import waybill.connectors.EndpointSpec;
import waybill.connectors.Home;
import waybill.connectors.internal.ConnectorCatalog;
import waybill.formats.ConfigException;
import waybill.routes.internal.catalog.CamelArtifacts;

@Command(description = "Fetch a Camel component or another jar, with what it needs, into the home's lib/.")
final class AddCommand extends HomeCommand {
    @Parameters(paramLabel = "ARTIFACT", description = "Such as camel-kafka, kafka, or group:artifact:version.")
    private String name = "";

    @Option(
            names = "--settings",
            paramLabel = "FILE",
            description = "Maven's user settings; by default ~/.m2/settings.xml.")
    private @Nullable Path settings;

    @Option(
            names = "--global-settings",
            paramLabel = "FILE",
            description = "Maven's global settings; by default those of the installed Maven, if there is one.")
    private @Nullable Path globalSettings;

    @Option(names = "--offline", description = "Use only the local Maven repository.")
    private boolean offline;

    @Override
    int run(Site site, Terminal out) throws IOException, ReflectiveOperationException {
        Home home = site.requireHome().home();
        CamelArtifacts camel = new CamelArtifacts();
        Optional<String> own = ConnectorCatalog.of(getClass().getClassLoader()).specs().stream()
                .map(EndpointSpec::scheme)
                .filter(scheme -> name.equals(scheme)
                        || camel.artifactOf(scheme).filter(name::equals).isPresent())
                .findFirst();
        if (own.isPresent()) {
            out.line("Nothing was added: " + own.get()
                    + ": is always Waybill's own endpoint, and a jar cannot replace it.");
            return ExitStatus.DONE;
        }
        Coordinates wanted = Coordinates.parse(name, camel);
        Path maven = Distribution.find().root().resolve("lib/maven");
        Addition addition = new Addition(home.lib(), maven.resolve("shipped.txt"), camel);
        boolean changed;
        try (Repositories repositories = Repositories.open(
                maven, new Repositories.Choices(existing(settings), existing(globalSettings), offline))) {
            changed = addition.add(wanted, repositories);
        }
        addition.report().forEach(out::line);
        out.line(
                changed
                        ? "Restart a bus that is running, since it reads lib/ only at its start. To check the routes: "
                                + commandLine("check")
                        : "Nothing was added: all that " + wanted.artifact() + " needs is there.");
        return ExitStatus.DONE;
    }

    /** Maven Resolver would go on without it, to the public repository. */
    private static @Nullable Path existing(@Nullable Path file) {
        if (file != null && !Files.isRegularFile(file)) {
            throw new ConfigException("There is no file " + file + ". Name a settings.xml of Maven.");
        }
        return file;
    }
}
