package waybill.app.release;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.http.HttpClient;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.yaml.snakeyaml.Yaml;
import waybill.app.fixtures.Api;
import waybill.app.fixtures.Homes;
import waybill.app.fixtures.OutageSuite;
import waybill.app.fixtures.OutsideBroker;
import waybill.app.fixtures.PlainUser;
import waybill.app.fixtures.Postgres;
import waybill.app.fixtures.ServerCertificate;
import waybill.app.fixtures.Waybill;

/** The image's scripts with the compose file's settings, against servers on loopback in place of its containers. */
@Tag("slow")
class DockerIT {
    private static final Pattern REQUIRED = Pattern.compile("\\$\\{(\\w+):\\?[^}]+}");
    private static final String PORT = "WAYBILL_CONSOLE_PORT";
    private static final List<String> NODES = List.of("node1", "node2");

    @TempDir
    static Path root;

    private static Image image;
    private static JsonNode services;

    @BeforeAll
    static void layOut() throws Exception {
        image = new Image(root);
        Object compose = new Yaml().load(Files.readString(Path.of("../docker/compose.yaml")));
        services = new ObjectMapper().valueToTree(compose).get("services");
    }

    @AfterAll
    static void endProcesses() {
        image.close();
    }

    @Test
    void nothingIsOpenByDefault() {
        assertThat(image.all("USER")).singleElement().asString().matches("[1-9]\\d*:[1-9]\\d*");
        assertThat(services.findValues("ports").stream().flatMap(JsonNode::valueStream))
                .isNotEmpty()
                .allMatch(port -> port.asText().startsWith("127.0.0.1:"));
        assertThat(services.findValues("environment").stream().flatMap(JsonNode::propertyStream))
                .filteredOn(variable -> variable.getKey().endsWith("PASSWORD"))
                .isNotEmpty()
                .allMatch(variable ->
                        REQUIRED.matcher(variable.getValue().asText()).matches());
    }

    @Test
    void theNodesOfTheComposeFileDeliverOrders(@TempDir Path store) throws Exception {
        Path home = image.volume();
        String database = Postgres.create(home).replaceFirst("\\?.*", "");
        Map<String, String> artemis = environmentOf("artemis");
        try (OutsideBroker broker = new OutsideBroker(store)
                .secured(artemis.get("ARTEMIS_USER"), artemis.get("ARTEMIS_PASSWORD"))
                .start()) {
            broker.grant(artemis.get("ARTEMIS_USER"), "#", OutsideBroker.ALL_RIGHTS);
            List<Map<String, String>> nodes = new ArrayList<>();
            for (String name : NODES) {
                nodes.add(nodeOnLoopback(name, database, broker));
            }
            assertThat(image.checkHealth(nodes.get(0)).exit()).isOne();
            List<Waybill.Running> running = new ArrayList<>();
            for (Map<String, String> node : nodes) {
                running.add(image.start(node));
            }
            int sent = 0;
            for (int i = 0; i < nodes.size(); i++) {
                Api api = consoleOf(running.get(i).awaitReady());
                awaitHealth(nodes.get(i), 0);
                OutageSuite.eventually(() ->
                        assertThat(api.get("queues").findValuesAsText("name")).contains("orders.in"));
                api.post("queues/orders.in/messages", Homes.order(sent++, "A"));
            }
            Api first = consoleOf(running.get(0));
            OutageSuite.eventually(() -> assertThat(first.get("nodes")).hasSameSizeAs(NODES));
            while (sent < 50) {
                Homes.drop(home, "orders/" + sent + ".xml", Homes.order(sent++, "A"));
            }
            OutageSuite.assertQueuedOnce(broker.url(), sent);
            assertThat(Homes.sql(home, "select count(*), count(distinct order_number) from purchase_order"))
                    .containsExactly("50|50");

            broker.close();
            for (int i = 0; i < nodes.size(); i++) {
                awaitHealth(nodes.get(i), 1);
                Waybill.Result stopped = running.get(i).stop();
                assertThat(stopped.exit()).as(stopped.err()).isZero();
                assertThat(stopped.out() + stopped.err())
                        .doesNotContain("secret-")
                        .endsWith("Waybill has stopped.\n");
            }
        }
    }

