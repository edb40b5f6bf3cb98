package waybill.app.internal.libraries;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import waybill.app.bus.Failure;
import waybill.routes.internal.catalog.CamelArtifacts;

/** Decides, for an artifact and each jar that it needs, whether Waybill has it, {@code lib/} has it, or it is fetched. */
public final class Addition {
    /** A line of {@code mvn dependency:list}: group, artifact, type, perhaps a classifier, version and scope. */
    private static final Pattern LISTED =
            Pattern.compile("([\\w.-]+:[\\w.-]+):jar:(?:[\\w.-]+:)?([\\w.+-]+):(?:compile|runtime)");

    private final CamelArtifacts camel;
    private final LibFolder lib;
    private final Map<String, String> shippedVersions = new HashMap<>();
    private final List<String> report = new ArrayList<>();

    /** @param shipped the list of the distribution's own jars */
    public Addition(Path lib, Path shipped, CamelArtifacts camel) throws IOException {
        this.camel = camel;
        this.lib = new LibFolder(lib);
        LISTED.matcher(Files.readString(shipped))
                .results()
                .forEach(jar -> shippedVersions.put(jar.group(1), jar.group(2)));
    }

    /** Returns whether it changed {@code lib/}. */
    public boolean add(Coordinates wanted, Repositories repositories) throws IOException {
        String shipped = shippedVersions.get(wanted.library());
        if (shipped != null) {
            report.add(wanted.artifact() + " " + shipped + " comes with Waybill"
                    + (shipped.equals(wanted.version()) ? "." : ", and a jar in lib/ cannot replace it."));
            return false;
        }
        List<Coordinates> missing = new ArrayList<>();
        for (Coordinates jar : repositories.withDependencies(wanted, shippedVersions.keySet())) {
            if (!isShipped(jar) && !isInLib(jar, jar.equals(wanted))) {
                if (jar.isOfAnotherCamel(camel)) {
                    throw new Failure(wanted + " needs " + jar + ", and Waybill runs on Camel " + camel.version()
                            + ". Take a version that is built for that, or first run: waybill add " + jar.artifact());
                }
                missing.add(jar);
            }
        }
        Map<Coordinates, Path> fetched = new LinkedHashMap<>();
        missing.forEach(jar -> fetched.put(jar, repositories.fetch(jar)));
        lib.add(fetched);
        missing.forEach(jar -> report.add("Added lib/" + jar.fileName()));
        return !missing.isEmpty();
    }

    /** What was added, and where another version is used than was asked for. */
    public List<String> report() {
        return report.stream().distinct().toList();
    }

    private boolean isShipped(Coordinates jar) {
        String version = shippedVersions.get(jar.library());
        if (version != null && !version.equals(jar.version())) {
            report.add("Skipped " + jar.artifact() + " " + jar.version() + ": Waybill has " + version + ".");
        }
        return version != null;
    }

    private boolean isInLib(Coordinates jar, boolean askedFor) {
        Optional<LibFolder.Jar> found = lib.find(jar);
        found.ifPresent(there -> {
            String needed = jar.isOfAnotherCamel(camel) ? camel.version() : jar.version();
            if (!there.version().equals(needed) && (askedFor || jar.group().equals(CamelArtifacts.GROUP))) {
                throw new Failure("lib/" + there.name() + " is in the way of " + jar.artifact() + " " + needed
                        + ". Stop the bus, remove that jar, and add again.");
            }
            if (!there.version().equals(jar.version())) {
                report.add("Skipped " + jar.artifact() + " " + jar.version() + ": lib/ has " + there.name() + ".");
            }
        });
        return found.isPresent();
    }
}
