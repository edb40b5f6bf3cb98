package waybill.app.commands;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import waybill.app.bus.Failure;
import waybill.app.bus.Site;
import waybill.delivery.Body;
import waybill.delivery.StoredBodies;
import waybill.delivery.record.Messages;
import waybill.delivery.record.Story;
import waybill.delivery.store.Database;
import waybill.formats.ConfigException;
import waybill.formats.Sizes;
import waybill.formats.xml.Xml;
import waybill.routes.RouteSet;
import waybill.routes.judging.JunitReport;
import waybill.routes.judging.RecordedCase;
import waybill.routes.judging.Rehearsal;
import waybill.routes.judging.TestCase;

@Command(description = "Run the cases in config/tests/, with no side effects. Exits with 1 if one fails.")
public final class TestCommand extends JudgingCommand {
    @Parameters(paramLabel = "TEXT", arity = "0..1", description = "Only the cases with this in their name.")
    private String only = "";

    @Option(
            names = "--junit",
            paramLabel = "FILE",
            description = "Where to write the JUnit XML; by default data/test-report.xml in the home.")
    private @Nullable Path junit;

    @Option(names = "--record", paramLabel = "ID", description = "Instead, make a case of this recorded message.")
    private @Nullable Long record;

    @Override
    int judge(Site site, @Nullable Database database, Terminal out) throws IOException {
        // Cases must give the same result on every machine, so they see only what the migrations put in the tables.
        try (Rehearsal rehearsal = rehearse(site, config(site), database, true)) {
            Path tests = config(site).resolve("tests");
            if (record != null) {
                out.line("Wrote " + recordCase(site, database, record, tests, rehearsal.routes())
                        + ". It expects what the routes do today: read it before you keep it.");
                return ExitStatus.DONE;
            }
            List<TestCase> cases = TestCase.allIn(tests).stream()
                    .filter(testCase -> testCase.name().contains(only))
                    .toList();
            if (cases.isEmpty()) {
                throw new ConfigException("There are no such cases in " + tests + ". Make one with test --record ID.");
            }
            Xml xml = new Xml(site.settings().limits());
            List<TestCase.Verdict> verdicts = new ArrayList<>();
            for (TestCase testCase : cases) {
                verdicts.add(testCase.run(rehearsal.routes(), xml));
            }
            JunitReport.write(requireNonNullElse(junit, site.home().data().resolve("test-report.xml")), verdicts);
            return print(verdicts, out);
        }
    }

    private static int print(List<TestCase.Verdict> verdicts, Terminal out) {
        long failed = verdicts.stream()
                .filter(verdict -> !verdict.differences().isEmpty())
                .count();
        for (TestCase.Verdict verdict : verdicts) {
            out.line((verdict.differences().isEmpty() ? "ok      " : "FAILED  ") + verdict.file() + ": "
                    + verdict.name());
            verdict.differences().stream().flatMap(String::lines).forEach(line -> out.line("        " + line));
        }
        out.line((verdicts.size() - failed) + " passed, " + failed + " failed");
        return failed == 0 ? ExitStatus.DONE : ExitStatus.FAILED;
    }

    private static Path recordCase(Site site, @Nullable Database database, long id, Path tests, RouteSet routes)
            throws IOException {
        Story story = Optional.ofNullable(database)
                .flatMap(known -> new Messages(known).story(id))
                .orElseThrow(() -> new Failure("There is no message " + id + "."));
        StoredBodies bodies =
                new StoredBodies(requireNonNull(database), site.home().archive());
        Body body = bodies.corrected(id)
                .or(() -> bodies.original(id, story.trace().origin()))
                .orElseThrow(() -> new Failure("The file of message " + id + " is no longer in the archive."));
        if (body.size() > site.settings().limits().documentSize()) {
            throw new Failure("At " + Sizes.show(body.size()) + ", message " + id
                    + " is too large for a test case. Write one with a few of its rows.");
        }
        return RecordedCase.write(tests, story, body, routes);
    }
}
