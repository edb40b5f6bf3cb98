package waybill.app.brokers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.regex.Pattern;
import org.apache.activemq.artemis.api.core.Interceptor;
import org.apache.activemq.artemis.core.protocol.core.impl.wireformat.Ping;
import org.apache.activemq.artemis.core.settings.impl.AddressSettings;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import waybill.app.bus.Bus;
import waybill.app.fixtures.Api;
import waybill.app.fixtures.Homes;
import waybill.app.fixtures.InProcess;
import waybill.app.fixtures.OutageSuite;
import waybill.app.fixtures.OutsideBroker;
import waybill.app.fixtures.Waybill;
import waybill.connectors.queue.Broker;
import waybill.connectors.queue.BrokerSession;
import waybill.connectors.queue.Publisher;
import waybill.connectors.queue.QueueAdmin;
import waybill.connectors.queue.internal.BrokerCounters;
import waybill.delivery.Body;

/** Against a broker that has security on, and creates nothing by itself. */
class OutsideBrokerTest {
    private static final String USER = "waybill";
    private static final String SECRET = "broker-secret";

    @TempDir
    Path folder;

    private OutsideBroker broker;

    @BeforeEach
    void startBroker() throws Exception {
        broker = strict("broker").start();
    }

    @AfterEach
    void stopBroker() throws Exception {
        broker.close();
    }

    @Test
    void theBrokerSaysWhenItStartedAndWhatEachQueueHasReceived() throws Exception {
        grantAsInTheManual();
        Broker client = new Broker(broker.url(), USER, SECRET);
        Instant running = Instant.now();
        Publisher.Publication message = new Publisher.Publication(Body.of("a"), Map.of());
        Publisher.publish(client, "q", List.of(message, message, message));
        new QueueAdmin(client).purge("q");

        BrokerCounters counters = BrokerCounters.read(client, List.of("q", "missing"));

        assertThat(counters.messagesAdded()).isEqualTo(Map.of("q", 3L));
        assertThat(counters.startedAt()).isBetween(running.minusSeconds(300), Instant.now());
    }

    @Test
    void theRightsInTheManualAreEnoughForTheRoutesAndEveryQueueOperation() throws Exception {
        grantAsInTheManual();
        InProcess waybill = new InProcess(folder.resolve("home"));
        waybill.settings.putAll(Map.of("broker.url", broker.url(), "broker.user", USER, "broker.password", SECRET));
        try (Bus bus = waybill.start()) {
            Api api = Api.admin(bus);
            OutageSuite.eventually(() -> assertThat(bus.status().queues()).containsKey("orders.in"));
            for (int number : new int[] {1, 2, 3, 3}) {
                api.send(
                        "POST", "queues/orders.in/messages", Homes.order(number, "A"), "Idempotency-Key", "k" + number);
            }
            assertThat(api.send("POST", "queues/orders.in/messages", "again", "Idempotency-Key", "k1")
                            .text())
                    .contains("\"duplicate\":true");
            OutageSuite.eventually(() -> assertThat(bus.status().queues()).containsEntry("AllOtherPOsQ", 3L));
            assertThat(api.get("queues"))
                    .extracting(queue ->
                            queue.get("name").asText() + " " + queue.get("depth") + " " + queue.get("consumers"))
                    .containsExactly(
                            "AllOtherPOsQ 3 0",
                            "ImportantPOQ 0 0",
                            "ledger.in 0 1",
                            "orders.in 0 1",
                            "statements.in 0 1");

            JsonNode page = api.get("queues/AllOtherPOsQ/messages?offset=1&limit=1");
            assertThat(page.at("/items/0/text").asText()).contains("PurchaseOrderNumber=\"2\"");
            assertThat(page.get("next").asInt()).isEqualTo(2);
            assertThat(api.send("GET", "queues/nowhere/messages", "").status()).isEqualTo(404);

            String one =
                    "{\"to\": \"held\", \"ids\": [" + page.at("/items/0/id").asText() + "]}";
            assertThat(api.post("queues/AllOtherPOsQ/move", one).get("messages").asInt())
                    .isOne();
            assertThat(api.post("queues/AllOtherPOsQ/move", "{\"to\": \"held\"}")
                            .get("messages")
                            .asInt())
                    .isEqualTo(2);
            assertThat(broker.depth("held")).isEqualTo(3);
            assertThat(api.post("queues/held/purge", "{\"confirm\": \"held\"}")
                            .get("messages")
                            .asInt())
                    .isEqualTo(3);
            assertThat(broker.depth("held")).isZero();
            OutageSuite.eventually(
                    () -> assertThat(broker.server().getActiveMQServerControl().getAddressNames())
                            .noneMatch(address -> address.startsWith("waybill.reply")));

            broker.grant(USER, "activemq.management", List.of("send"));
            Api.Answer refused = api.send("GET", "queues", "");
            assertThat(refused.status()).isEqualTo(503);
            assertThat(refused.text()).contains("MANAGE", "activemq.management", "security-settings");

            broker.grant(USER, "ImportantPOQ", List.of());
            waybill.drop("orders/a.xml", Homes.order(4, "WXJ-1"));
            OutageSuite.eventually(() -> assertThat(bus.status().troubles())
                    .anyMatch(trouble -> trouble.cause().contains("SEND")));
            broker.grant(USER, "ImportantPOQ", List.of("send"));
            OutageSuite.eventually(
                    () -> assertThat(broker.depth("ImportantPOQ")).isOne());
        }
    }

