package waybill.app.internal.libraries;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import waybill.app.fixtures.MavenServer;
import waybill.routes.internal.catalog.CamelArtifacts;

class AdditionTest {
    private static final CamelArtifacts CAMEL = new CamelArtifacts();
    private static final String KAFKA = "org.apache.camel:camel-kafka:" + CAMEL.version();

    @TempDir
    Path folder;

    private Path lib;
    private MavenServer server;
    private String settings;

    @BeforeEach
    void start() throws IOException {
        lib = Files.createDirectory(folder.resolve("lib"));
        server = new MavenServer();
        settings = server.asMirror();
        server.publish("acme:driver:2.0");
    }

    @AfterEach
    void stop() {
        server.close();
    }

    @Test
    void itBringsWhatIsNeededAtRunTimeAndNotShipped() throws Exception {
        server.publish(
                KAFKA,
                "acme:client:1.0",
                "acme:tester:1.0:test",
                "acme:api:1.0:provided",
                "ours:codec:4.2",
                "acme:annotations:1.0");
        server.publish("acme:client:1.0", "acme:driver:2.0:runtime");
        server.publish("ours:codec:4.2", "ours:codec-base:4.2");
        server.publish("acme:annotations:1.0");

        assertThat(add("kafka")).contains("Skipped codec 4.2: Waybill has 4.1.", "Added lib/driver-2.0.jar");
        assertThat(lib.toFile().list())
                .containsExactlyInAnyOrder(
                        "camel-kafka-" + CAMEL.version() + ".jar",
                        "client-1.0.jar",
                        "driver-2.0.jar",
                        "annotations-1.0.jar");
        assertThat(add("camel-kafka")).noneMatch(line -> line.startsWith("Added"));
        assertThat(add("ours:codec:4.2"))
                .containsExactly("codec 4.1 comes with Waybill, and a jar in lib/ cannot replace it.");
    }

    @ParameterizedTest
    @ValueSource(strings = {"driver-1.0.jar", "my-database.jar"})
    void aJarInLibGetsNoSecondVersion(String name) throws Exception {
        Files.write(lib.resolve(name), server.files.get(server.publish("acme:driver:1.0")));
        server.publish("acme:client:1.0", "acme:driver:2.0");

        assertThat(add("acme:client:1.0")).contains("Skipped driver 2.0: lib/ has " + name + ".");
        assertThatThrownBy(() -> add("acme:driver:2.0"))
                .hasMessageStartingWith("lib/" + name + " is in the way of driver 2.0.");
        assertThat(lib.toFile().list()).containsExactlyInAnyOrder(name, "client-1.0.jar");
    }

    @ParameterizedTest
    @CsvSource({
        "changed, Checksum validation failed",
        "unsigned, no checksums available",
        "missing, Could not find",
        "no jar, cannot be read as a jar"
    })
    void aBadDownloadLeavesLibAsItWas(String fault, String words) throws Exception {
        String jar = server.publish("acme:client:1.0", "acme:driver:2.0");
        switch (fault) {
            case "changed" -> server.files.put(jar, server.files.get(server.publish("acme:other:1.0")));
            case "unsigned" -> server.files.remove(jar + ".sha1");
            case "missing" -> server.files.remove(jar);
            default -> server.put(jar, "<html>Please log in".getBytes(UTF_8));
        }

        assertThatThrownBy(() -> add("acme:client:1.0")).hasMessageContaining(words);
        assertThat(lib).isEmptyDirectory();
    }

    @Test
    void anotherCamelIsRefusedAlsoAsADependency() throws Exception {
        server.publish("acme:component:1.0", "org.apache.camel:camel-kafka:4.8.0");
        server.publish("org.apache.camel:camel-kafka:4.8.0");
        server.publish(KAFKA);

        assertThatThrownBy(() -> add("camel-kafka:4.8.0")).hasMessageContaining("versions of Camel cannot be mixed");
        assertThatThrownBy(() -> add("acme:component:1.0")).hasMessageEndingWith("first run: waybill add camel-kafka");
        assertThat(lib).isEmptyDirectory();
        add("kafka");
        assertThat(add("acme:component:1.0")).contains("Added lib/component-1.0.jar");
    }

