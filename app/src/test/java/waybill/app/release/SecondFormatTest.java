package waybill.app.release;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.sun.net.httpserver.HttpServer;
import jakarta.jms.Connection;
import jakarta.jms.JMSSecurityException;
import jakarta.jms.Message;
import jakarta.jms.MessageConsumer;
import jakarta.jms.Session;
import jakarta.jms.TextMessage;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.apache.activemq.artemis.jms.client.ActiveMQConnectionFactory;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import waybill.app.bus.Bus;
import waybill.app.fixtures.Api;
import waybill.app.fixtures.Homes;
import waybill.app.fixtures.InProcess;
import waybill.app.fixtures.JmsClient;
import waybill.app.fixtures.Waybill;

/** Opens a home that release 0e039e7 stored, with its own routes in {@code own.yaml}. The file is never made again. */
class SecondFormatTest {
    private static final String OTTOS_TOKEN = "wb_4ada0f7c6ed27397a02a8e1144193e3b3ebba68a";
    // As the partner saw them from that release, which it answered with 503 and 400.
    private static final String PENDING_CALL = "0292a2bd-bd5b-4e0e-a1a4-b686aba57844-4 pending";
    private static final String REFUSED_CALL = "21a0eb0a-d574-4c20-9456-4b983444f9fd-3 refused";

    private final List<String> calls = new CopyOnWriteArrayList<>();
    private HttpServer partner;
    private InProcess waybill;

    @BeforeEach
    void startPartner(@TempDir Path home) throws IOException {
        partner = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        partner.createContext("/", call -> {
            calls.add(call.getRequestHeaders().getFirst("Idempotency-Key") + " "
                    + new String(call.getRequestBody().readAllBytes(), UTF_8));
            call.sendResponseHeaders(204, -1);
            call.close();
        });
        partner.start();
        waybill = new InProcess(home);
        waybill.settings.put(
                "partner.shop.url", "http://127.0.0.1:" + partner.getAddress().getPort());
    }

    @AfterEach
    void stopPartner() {
        partner.stop(0);
    }

    @Test
    void everythingInItIsWholeAndGoesOn() throws Exception {
        assertThat(waybill.run("restore", "src/test/resources/format-2.tar.gz").err())
                .isEmpty();
        assertThat(waybill.states())
                .containsExactly(
                        "important.xml|delivered",
                        "other.xml|delivered",
                        "ledger.csv|delivered",
                        "file.txt|parked",
                        "café.txt|waiting",
                        "valves.txt|waiting",
                        "refused.txt|parked",
                        "pending.txt|pending",
                        "queued.txt|parked");
        Path routes = waybill.home.resolve("config/routes/own.yaml");
        Files.writeString(routes, Files.readString(routes).replace("park:held back", "queue:released"));
        waybill.drop("replies/reply", "7");
        waybill.drop("orders/again.xml", Homes.order(1, "WXJ-1"));
        waybill.drop("ledger/again.csv", Homes.ledger(2));

        try (Bus bus = waybill.start()) {
            actAsTheStoredUsers(bus);
            await().atMost(Duration.ofMinutes(1))
                    .untilAsserted(() -> assertThat(waybill.states())
                            .hasSize(12)
                            .filteredOn(state -> !state.endsWith("|delivered"))
                            .containsExactlyInAnyOrder("again.xml|duplicate", "again.csv|duplicate"));
            assertQueuesAreWhole(bus);
        }

        assertThat(calls).containsExactlyInAnyOrder(PENDING_CALL, REFUSED_CALL);
        assertThat(waybill.home.resolve("outbox/answered/answer.txt")).hasContent("7 across the pause");
        assertThat(waybill.home.resolve("outbox/approved/approved.txt")).hasContent("valves");
        assertThat(waybill.sql("select order_number from purchase_order order by 1"))
                .containsExactly("1", "2");
        Waybill.Result audit = waybill.run("audit");
        assertThat(audit.exit()).as(audit.out()).isZero();
    }

    private void actAsTheStoredUsers(Bus bus) throws Exception {
        Api token = Api.of(bus).with("Bearer " + OTTOS_TOKEN);
        Api otto = Api.of(bus).as("otto", "password-of-otto");
        String approve = "approvals/" + waybill.idOf("valves.txt") + "/approve";
        assertThat(otto.send("POST", approve, "{}").status()).isEqualTo(403);
        Api.of(bus).as("anna", "password-of-anna").post(approve, "{}");
        otto.post("messages/" + waybill.idOf("file.txt") + "/retry", "");
        token.post("messages/" + waybill.idOf("queued.txt") + "/retry", "");
        token.post("messages/" + waybill.idOf("refused.txt") + "/retry", "");
    }

    private static void assertQueuesAreWhole(Bus bus) throws Exception {
        try (ActiveMQConnectionFactory broker =
                        new ActiveMQConnectionFactory(bus.status().broker());
                Connection shop = broker.createConnection("shop", "password-of-shop");
                JmsClient admin = new JmsClient(bus.status().broker())) {
            shop.start();
            Session session = shop.createSession();
            MessageConsumer own = session.createConsumer(session.createQueue("AllOtherPOsQ"));
            assertThat(own.receive(60_000).getBody(String.class)).contains("ABC-2", "Válve");
            assertThatThrownBy(() -> session.createConsumer(session.createQueue("ImportantPOQ")))
                    .isInstanceOf(JMSSecurityException.class);

            assertThat(admin.receiveTexts("ImportantPOQ", 1))
                    .singleElement()
                    .asString()
                    .contains("WXJ-1", "Válve");
            assertThat(bodiesOn(admin, "unread", 1)).containsExactly("0123456789".repeat(30_000));
            assertThat(bodiesOn(admin, "released", 2)).containsExactly("a parked file", "a parked queue message");
        }
    }

    /** Each is read as it comes, since a large message streams. */
    private static List<String> bodiesOn(JmsClient client, String queue, int count) throws Exception {
        List<String> bodies = new ArrayList<>();
        try (MessageConsumer consumer = client.session.createConsumer(client.session.createQueue(queue))) {
            while (bodies.size() < count) {
                Message message = consumer.receive(60_000);
                bodies.add(
                        message instanceof TextMessage text
                                ? text.getText()
                                : new String(message.getBody(byte[].class), UTF_8));
            }
        }
        return bodies;
    }
}