    @Test
    void aProcessTakesTheFirstBrokerThatAnswersAndStaysWithIt() throws Exception {
        try (OutsideBroker second = strict("second").start()) {
            String url = "(" + broker.url() + "," + second.url() + ")";
            publishTimes(5, url);
            assertThat(broker.depth("q")).isEqualTo(5);

            broker.close();
            publishTimes(1, url);
            broker.start();
            publishTimes(5, url);
            assertThat(second.depth("q")).isEqualTo(6);
        }
    }

    @Test
    void connectionsLiveTwentySecondsWithoutAPingUnlessTheUrlSaysOtherwise() throws Exception {
        List<Long> pings = new CopyOnWriteArrayList<>();
        broker.server().getRemotingService().addIncomingInterceptor((Interceptor)
                (packet, connection) -> !(packet instanceof Ping ping) || pings.add(ping.getConnectionTTL()));
        publishTimes(1, broker.url());
        assertThat(pings).containsOnly(20_000L);

        try (BrokerSession idle = new Broker(broker.url() + "?connectionTTL=1000", "admin", Waybill.PASSWORD).open()) {
            await().until(() -> Collections.frequency(pings, 1_000L) > 3);
            assertThat(idle.requireQueue("q").toString()).isEqualTo("q");
        }
    }

    @Test
    void failuresNameTheServersAndNoSecret() throws Exception {
        String options = "?ha=true&enabledProtocols=TLSv1.2,TLSv1.3&trustStorePassword=" + SECRET;
        assertThatThrownBy(new Broker(broker.url() + options, USER, "wrong")::open)
                .hasMessageStartingWith("The broker at " + broker.url() + " refused the user or the password");

        broker.close();
        String url = broker.url();
        assertThatThrownBy(new Broker("(" + url + "," + url + ")" + options, USER, SECRET)::open)
                .hasMessage("The broker at " + url + " or " + url + " is down, or cannot be reached.");
        assertThatThrownBy(new Broker(url + options + "&a b", USER, SECRET)::open)
                .hasMessageNotContaining(SECRET);
    }

    private OutsideBroker strict(String name) {
        return new OutsideBroker(folder.resolve(name))
                .secured(USER, SECRET)
                .with(config -> config.addAddressSetting(
                        "#", new AddressSettings().setAutoCreateAddresses(false).setAutoCreateQueues(false)));
    }

    private void grantAsInTheManual() throws IOException {
        Pattern.compile("(?m)^\\| `([\\w.#]+)`[^|]*\\| `(send[^|]*)` \\|")
                .matcher(Files.readString(Path.of("../docs/broker.md")))
                .results()
                .forEach(row ->
                        broker.grant(USER, row.group(1), List.of(row.group(2).split("`, `"))));
    }

    private static void publishTimes(int times, String url) throws IOException {
        for (int i = 0; i < times; i++) {
            Publisher.publish(
                    new Broker(url, "admin", Waybill.PASSWORD),
                    "q",
                    List.of(new Publisher.Publication(Body.of("text"), Map.of())));
        }
    }
}
