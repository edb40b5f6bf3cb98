package waybill.app.console;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.management.ObjectName;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import waybill.app.bus.Bus;
import waybill.app.fixtures.Api;
import waybill.app.fixtures.Homes;
import waybill.app.fixtures.InProcess;

class ApiTest {
    private InProcess waybill;

    @BeforeEach
    void open(@TempDir Path home) {
        waybill = new InProcess(home);
    }

    @Test
    void aDaysFailuresAreGroupedAndMended() throws Exception {
        try (Bus bus = waybill.start()) {
            Api api = Api.admin(bus);
            api.post("routes/orders/files?name=one.xml", Homes.order(1, "A").replace(">2<", ">two<"));
            api.post(
                    "routes/orders/files?name=two.xml",
                    "\n" + Homes.order(2, "A").replace(">2<", ">deux<"));
            api.post("routes/orders/files?name=three.xml", "<cXML><SharedSecret>hush</SharedSecret>");
            bus.drain();

            JsonNode groups = api.get("parked");
            assertThat(groups)
                    .extracting(group ->
                            group.get("count") + " " + group.get("cause").asText())
                    .containsExactly("2 A value for quantity is not a number.", "1 The file is cut off or damaged.");
            assertThat(api.get("overview").get("status").asText()).isEqualTo("attention");
            String three = waybill.idOf("three.xml");
            assertThat(api.get("messages/" + three + "/bodies")
                            .at("/original/text")
                            .asText())
                    .isEqualTo("<cXML><SharedSecret>***</SharedSecret>");

            assertThat(api.post("messages/" + three + "/retry", Homes.order(3, "A"))
                            .get("state")
                            .asText())
                    .isIn("pending", "delivered");
            assertThat(api.send("POST", "messages/" + three + "/discard", "").status())
                    .isEqualTo(409);
            assertThat(api.post("parked/retry", "{\"group\":" + groups.at("/0/key") + "}")
                            .at("/states/parked")
                            .asInt())
                    .isEqualTo(2);
            api.post("parked/discard", "{\"group\":" + groups.at("/0/key") + ",\"reason\":\"test orders\"}");
            bus.drain();

            assertThat(api.get("overview").get("status").asText()).isEqualTo("ok");
            assertThat(api.get("audit").get("agrees").asBoolean()).isTrue();
            assertThat(api.send("GET", "messages/" + three + "/original", "").text())
                    .contains("hush");
            JsonNode page = api.get("messages?limit=2");
            assertThat(api.get("messages?limit=2&before=" + page.get("next")).get("items"))
                    .hasSize(1);
            assertThat(api.send("POST", "routes/orders/files?name=..%2Fx.xml", "x")
                            .status())
                    .isEqualTo(400);
        }
    }

    @Test
    void aStoppedRouteStaysStoppedAndItsDiagramCountsEachBranch() throws Exception {
        try (Bus bus = waybill.start()) {
            Api.admin(bus).post("routes/orders/stop", "");
        }
        for (int i = 0; i < 3; i++) {
            waybill.drop("orders/" + i + ".xml", Homes.order(i, i == 0 ? "WXJ-1" : "A"));
        }
        try (Bus bus = waybill.start()) {
            Api api = Api.admin(bus);
            bus.drain();
            assertThat(api.get("overview").at("/backlog/files").asInt()).isEqualTo(3);

            assertThat(api.post("routes/orders/start", "").get("state").asText())
                    .isEqualTo("running");
            bus.drain();

            JsonNode route = api.get("routes/orders");
            assertThat(route.findParents("kind"))
                    .filteredOn(step -> step.get("kind").asText().matches("when|otherwise"))
                    .extracting(branch -> branch.get("detail").asText() + " " + branch.get("count"))
                    .containsExactly("/PurchaseOrder/Items/Item/@PartNumber = 'WXJ-1' 1", " 2");
            assertThat(route.get("source").asText())
                    .isEqualTo(Files.readString(waybill.home.resolve("config/routes/orders.yaml")));
            assertThat(api.send("GET", "/metrics", "").text())
                    .contains(
                            "waybill_handled_total{outcome=\"delivered\",route=\"orders\"} 3",
                            "waybill_queue_depth{queue=\"AllOtherPOsQ\"} 2",
                            "jvm_memory_used_bytes");
            assertThat(ManagementFactory.getPlatformMBeanServer()
                            .queryNames(new ObjectName("org.apache.camel:type=routes,name=\"orders\",*"), null))
                    .hasSize(1);
        }
    }

    @Test
    void queuesArePublishedToBrowsedMovedAndPurged() throws Exception {
        try (Bus bus = waybill.start()) {
            Api api = Api.admin(bus);
            for (String key : List.of("a", "a", "b", "c")) {
                assertThat(api.send(
                                        "POST",
                                        "queues/orders.in/messages",
                                        Homes.order(key.charAt(0), "A"),
                                        "Idempotency-Key",
                                        key)
                                .status())
                        .isEqualTo(202);
            }
            bus.drain();

            JsonNode page = api.get("queues/AllOtherPOsQ/messages?offset=1&limit=1");
            assertThat(page.at("/items/0/text").asText()).isEqualTo(Homes.order('b', "A"));
            assertThat(page.get("next").asInt()).isEqualTo(2);
            assertThat(api.post(
                                    "queues/AllOtherPOsQ/move",
                                    "{\"to\":\"held\",\"ids\":[" + page.at("/items/0/id") + "]}")
                            .get("messages")
                            .asInt())
                    .isEqualTo(1);
            assertThat(api.post("queues/AllOtherPOsQ/move", "{\"to\":\"held\"}")
                            .get("messages")
                            .asInt())
                    .isEqualTo(2);
            assertThat(api.get("queues"))
                    .extracting(queue ->
                            queue.get("name").asText() + " " + queue.get("depth") + " " + queue.get("consumers"))
                    .containsExactly(
                            "AllOtherPOsQ 0 0",
                            "held 3 0",
                            "ImportantPOQ 0 0",
                            "ledger.in 0 1",
                            "orders.in 0 1",
                            "statements.in 0 1");
            assertThat(api.send("POST", "queues/held/purge", "").status()).isEqualTo(400);
            assertThat(api.post("queues/held/purge", "{\"confirm\":\"held\"}")
                            .get("messages")
                            .asInt())
                    .isEqualTo(3);
            assertThat(api.send("POST", "queues/order.in/messages", "x").text()).contains("Did you mean orders.in?");
        }
    }

    @Test
    void aSilentRouteIsNamedAndItsPasswordsAreNot() throws Exception {
        waybill.write("config/routes/a.yaml", """
                - route:
                    id: a
                    from:
                      uri: inbox:a?expectEvery=1ms
                      steps:
                        - toD: sftp://user:hush@127.0.0.1/in?password=hush
                        - toD:
                            uri: ftp://127.0.0.1/in
                            parameters:
                              password: hush
                """);
        try (Bus bus = waybill.start()) {
            JsonNode route = Api.admin(bus).get("routes/a");

            assertThat(route.at("/route/silent").asBoolean()).isTrue();
            assertThat(route.toString()).contains("password=***").doesNotContain("hush");
        }
    }
}
