package waybill.app.internal.upgrade;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import waybill.app.bus.Site;
import waybill.delivery.store.Database;
import waybill.delivery.work.Health;
import waybill.formats.ConfigException;
import waybill.formats.xml.Xml;
import waybill.routes.ConfigFiles;
import waybill.routes.Finding;
import waybill.routes.RouteSet;
import waybill.routes.judging.Rehearsal;
import waybill.routes.judging.TestCase;

/** Tries shipped files on a copy of a home's configuration, as {@code check} and {@code test} would. */
final class UpgradeTrial {
    private static final Pattern CREATED_TABLE = Pattern.compile("(?i)create\\s+table\\s+(\\w+)\\s*\\(");

    private static final Pattern ADDED_COLUMN =
            Pattern.compile("(?i)alter\\s+table\\s+(\\w+)\\s+add\\s+column\\s+(\\w+)");

    private final Site site;
    private final @Nullable Database database;
    private final Map<String, byte[]> home;
    private @Nullable List<String> faultsBefore;

    /** @param home the content of each of the home's files */
    UpgradeTrial(Site site, @Nullable Database database, Map<String, byte[]> home) {
        this.site = site;
        this.database = database;
        this.home = home;
    }

    /** An error, a warning or a failing case that these files bring, or else an error that they do not mend. */
    Optional<String> faultWith(Map<String, byte[]> files) throws IOException {
        Optional<String> clash = tableClash(files);
        if (clash.isPresent()) {
            return clash;
        }
        List<Finding> findings = findingsWith(files);
        for (Finding finding : findings) {
            if (!faultsBefore().contains(withoutLineNumbers(finding))) {
                return Optional.of("with it, " + finding.text());
            }
        }
        return findings.stream()
                .filter(Finding::error)
                .findFirst()
                .map(error -> "the home fails its check as it is: " + error.text());
    }

    private List<String> faultsBefore() throws IOException {
        if (faultsBefore == null) {
            faultsBefore = findingsWith(Map.of()).stream()
                    .map(UpgradeTrial::withoutLineNumbers)
                    .toList();
        }
        return faultsBefore;
    }

    private static String withoutLineNumbers(Finding finding) {
        return finding.text().replaceAll(":\\d+", "");
    }

    /** A rehearsal migrates an empty database, and so knows nothing of a table or a column that was made by hand. */
    private Optional<String> tableClash(Map<String, byte[]> files) {
        Database real = database;
        if (real == null) {
            return Optional.empty();
        }
        String scripts = files.entrySet().stream()
                .filter(file -> Upgrade.isMigration(file.getKey()))
                .map(file -> new String(file.getValue(), UTF_8))
                .collect(Collectors.joining("\n"));
        Stream<String> tables = CREATED_TABLE
                .matcher(scripts)
                .results()
                .filter(made -> !real.read(sql -> sql.columnsOf(made.group(1))).isEmpty())
                .map(made -> "a table " + made.group(1));
        Stream<String> columns = ADDED_COLUMN
                .matcher(scripts)
                .results()
                .filter(added -> real.read(sql -> sql.columnsOf(added.group(1))).stream()
                        .anyMatch(added.group(2)::equalsIgnoreCase))
                .map(added -> "a column " + added.group(2) + " in " + added.group(1));
        return Stream.concat(tables, columns).findFirst().map(clash -> "the database already has " + clash + ".");
    }

    private List<Finding> findingsWith(Map<String, byte[]> files) throws IOException {
        Map<String, byte[]> all = new HashMap<>(home);
        all.putAll(files);
        Path copy = Files.createTempDirectory("waybill");
        try {
            Files.createDirectories(copy.resolve("routes"));
            for (Map.Entry<String, byte[]> file : all.entrySet()) {
                Path path = copy.resolve(file.getKey());
                Files.createDirectories(requireNonNull(path.getParent()));
                Files.write(path, file.getValue());
            }
            Clock clock = Clock.systemUTC();
            try (Rehearsal rehearsal = new Rehearsal(
                    copy, database, chosen -> site.surroundings(chosen, new Health(clock), clock), true)) {
                List<Finding> findings = new ArrayList<>(rehearsal.findings());
                if (!rehearsal.hasErrors()) {
                    failingCases(copy.resolve("tests"), rehearsal.routes())
                            .forEach(text -> findings.add(new Finding(text.replace(copy.toString(), "config"), false)));
                }
                return findings;
            }
        } finally {
            ConfigFiles.delete(copy);
        }
    }

    private List<String> failingCases(Path tests, RouteSet routes) throws IOException {
        List<TestCase> cases;
        try {
            cases = TestCase.allIn(tests);
        } catch (ConfigException e) {
            return List.of(String.valueOf(e.getMessage()));
        }
        Xml xml = new Xml(site.settings().limits());
        List<String> failing = new ArrayList<>();
        for (TestCase testCase : cases) {
            try {
                TestCase.Verdict verdict = testCase.run(routes, xml);
                if (!verdict.differences().isEmpty()) {
                    failing.add("config/tests/" + verdict.file() + ": the case \"" + verdict.name() + "\" fails.");
                }
            } catch (ConfigException e) {
                failing.add(String.valueOf(e.getMessage()));
            }
        }
        return failing;
    }
}
