package waybill.app.crashes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import waybill.app.Main;
import waybill.app.fixtures.Api;
import waybill.app.fixtures.LoopDisk;
import waybill.app.fixtures.Waybill;

/** One life of the packaged bus, with {@link KillingAppender} in its logging. */
final class MortalBus {
    private static final Path TEST_CLASSES = Path.of(URI.create(
            MortalBus.class.getProtectionDomain().getCodeSource().getLocation().toString()));
    private static final int EXIT_BY_SIGKILL = 128 + 9;

    private final Path killFile;
    private final Waybill.Running running;
    private volatile Api api;

    private MortalBus(Waybill waybill, Path killFile) throws IOException {
        this.killFile = killFile;
        Path lib = Waybill.DISTRIBUTION.resolve("lib");
        running = waybill.startWith(
                List.of(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Xmx256m",
                        "-XX:+UseSerialGC",
                        "-XX:TieredStopAtLevel=1",
                        "-XX:SharedArchiveFile=" + lib.resolve("waybill.jsa"),
                        // What a killed Java leaves behind goes away with the test's folder.
                        "-XX:-UsePerfData",
                        "-Djava.io.tmpdir=" + killFile.getParent(),
                        "-Dlogback.configurationFile=" + MortalBus.class.getResource("/killing-logback.xml"),
                        "-D" + KillingAppender.KILL_FILE + "=" + killFile,
                        "-cp",
                        lib.resolve("waybill.jar") + File.pathSeparator + TEST_CLASSES,
                        Main.class.getName()),
                "run");
    }

    /** A bus that lives until it is doomed or killed. */
    static MortalBus start(Waybill waybill) throws IOException {
        return new MortalBus(waybill, newKillFile(waybill));
    }

    static MortalBus startDoomed(Waybill waybill, Kill kill) throws IOException {
        Path killFile = newKillFile(waybill);
        Files.writeString(killFile, kill.line());
        return new MortalBus(waybill, killFile);
    }

    void doom(Kill kill) throws IOException {
        Path partial = Files.writeString(killFile.resolveSibling("kill.part"), kill.line());
        Files.move(partial, killFile, StandardCopyOption.ATOMIC_MOVE);
    }

    /** Whether its doom is still to come. */
    boolean isDoomed() {
        return Files.exists(killFile);
    }

    /** Returns false if it is too late for that. */
    boolean spare() throws IOException {
        return Files.deleteIfExists(killFile);
    }

    boolean isServing() throws IOException {
        return running.process().isAlive() && isReady();
    }

    String brokerOnceReady() throws IOException {
        return running.address("tcp");
    }

    /** Waits for the start. Empty if the bus died before it was ready. */
    Optional<String> brokerIfStarted() throws IOException {
        await().atMost(Waybill.PATIENCE)
                .pollInterval(Duration.ofMillis(20))
                .until(() -> isReady() || !running.process().isAlive());
        return isReady() ? Optional.of(running.address("tcp")) : Optional.empty();
    }

    String broker() throws IOException {
        return running.awaitReady().address("tcp");
    }

    Api api() throws IOException {
        running.awaitReady();
        return apiOnceReady();
    }

    /** For a bus that has been ready, and may have died since. */
    Api apiOnceReady() throws IOException {
        if (api == null) {
            api = Api.at(running.address("http")).as("admin", Waybill.PASSWORD);
        }
        return api;
    }

    String log() throws IOException {
        return Files.readString(running.errFile());
    }

    void freeze() throws InterruptedException {
        signal("STOP");
    }

    void thaw() throws InterruptedException {
        signal("CONT");
    }

    boolean diesWithin(Duration time) throws InterruptedException {
        return running.process().waitFor(time.toMillis(), TimeUnit.MILLISECONDS);
    }

    void assertDiesOf(Kill kill) throws IOException, InterruptedException {
        assertThat(awaitSigkill().err()).contains(kill.lastWords());
    }

    void kill() throws IOException, InterruptedException {
        running.process().destroyForcibly();
        awaitSigkill();
    }

    private Waybill.Result awaitSigkill() throws IOException, InterruptedException {
        Waybill.Result end = running.finish();
        assertThat(end.exit()).as(end.err()).isEqualTo(EXIT_BY_SIGKILL);
        return end;
    }

    private void signal(String name) throws InterruptedException {
        assertThat(running.process().isAlive()
                        && LoopDisk.succeeds(
                                "sh",
                                "-c",
                                "kill -" + name + " " + running.process().pid()))
                .as("the bus gets SIG" + name)
                .isTrue();
    }

    private boolean isReady() throws IOException {
        return running.out().contains("Ctrl-C");
    }

    private static Path newKillFile(Waybill waybill) throws IOException {
        return Files.createTempDirectory(waybill.home.getParent(), "life").resolve("kill");
    }
}
