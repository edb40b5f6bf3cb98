package waybill.app;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import waybill.app.fixtures.Waybill;

/**
 * Follows the first pages as a reader of the unpacked archive does. Each line of an {@code sh} block must succeed, a
 * {@code text} block holds lines that the commands before it print, and a block after "`waybill-home/FILE`:" is saved.
 */
@Tag("slow")
class ManualIT {
    private static final Pattern BLOCK =
            Pattern.compile("(?s)(?:`(waybill-home/[\\w/.-]+)`:\\n\\n)?```(\\w*)\\n(.*?)```");

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"README.md", "docs/tutorial.md"})
    void thePageWorksAsItIsWritten(String page) throws Exception {
        linkTheDistribution();
        List<MatchResult> blocks =
                BLOCK.matcher(Files.readString(Path.of("..", page))).results().toList();
        assertThat(blocks).extracting(block -> block.group(2)).contains("sh", "text");

        try (Waybill waybill = new Waybill(folder)) {
            String printed = "";
            for (MatchResult block : blocks) {
                String content = block.group(3);
                if (block.group(1) != null) {
                    Files.writeString(folder.resolve(block.group(1)), content);
                } else if (block.group(2).equals("sh")) {
                    printed = run(waybill, content);
                } else {
                    assertThat(block.group(2)).as("the kind of %s", content).isEqualTo("text");
                    for (String line : content.lines().toList()) {
                        assertThat(printed).containsPattern(patternOf(line));
                    }
                }
            }
        }
    }

    @Test
    void everyLinkLeadsSomewhereInTheDistribution() throws IOException {
        assertThat(ManualLinks.brokenUnder(Waybill.DISTRIBUTION)).isEmpty();
    }

    private void linkTheDistribution() throws IOException {
        try (Stream<Path> entries = Files.list(Waybill.DISTRIBUTION)) {
            for (Path entry : entries.toList()) {
                Files.createSymbolicLink(folder.resolve(entry.getFileName()), entry);
            }
        }
    }

    private static String run(Waybill waybill, String commands) throws IOException, InterruptedException {
        StringBuilder printed = new StringBuilder();
        for (String command : commands.lines().toList()) {
            if (command.startsWith("./waybill demo")) {
                // It goes on running, and exec lets the test stop the bus itself rather than its shell.
                printed.append(waybill.startWith(List.of("sh", "-c", "exec " + command))
                        .awaitReady()
                        .out());
            } else {
                Waybill.Result result =
                        waybill.startWith(List.of("sh", "-c", command)).finish();
                assertThat(result.exit()).as("%s gave %s", command, result).isZero();
                printed.append(result.out());
            }
        }
        return printed.toString();
    }

    /** Columns may be of any width, and "..." stands for any text. */
    private static String patternOf(String line) {
        return Arrays.stream(line.strip().split(" +"))
                .map(word -> word.equals("...") ? ".*" : Pattern.quote(word))
                .collect(joining(" +", "(?<!\\S)", "(?!\\S)"));
    }
}
