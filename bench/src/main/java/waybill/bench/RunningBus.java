package waybill.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.jms.Connection;
import jakarta.jms.JMSException;
import java.io.BufferedReader;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.Base64;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.activemq.artemis.jms.client.ActiveMQConnectionFactory;

/** {@code waybill run} on free ports, from when it is ready. */
final class RunningBus implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofMinutes(2);

    private final Path home;
    private final Process process;
    private final Timing toReady;
    private final ActiveMQConnectionFactory broker;
    private final URI console;
    private final String password;
    private final HttpClient http =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    /** @param settings each like {@code name=value} */
    RunningBus(Path home, String... settings) throws IOException {
        this.home = home;
        ProcessBuilder program = Programs.waybill(home, "", "run")
                .redirectError(Redirect.appendTo(Programs.log(home).toFile()));
        for (String setting : settings) {
            program.command().addAll(List.of("--set", setting));
        }
        Programs.syncDisks();
        long start = System.nanoTime();
        process = Programs.launch(program);
        // Killing it ends the reading below, should it hang.
        CompletableFuture<Void> watchdog = CompletableFuture.runAsync(
                process::destroyForcibly, CompletableFuture.delayedExecutor(PATIENCE.toSeconds(), TimeUnit.SECONDS));
        BufferedReader out = process.inputReader(UTF_8);
        readUntil(out, "^(Waybill is ready)");
        toReady = new Timing((System.nanoTime() - start) / 1e9, Cpu.of(process.toHandle()));
        broker = new ActiveMQConnectionFactory("tcp://127.0.0.1:" + readUntil(out, "^ +broker .*:(\\d+)"));
        console = URI.create("http://127.0.0.1:" + readUntil(out, "^ +console .*:(\\d+)"));
        password = Files.readString(home.resolve("data/admin.password")).strip();
        watchdog.cancel(false);
    }

    Path home() {
        return home;
    }

    ProcessHandle process() {
        return process.toHandle();
    }

    URI console() {
        return console;
    }

    Timing toReady() {
        return toReady;
    }

    Connection connect() throws JMSException {
        return broker.createConnection("admin", password);
    }

    /** Milliseconds that the console takes to answer. */
    double get(String path) throws IOException, InterruptedException {
        HttpRequest request = HttpRequest.newBuilder(console.resolve(path))
                .header(
                        "Authorization",
                        "Basic " + Base64.getEncoder().encodeToString(("admin:" + password).getBytes(UTF_8)))
                .timeout(PATIENCE)
                .build();
        long start = System.nanoTime();
        int status = http.send(request, HttpResponse.BodyHandlers.discarding()).statusCode();
        Checks.require(status == 200, path + " answered " + status);
        return (System.nanoTime() - start) / 1e6;
    }

    /** Renames a finished file into an inbox. */
    void drop(Path file, String inbox) throws IOException {
        Files.move(
                file, home.resolve("inbox").resolve(inbox).resolve(file.getFileName()), StandardCopyOption.ATOMIC_MOVE);
    }

    @Override
    public void close() {
        broker.close();
        process.destroy();
        process.onExit()
                .completeOnTimeout(process, PATIENCE.toSeconds(), TimeUnit.SECONDS)
                .join()
                .destroyForcibly();
    }

    private static String readUntil(BufferedReader out, String regex) throws IOException {
        Pattern wanted = Pattern.compile(regex);
        for (String line = out.readLine(); line != null; line = out.readLine()) {
            Matcher found = wanted.matcher(line);
            if (found.find()) {
                return found.group(1);
            }
        }
        throw new IOException("Waybill ended without printing " + regex + ". See bench.log.");
    }
}
