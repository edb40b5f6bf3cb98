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
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import waybill.connectors.internal.ConnectorCatalog;

/** Holds the reference pages to the code. The settings have their own test, and {@link ManualIT} runs the commands. */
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
    void everyLinkLeadsToAPageAndItsHeading() throws IOException {
        assertThat(ManualLinks.brokenUnder(Path.of(".."))).isEmpty();
    }

    @Test
    void theIndexListsEveryPage() throws IOException {
        String index = Files.readString(Path.of("../docs/README.md"));

        assertThat(ManualLinks.pagesUnder(Path.of("..")))
                .map(page -> page.getFileName().toString())
                .filteredOn(name -> !index.contains("](" + name + ")"))
                .containsExactly("README.md");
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