    @ParameterizedTest
    @CsvSource({"kafak, Did you mean kafka?", "acme:driver, is not an artifact", "acme:../driver:1, is not an artifact"
    })
    void aWrongNameIsExplained(String name, String words) {
        assertThatThrownBy(() -> add(name)).hasMessageContaining(words);
    }

    @Test
    void itLogsInWithAPasswordAndAHeader() throws Exception {
        server.required.put(
                "Authorization", "Basic " + Base64.getEncoder().encodeToString("ci:s3cret".getBytes(UTF_8)));
        server.required.put("Job-Token", "t0ken");
        assertThatThrownBy(() -> add("acme:driver:2.0")).hasMessageContaining("401");

        settings +=
                "<servers><server><id>company</id><username>ci</username><password>s3cret</password><configuration><httpHeaders>"
                        + "<property><name>Job-Token</name><value>t0ken</value></property></httpHeaders></configuration></server></servers>";
        assertThat(add("acme:driver:2.0")).containsExactly("Added lib/driver-2.0.jar");
    }

    @Test
    void noFailureShowsACredential() {
        settings = server.asMirror().replace("http://", "http://ci:s3cret@");
        assertThatThrownBy(() -> add("acme:none:1.0"))
                .hasMessageContaining("127.0.0.1")
                .hasMessageNotContaining("s3cret")
                .hasNoCause();

        settings += "<servers><server><password>s3cret</pasword></server></servers>";
        assertThatThrownBy(() -> add("acme:driver:2.0"))
                .hasMessageContaining("settings.xml:1: ")
                .hasMessageNotContaining("s3cret")
                .hasNoCause();
    }

    @Test
    void itGoesThroughTheProxy() throws Exception {
        try (MavenServer empty = new MavenServer()) {
            settings = empty.asMirror() + "<proxies><proxy><protocol>http</protocol><host>127.0.0.1</host><port>"
                    + server.port() + "</port></proxy></proxies>";

            assertThat(add("acme:driver:2.0")).containsExactly("Added lib/driver-2.0.jar");
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "<activeByDefault>true</activeByDefault>",
                "<jdk>[17,)</jdk>",
                "<property><name>!unset</name></property>"
            })
    void onlyActiveProfilesAddRepositories(String activation) throws Exception {
        try (MavenServer empty = new MavenServer()) {
            String profile = empty.asMirror().replace("*", "central")
                    + "<profiles><profile><id>own</id><activation>%s</activation><repositories><repository><id>own</id><url>"
                    + server.url() + "</url></repository></repositories></profile></profiles>";
            settings = profile.formatted("");
            assertThatThrownBy(() -> add("acme:driver:2.0")).hasMessageContaining("Could not find");

            settings = profile.formatted(activation);
            assertThat(add("acme:driver:2.0")).containsExactly("Added lib/driver-2.0.jar");
        }
    }

    @Test
    void offlineItHasOnlyTheLocalRepository() throws Exception {
        add("acme:driver:2.0");
        Files.delete(lib.resolve("driver-2.0.jar"));
        server.publish("acme:client:1.0");
        settings += "<offline>true</offline>";

        assertThat(folder.resolve("local/acme/driver/2.0/driver-2.0.jar")).exists();
        assertThat(add("acme:driver:2.0")).containsExactly("Added lib/driver-2.0.jar");
        assertThatThrownBy(() -> add("acme:client:1.0")).hasMessageContaining("offline");
    }

    private List<String> add(String name) throws IOException, ReflectiveOperationException {
        Path shipped = Files.writeString(
                folder.resolve("shipped.txt"),
                "   ours:codec:jar:linux:4.1:compile -- module codec\n   ours:annotations:jar:13.0:runtime\n");
        Path global = Files.writeString(folder.resolve("global.xml"), "<settings/>");
        Addition addition = new Addition(lib, shipped, CAMEL);
        try (Repositories repositories = Repositories.open(
                folder, new Repositories.Choices(MavenServer.settings(folder, settings), global, false))) {
            addition.add(Coordinates.parse(name, CAMEL), repositories);
        }
        return addition.report();
    }
}
