package waybill.routes;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import waybill.connectors.Home;
import waybill.connectors.Surroundings;
import waybill.connectors.queue.Broker;
import waybill.delivery.DeliveryPath;
import waybill.delivery.record.Changes;
import waybill.delivery.record.MessageState;
import waybill.delivery.store.Migrations;

/** With a real database and folders, and no broker. The test makes each look itself, so it waits for nothing. */
class ReloaderTest {
    private static final String FILE = "routes/test.yaml";
    private static final String FIRST = "- route: {id: test, from: {uri: 'inbox:in', steps: [to: 'folder:out']}}\n";
    private static final String SECOND = FIRST.replace("id: test", "id: renamed");
    private static final String BROKEN = FIRST.replace("inbox:", "inbxo:");

    private Home home;
    private Path file;
    private Surroundings surroundings;
    private Reloader reloader;
    private RunningRoutes running;

    @BeforeEach
    void start(@TempDir Path root) throws IOException {
        home = new Home(root);
        file = home.config().resolve(FILE);
        TestRoutes.write(root, FILE, FIRST);
        Files.createDirectories(home.data());
        surroundings = TestRoutes.surroundings(root);
        Migrations.migrateRecord(surroundings.database());
        reloader = new Reloader(surroundings, Broker.NONE, Purpose.RUN);
        running = new RunningRoutes(
                reloader.load(),
                new DeliveryPath(surroundings.database(), surroundings.clock(), surroundings.health(), targets -> {}),
                surroundings,
                new RunningRoutes.Pace(
                        Duration.ofMillis(10), 3, false, home.data().resolve("in-hand")));
        running.startAll();
    }

    @AfterEach
    void stop() {
        running.stopAll();
        running.current().close();
        reloader.close();
        surroundings.database().close();
    }

    @Test
    void aChangeIsAppliedOnceItHasStayedTheSameForTwoLooks() throws IOException {
        Files.writeString(file, BROKEN);
        reloader.lookOnce(running);
        Files.writeString(file, SECOND);
        reloader.lookOnce(running);
        assertThat(running.isRunning("test")).isTrue();
        assertThat(surroundings.health().troubles())
                .as("a half-written change is not judged")
                .isEmpty();

        reloader.lookOnce(running);

        assertThat(running.isRunning("renamed")).isTrue();
        assertThat(running.isRunning("test")).isFalse();
        lookTwice();
        assertThat(Changes.list(surroundings.database(), null, 10))
                .singleElement()
                .asString()
                .contains("applied", running.current().version());
    }

    @Test
    void aBrokenChangeIsANoticeUntilItIsTakenBack() throws IOException {
        RouteSet before = running.current();
        Files.writeString(file, BROKEN);
        String broken = ConfigFiles.version(home.config());

        lookTwice();

        assertThat(running.current()).isSameAs(before);
        assertThat(surroundings.health().isBlocked()).isFalse();
        assertThat(surroundings.health().troubles())
                .singleElement()
                .asString()
                .contains("version " + before.version() + " keeps running", FILE);
        assertThat(new ConfigVersions(home).find(broken)).isEmpty();

        Files.writeString(file, FIRST);
        reloader.lookOnce(running);
        assertThat(surroundings.health().troubles()).isEmpty();
    }

    @Test
    void aMigrationRunsOnlyWithRoutesThatCompile() throws IOException {
        TestRoutes.write(home.root(), "migrations/V2__notes.sql", "create table note (words text);");
        Files.writeString(file, BROKEN);
        lookTwice();
        assertThat(Migrations.areApplied(surroundings.database(), home.config().resolve("migrations")))
                .isFalse();

        Files.writeString(file, SECOND);
        lookTwice();

        assertThat(Migrations.areApplied(surroundings.database(), home.config().resolve("migrations")))
                .isTrue();
        assertThat(surroundings.health().troubles()).isEmpty();
    }

    @Test
    void anEditIsWrittenAndAppliedAtOnce() throws IOException {
        reloader.change(running, Map.of(FILE, Optional.empty(), "routes/new.yaml", contents(SECOND)));

        assertThat(file).doesNotExist();
        assertThat(running.isRunning("renamed")).isTrue();
        assertThat(running.current().version()).isEqualTo(ConfigFiles.version(home.config()));
    }

    @Test
    void anEditThatTheDatabaseRefusesIsTakenBack() {
        RouteSet before = running.current();

        assertThatThrownBy(() -> reloader.change(
                        running, Map.of(FILE, contents(SECOND), "migrations/V2__bad.sql", contents("no sql;"))))
                .hasMessageContaining("V2__bad.sql");

        assertThat(running.current()).isSameAs(before);
        assertThat(file).hasContent(FIRST);
        assertThat(home.config().resolve("migrations/V2__bad.sql")).doesNotExist();
    }

    @Test
    void aRouteCannotAskForCamelsOwnHeaders() throws IOException {
        Files.writeString(file, "- route: {from: {uri: 'queue:in?headers=camelFileName', steps: [to: 'folder:x']}}");

        assertThatThrownBy(reloader::load).hasMessageContainingAll("config/" + FILE, "would let a sender steer");
    }

    @Test
    void aCopyThatAPowerCutEmptiedIsMadeAgain() throws IOException {
        String version = running.current().version();
        Path copy = home.data().resolve("versions").resolve(version);
        Files.writeString(copy.resolve(FILE), "");
        Files.writeString(copy.resolve("routes/stray.yaml"), "no route");
        ConfigVersions versions = new ConfigVersions(home);
        assertThat(versions.list()).isEmpty();
        assertThat(versions.find(version)).isEmpty();

        try (Reloader restarted = new Reloader(surroundings, Broker.NONE, Purpose.RUN);
                RouteSet routes = restarted.load()) {
            assertThat(TestRoutes.run(routes, "test", "text").state()).isEqualTo(MessageState.DELIVERED);
        }

        assertThat(versions.find(version)).contains(copy);
    }

    private void lookTwice() throws IOException {
        reloader.lookOnce(running);
        reloader.lookOnce(running);
    }

    private static Optional<byte[]> contents(String text) {
        return Optional.of(text.getBytes(UTF_8));
    }
}
