package waybill.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;

/** The packaged command on one home, driven as a user would. Its servers take free loopback ports. */
final class Waybill implements AutoCloseable {
    static final String PASSWORD = "test-password";
    static final Path DISTRIBUTION = Path.of("target/waybill").toAbsolutePath();
    static final Duration PATIENCE = Duration.ofSeconds(Long.getLong("patience", 300));

    record Result(int exit, String out, String err) {
        JsonNode json() throws IOException {
            return new ObjectMapper().readTree(out);
        }
    }

    /** A command that is still running. */
    record Running(Process process, Path outFile, Path errFile) {
        String out() throws IOException {
            return Files.readString(outFile);
        }

        Running awaitReady() throws IOException {
            await().atMost(PATIENCE)
                    .pollInterval(Duration.ofMillis(50))
                    .until(() -> out().contains("Ctrl-C") || !process.isAlive());
            assertThat(out()).as(Files.readString(errFile)).contains("Waybill is ready");
            return this;
        }

        String address(String scheme) throws IOException {
            return Pattern.compile(scheme + "://[\\d.]+:\\d+")
                    .matcher(out())
                    .results()
                    .findFirst()
                    .orElseThrow()
                    .group();
        }

        Result finish() throws IOException, InterruptedException {
            assertThat(process.waitFor(PATIENCE.toSeconds(), TimeUnit.SECONDS))
                    .as("it ends: " + Files.readString(errFile))
                    .isTrue();
            return new Result(process.exitValue(), out(), Files.readString(errFile));
        }

        Result stop() throws IOException, InterruptedException {
            process.destroy();
            return finish();
        }
    }

    final Path home;
    final Map<String, String> environment = new HashMap<>(Map.of(
            "WAYBILL_CONSOLE_PORT",
            "0",
            "WAYBILL_BROKER_PORT",
            "0",
            "WAYBILL_INBOX_SETTLE",
            "0s",
            "WAYBILL_ADMIN_PASSWORD",
            PASSWORD,
            "JAVA_OPTS",
            "-Xmx256m -XX:TieredStopAtLevel=1"));
    private final Path folder;
    private final List<Process> started = new ArrayList<>();

    Waybill(Path folder) {
        this.folder = folder;
        this.home = folder.resolve("a home");
        Postgres.urlOf(home).ifPresent(url -> environment.put("WAYBILL_DATABASE_URL", url));
    }

    Running start(String... arguments) throws IOException {
        return startWith(List.of(DISTRIBUTION.resolve("bin/waybill").toString()), arguments);
    }

    Running startWith(List<String> program, String... arguments) throws IOException {
        List<String> command = new ArrayList<>(program);
        command.addAll(List.of(arguments));
        command.addAll(List.of("--home", home.toString()));
        Path out = folder.resolve(started.size() + ".out");
        Path err = folder.resolve(started.size() + ".err");
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectOutput(out.toFile())
                .redirectError(err.toFile());
        builder.environment().keySet().removeIf(name -> name.startsWith("WAYBILL_"));
        builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
        builder.environment().putAll(environment);
        Process process = builder.start();
        started.add(process);
        return new Running(process, out, err);
    }

    Result run(String... arguments) throws IOException, InterruptedException {
        return start(arguments).finish();
    }

    /** Renames into place, as senders should. */
    Path drop(String place, String text) throws IOException {
        return Homes.drop(home, place, text);
    }

    List<String> sql(String query) throws SQLException {
        return Homes.sql(home, query);
    }

    @Override
    public void close() {
        started.forEach(process -> process.destroyForcibly().onExit().join());
    }
}