    @Test
    void theImageAloneIsHealthyOverTls() throws Exception {
        Path home = root.resolve("alone");
        PlainUser.give(home);
        Map<String, String> alone = onLoopback();
        alone.put("WAYBILL_HOME", home.toString());
        ServerCertificate.writeKeystore(home.resolve("server.p12"), "waybill", "secret");
        PlainUser.lend(home.resolve("server.p12"));
        alone.putAll(Map.of(
                "WAYBILL_CONSOLE_TLS", "true", "WAYBILL_TLS_KEYSTORE", "server.p12", "WAYBILL_TLS_PASSWORD", "secret"));
        Waybill.Running bus = image.start(alone).awaitReady();
        assertThat(bus.out()).contains("https://");
        awaitHealth(alone, 0);
        assertThat(bus.stop().exit()).isZero();
    }

    @Test
    void aHomeThatCannotBeWrittenIsExplained() throws Exception {
        Waybill.Result result = image.start(
                        Map.of("WAYBILL_HOME", root.resolve("opt").toString()))
                .finish();
        assertThat(result.exit()).isEqualTo(2);
        assertThat(result.err()).contains("cannot write to the home", "chown");
    }

    /** An address that does not fit the other services fails here, and is never tried. */
    private static Map<String, String> nodeOnLoopback(String name, String database, OutsideBroker broker)
            throws IOException {
        Map<String, String> postgres = environmentOf("postgres");
        Map<String, String> node = environmentOf(name);
        assertThat(services.at("/" + name + "/volumes/0").asText())
                .isEqualTo("home:" + image.all("VOLUME").get(0));
        assertThat(node)
                .containsEntry("WAYBILL_DATABASE_URL", "jdbc:postgresql://postgres:5432/" + postgres.get("POSTGRES_DB"))
                .containsEntry("WAYBILL_DATABASE_USER", postgres.get("POSTGRES_USER"))
                .containsEntry("WAYBILL_DATABASE_PASSWORD", postgres.get("POSTGRES_PASSWORD"))
                .containsEntry("WAYBILL_BROKER_URL", "tcp://artemis:61616");
        node.putAll(onLoopback());
        node.putAll(Map.of("WAYBILL_DATABASE_URL", database, "WAYBILL_BROKER_URL", broker.url()));
        return node;
    }

    private static Map<String, String> onLoopback() throws IOException {
        try (ServerSocket free = new ServerSocket(0, 0, InetAddress.getLoopbackAddress())) {
            return new HashMap<>(Map.of(
                    "WAYBILL_CONSOLE_HOST",
                    "127.0.0.1",
                    PORT,
                    Integer.toString(free.getLocalPort()),
                    "WAYBILL_BROKER_HOST",
                    "127.0.0.1",
                    "WAYBILL_BROKER_PORT",
                    "0"));
        }
    }

    private static Map<String, String> environmentOf(String service) {
        Map<String, String> environment = new HashMap<>();
        services.get(service)
                .get("environment")
                .forEachEntry((name, value) ->
                        environment.put(name, REQUIRED.matcher(value.asText()).replaceAll("secret-$1")));
        return environment;
    }

    private static Api consoleOf(Waybill.Running node) throws IOException {
        return new Api(node.address("http"), null, HttpClient.newHttpClient()).as("admin", "secret-ADMIN_PASSWORD");
    }

    private static void awaitHealth(Map<String, String> node, int exit) {
        OutageSuite.eventually(() -> assertThat(image.checkHealth(node).exit()).isEqualTo(exit));
    }
}
