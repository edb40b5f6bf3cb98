package waybill.app.release;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import waybill.app.fixtures.Homes;
import waybill.app.fixtures.MavenServer;
import waybill.app.fixtures.PlainUser;
import waybill.app.fixtures.Waybill;
import waybill.routes.internal.catalog.CamelArtifacts;

/**
 * The archive, unpacked where its user cannot write, on a bare runtime made from this Java and from each that the property
 * {@code javas} lists.
 */
class DistributionIT {
    static Stream<String> javas() {
        return Stream.concat(
                        Stream.of(System.getProperty("java.home")),
                        Arrays.stream(System.getProperty("javas", "").split(",")))
                .filter(home -> !home.isEmpty());
    }

    @ParameterizedTest
    @MethodSource("javas")
    void itRunsTheMainJob(String java, @TempDir Path folder) throws Exception {
        Path unpacked = Files.createDirectory(folder.resolve("any where"));
        try (Waybill waybill = new Waybill(folder);
                DirectoryStream<Path> archives = Files.newDirectoryStream(Path.of("target"), "waybill-*.tar.gz")) {
            PlainUser.tool("tar", "xzf", archives.iterator().next(), "--strip-components=1", "-C", unpacked);
            Path runtime = BareJava.link(java, folder.resolve("a runtime"));
            PlainUser.lend(unpacked);
            PlainUser.lend(runtime);
            PlainUser.give(waybill.home);
            List<String> command =
                    PlainUser.command(List.of(unpacked.resolve("bin/waybill").toString()));
            waybill.environment.put("JAVA_HOME", runtime.toString());
            Waybill.Result made = waybill.startWith(command, "init").finish();
            assertThat(made.exit()).as(made.err()).isZero();
            waybill.drop("orders/a.xml", Homes.order(1, "WXJ-1"));
            Files.copy(
                    unpacked.resolve("samples/ledger/february.csv"), waybill.home.resolve("inbox/ledger/february.csv"));
            Waybill.Result drained =
                    waybill.startWith(command, "run", "--drain").finish();

            assertThat(drained.exit())
                    .as("the sample has a bad row: " + drained.err())
                    .isEqualTo(3);
            assertThat(Files.getAttribute(waybill.home.resolve("data/broker"), "unix:uid"))
                    .as("who ran it")
                    .isNotEqualTo(0);
            assertThat(drained.err()).doesNotContain("WARNING", "Exception");
            assertThat(waybill.sql("select state from waybill_message where parent_id is null"))
                    .containsExactly("delivered", "delivered");
            assertThat(waybill.sql("select order_number from purchase_order")).containsExactly("1");
            assertThat(unpacked.resolve("share/waybill.bash")).content().contains("what-if", "--drain");
            assertThat(unpacked.resolve("share/waybill.service")).exists();
            assertThat(unpacked.resolve("lib"))
                    .isDirectoryNotContaining("glob:**/{*sshd,*greenmail,*stand-ins,maven-,camel-catalog}*");
            assertThat(unpacked.resolve("share/camel-components.json"))
                    .content()
                    .contains("inbox:name");
            addsAComponent(waybill, command);
        }
    }

    private static void addsAComponent(Waybill waybill, List<String> command) throws Exception {
        String version = new CamelArtifacts().version();
        try (MavenServer server = new MavenServer()) {
            server.publish("org.apache.camel:camel-kafka:" + version, "io.netty:netty-codec:9.9");
            server.publish("io.netty:netty-codec:9.9");
            Path settings = MavenServer.settings(waybill.home, server.asMirror());

            Waybill.Result added = waybill.startWith(command, "add", "kafka", "--settings", settings.toString())
                    .finish();

            assertThat(added.out())
                    .as(added.err())
                    .contains("Skipped netty-codec 9.9: Waybill has 4.", "Restart a bus");
            assertThat(waybill.home.resolve("lib").toFile().list()).containsExactly("camel-kafka-" + version + ".jar");
        }
    }
}
