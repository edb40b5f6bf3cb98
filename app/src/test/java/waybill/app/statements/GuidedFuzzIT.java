package waybill.app.statements;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Lets Jazzer search for input that reaches new code in the statement readers. An input that fails is kept in target/fuzz.
 * For a longer search, set -Dfuzz.seconds.
 */
@Tag("slow")
class GuidedFuzzIT {
    private static final int SECONDS = Integer.getInteger("fuzz.seconds", 30);
    /** Jazzer scans each jar at its start, so it gets only the libraries of the module formats, and its own. */
    private static final Pattern NEEDED = Pattern.compile(
            "(?:waybill-formats|jazzer|assertj|woodstox|stax2|aalto|fast|snakeyaml|commons-|jackson-core|jsoup|poi|log4j|slf4j-api).*");

    @Test
    void anyInputGivesStatementsOrAReason(@TempDir Path corpus) throws IOException, InterruptedException {
        Path findings = Files.createDirectories(Path.of("target/fuzz").toAbsolutePath());
        Path log = findings.resolve("jazzer.log");
        // Jazzer rewrites classes and ends its process, so it gets a Java of its own.
        Process jazzer = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Xmx256m",
                        "-XX:+UseSerialGC",
                        "-XX:TieredStopAtLevel=1",
                        "-XX:-OmitStackTraceInFastThrow",
                        "-cp",
                        classPath(),
                        "com.code_intelligence.jazzer.Jazzer",
                        "--target_class=" + FuzzTarget.class.getName(),
                        "--instrumentation_includes=waybill.formats.**",
                        "--custom_hook_includes=waybill.formats.**",
                        "--reproducer_path=" + findings,
                        "-artifact_prefix=" + findings + "/",
                        "-max_total_time=" + SECONDS,
                        "-timeout=60",
                        "-seed=1",
                        corpus.toString(),
                        FuzzTarget.SEEDS.toString())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        try {
            boolean ended = jazzer.waitFor(SECONDS + 300L, TimeUnit.SECONDS);
            String output = Files.readString(log, ISO_8859_1);
            String end = output.substring(Math.max(0, output.length() - 6000));
            assertThat(ended && jazzer.exitValue() == 0)
                    .as("Jazzer passes:%n%s", end)
                    .isTrue();
            assertThat(end).containsPattern("Done \\d+ runs");
            assertThat(corpus).as("inputs that reached new code").isNotEmptyDirectory();
        } finally {
            jazzer.destroyForcibly();
        }
    }

    private static String classPath() {
        return Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator))
                .filter(entry -> !entry.endsWith(".jar")
                        || NEEDED.matcher(new File(entry).getName()).matches())
                .collect(Collectors.joining(File.pathSeparator));
    }
}
