package waybill.app.routing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import waybill.app.bus.Bus;
import waybill.app.bus.Distribution;
import waybill.app.fixtures.Api;
import waybill.app.fixtures.Homes;
import waybill.app.fixtures.InProcess;
import waybill.app.fixtures.JmsClient;
import waybill.app.fixtures.Waybill;
import waybill.connectors.Home;
import waybill.routes.ConfigFiles;

class ReloadTest {
    private InProcess waybill;
    private Path route;

    @BeforeEach
    void open(@TempDir Path home) {
        waybill = new InProcess(home);
        route = home.resolve("config/routes/orders.yaml");
    }

    @Test
    void changesUnderLoadLoseAndDoubleNothing() throws Exception {
        try (Bus bus = waybill.start();
                JmsClient client = new JmsClient(bus.status().broker())) {
            String original = Files.readString(route);
            int sent = 0;
            // The second also changes the source, which must then stop and start.
            for (String changed : List.of(original + "# one\n", original.replace("*.dat", "*.dat,*.txt"), original)) {
                String before = bus.routes().version();
                Files.writeString(route, changed);
                for (int roundsAfter = 0;
                        roundsAfter < 2;
                        roundsAfter += bus.routes().version().equals(before) ? 0 : 1) {
                    client.sendTexts(
                            "orders.in",
                            IntStream.range(sent, sent + 10)
                                    .mapToObj(number -> Homes.order(number, "A"))
                                    .toList());
                    waybill.drop("orders/" + sent + ".xml", Homes.order(sent + 10, "A"));
                    sent += 11;
                    assertThat(sent).as("orders before the reload").isLessThan(200_000);
                }
            }
            bus.drain();

            assertThat(client.receiveTexts("AllOtherPOsQ", sent)).hasSize(sent).doesNotHaveDuplicates();
            assertThat(waybill.sql("select state, count(*) from waybill_message group by 1"))
                    .containsExactly("delivered|" + sent);
            assertThat(waybill.sql("select count(distinct trace ->> 'version') from waybill_trace"))
                    .containsExactly("3");
        }
    }

    @Test
    void aBrokenChangeIsRefusedAndTheOldVersionRunsOn() throws Exception {
        try (Bus bus = waybill.start()) {
            Path stylesheet = waybill.home.resolve("config/xslt/orders/w3c-primer.xsl");
            String good = Files.readString(stylesheet);
            Files.writeString(stylesheet, good.replace("select=\"()\"", "select=\"(\""));

            await().atMost(Waybill.PATIENCE)
                    .untilAsserted(() -> assertThat(Api.admin(bus)
                                    .get("overview")
                                    .get("troubles")
                                    .toString())
                            .contains("A change was refused", "config/xslt/orders/w3c-primer.xsl:"));
            waybill.drop("orders/a.xml", "<purchaseOrder><items/></purchaseOrder>");
            bus.drain();
            assertThat(waybill.states()).containsExactly("a.xml|delivered");

            Files.writeString(stylesheet, good);
            await().atMost(Waybill.PATIENCE)
                    .untilAsserted(() -> assertThat(bus.status().troubles()).isEmpty());
        }
    }

    @Test
    void aNewHomeWhoseConfigurationAPowerCutEmptiedIsFilledAgain() throws Exception {
        Home home = new Home(waybill.home);
        Distribution.find().prepare(home);
        String shipped = ConfigFiles.version(home.config());
        Files.writeString(route, "");
        Distribution.find().prepare(home);
        assertThat(route).as("one file, which a person may have emptied").isEmptyFile();

        empty(home.config());
        Path settings = waybill.write("config/waybill.properties", "console.port=1");
        Distribution.find().prepare(home);

        assertThat(ConfigFiles.version(home.config())).isEqualTo(shipped);
        assertThat(settings).hasContent("console.port=1");
    }

    private static void empty(Path config) throws IOException {
        for (String name : ConfigFiles.names(config)) {
            Files.writeString(config.resolve(name), "");
        }
    }

    @Test
    void anAdminChecksAppliesAndTakesBackAnEdit() throws Exception {
        try (Bus bus = waybill.start()) {
            Api api = Api.admin(bus);
            waybill.drop("orders/a.xml", Homes.order(1, "B"));
            bus.drain();
            String first = bus.routes().version();
            ObjectNode file = (ObjectNode) api.get("config/file?path=routes/orders.yaml");
            String original = file.get("text").asText();
            String broken = file.deepCopy()
                    .put("text", original.replace("table:orders", "tabel:orders"))
                    .toString();
            String edit = file.put("text", original.replace("'WXJ-1'", "'B'")).toString();

            assertThat(api.post("config/check", broken).at("/findings/0/text").asText())
                    .contains("Did you mean table?");
            FileTime written = Files.getLastModifiedTime(route);
            assertThat(api.send("PUT", "config/file", broken).status()).isEqualTo(400);
            assertThat(Files.getLastModifiedTime(route))
                    .as("a refused edit is never on disk")
                    .isEqualTo(written);
            assertThat(route).hasContent(original);
            assertThat(api.post("config/check", edit).at("/whatIf/summary/0").asText())
                    .isEqualTo("Of 1 message in orders, 1 would move from AllOtherPOsQ to ImportantPOQ.");
            assertThat(api.send("PUT", "config/file", edit)
                            .json()
                            .at("/versions/1/version")
                            .asText())
                    .isEqualTo(first);
            assertThat(bus.routes().version()).isNotEqualTo(first);
            assertThat(api.send("PUT", "config/file", edit).status()).isEqualTo(409);

            api.post("config/versions/" + first + "/restore", "");

            assertThat(bus.routes().version()).isEqualTo(first);
            assertThat(route).hasContent(original);
            assertThat(api.send("GET", "config/file?path=routes/../waybill.properties", "")
                            .status())
                    .isEqualTo(400);
        }
    }
}
