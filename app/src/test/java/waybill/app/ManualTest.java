package waybill.app;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import waybill.app.fixtures.InProcess;
import waybill.connectors.internal.ConnectorCatalog;

/** Holds the reference pages to the code. The settings have their own test. */
class ManualTest {
    /** Each place where the code lists the words that it accepts from users. */
    private static final Pattern DECLARATION =
            Pattern.compile("(?:allowOnly\\(|withOptions\\(|COMMANDS\\.put\\(|KEYS =)([^;]*?)[);]");

    @Test
    void everyCommandEndpointOptionAndKeyIsInTheManual() throws IOException {
        String manual = filesIn("docs", ".md").collect(joining("\n"));
        Set<String> words = new TreeSet<>();
        for (String module : List.of("formats", "connectors", "routes", "app")) {
            filesIn(module + "/src/main", ".java")
                    .flatMap(source -> DECLARATION.matcher(source).results())
                    .flatMap(declaration -> Pattern.compile("\"([\\w-]+)\"")
                            .matcher(declaration.group(1))
                            .results())
                    .forEach(word -> words.add(word.group(1)));
        }

        ConnectorCatalog.of(getClass().getClassLoader()).specs().forEach(spec -> words.add(spec.scheme()));

        assertThat(words).contains("doneFile", "what-if", "newRowsBy", "recordKey", "validator");
        assertThat(words)
                .filteredOn(word -> !word.endsWith("Command"))
                .filteredOn(word -> !Pattern.compile("`([^`\\n]*[\\s{.?&])?" + word + "[`:\\s=]")
                        .matcher(manual)
                        .find())
                .isEmpty();
    }

    @Test
    void everyLinkLeadsToAPage() throws IOException {
        for (String folder : List.of("docs/", "")) {
            Stream<String> pages =
                    folder.isEmpty() ? Stream.of(Files.readString(Path.of("../README.md"))) : filesIn(folder, ".md");
            assertThat(pages.flatMap(page -> Pattern.compile("]\\((?!http|#)([^)#]+)")
                                    .matcher(page)
                                    .results())
                            .map(link -> Path.of("../" + folder + link.group(1))))
                    .isNotEmpty()
                    .allMatch(Files::exists);
        }
    }

    @Test
    void theTutorialWorksAsItIsWritten(@TempDir Path home) throws IOException {
        InProcess waybill = new InProcess(home);
        waybill.run("init");
        for (MatchResult file : Pattern.compile("(?s)`waybill-home/([\\w/.-]+)`:\\n\\n```\\w*\\n(.*?)```")
                .matcher(Files.readString(Path.of("../docs/tutorial.md")))
                .results()
                .toList()) {
            waybill.write(file.group(1), file.group(2));
        }

        assertThat(waybill.run("check", "--strict").out()).containsPattern("route invoices +exactly once");
        assertThat(waybill.run("try", home.resolve("invoice.xml").toString(), "--route", "invoices")
                        .out())
                .contains("queue invoices.large would get 1 message");
        assertThat(waybill.run("test", "invoice").out()).endsWith("2 passed, 0 failed\n");
    }

    private static Stream<String> filesIn(String folder, String suffix) throws IOException {
        List<String> texts = new ArrayList<>();
        try (Stream<Path> files = Files.walk(Path.of("..", folder))) {
            for (Path file :
                    files.filter(path -> path.toString().endsWith(suffix)).toList()) {
                texts.add(Files.readString(file));
            }
        }
        return texts.stream();
    }
}
