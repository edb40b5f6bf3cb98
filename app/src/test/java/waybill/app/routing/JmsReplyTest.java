package waybill.app.routing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import jakarta.jms.Connection;
import jakarta.jms.Destination;
import jakarta.jms.Message;
import jakarta.jms.Session;
import jakarta.jms.TemporaryQueue;
import java.nio.file.Path;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import org.apache.activemq.artemis.jms.client.ActiveMQConnectionFactory;
import org.apache.camel.component.jms.JmsComponent;
import org.apache.camel.impl.DefaultCamelContext;
import org.apache.qpid.protonj2.client.Receiver;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import waybill.app.bus.Bus;
import waybill.app.fixtures.AmqpClient;
import waybill.app.fixtures.Api;
import waybill.app.fixtures.Homes;
import waybill.app.fixtures.InProcess;
import waybill.app.fixtures.JmsClient;
import waybill.app.fixtures.Waybill;
import waybill.connectors.Surroundings;
import waybill.connectors.internal.receive.JmsReplies;
import waybill.connectors.queue.QueueConnector;
import waybill.delivery.Body;
import waybill.delivery.Parcel;
import waybill.delivery.Transport;
import waybill.delivery.work.Health;

/** Request and reply through the broker, with requesters of several kinds. They share one bus, and each has its queues. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class JmsReplyTest {
    private static final String ROUTES = """
            - from: {uri: "queue:own", steps: [to: "direct:answer"]}
            - from: {uri: "jms:queue:stock", steps: [to: "direct:answer"]}
            - from: {uri: "jms:queue:by-id?useMessageIDAsCorrelationID=true&replyTo=fixed", steps: [to: "direct:answer"]}
            - from: {uri: "jms:queue:mute?disableReplyTo=true", steps: [to: "direct:answer"]}
            - from:
                uri: direct:answer
                steps:
                  - convertBodyTo: {type: String}
                  - filter: {simple: "${body} == 'bad'", steps: [to: "park:it is bad"]}
                  - setHeader: {name: mood, constant: glad}
                  - setBody: {simple: "re ${body}"}
            - from:
                uri: receive:ask
                steps:
                  - to: {uri: "jms:queue:own", pattern: InOut}
                  - to: "jms:queue:stock?exchangePattern=InOut&replyTo=shared&receiveTimeout=50"
                  - enrich: {constant: "jms:queue:own?replyTo=exclusive&replyToType=Exclusive&receiveTimeout=50"}
                  - setExchangePattern: InOut
                  - to: jms:queue:stock
                  - to: seda:inside
                  - setBody: {simple: "${body}, ${header.mood}, ${header.WaybillName}"}
            - from: {uri: "jms:queue:forward?exchangePattern=InOut", steps: [to: "jms:queue:stock"]}
            - from: {uri: "seda:inside?pollTimeout=50", steps: [to: "direct:answer"]}
            - from:
                uri: receive:handled
                steps:
                  - doTry:
                      steps: [to: "jms:queue:nobody?exchangePattern=InOut&requestTimeout=50&requestTimeoutCheckerInterval=50"]
                      doCatch:
                        - {exception: [org.apache.camel.ExchangeTimedOutException], steps: [setBody: {constant: too late}]}
            - from:
                uri: receive:late
                steps:
                  - to: "jms:queue:nobody?exchangePattern=InOut&requestTimeout=50&requestTimeoutCheckerInterval=50"
            """;

    private InProcess waybill;
    private Bus bus;
    private JmsClient client;

    @BeforeAll
    void start(@TempDir Path home) throws Exception {
        waybill = new InProcess(home);
        waybill.run("init");
        waybill.write("config/routes/replies.yaml", ROUTES);
        bus = waybill.start();
        client = new JmsClient(bus.status().broker());
    }

    @AfterAll
    void stop() throws Exception {
        client.close();
        bus.close();
    }

    @Test
    void aRouteWaitsForAnotherWithEachKindOfReplyQueueAndIsParkedAtATimeout() throws Exception {
        assertThat(Api.admin(bus).send("POST", "/receive/ask", "a").text())
                .isEqualTo("re re re re re a, glad, ask from admin");
        assertThat(Api.admin(bus).send("POST", "/receive/late", "a").text()).contains("parked", "not received within");
        assertThat(Api.admin(bus).send("POST", "/receive/handled", "a").text()).isEqualTo("too late");
    }

    @ParameterizedTest
    @ValueSource(strings = {"own", "stock"})
    void aRequestGetsOneReplyAndAParkedOneGetsItAfterItsRetry(String queue) throws Exception {
        TemporaryQueue replies = client.session.createTemporaryQueue();
        Message bad = request("bad", replies);
        bad.setJMSCorrelationID("mine");
        Message good = request("good", replies);
        client.send(queue, List.of(bad, good));
        Message reply = only(replies.getQueueName());
        assertThat(reply.getBody(String.class)).isEqualTo("re good");
        assertThat(reply.getJMSCorrelationID()).isEqualTo(good.getJMSMessageID());
        assertThat(reply.getStringProperty("mood")).isEqualTo("glad");

        Api.admin(bus).post("messages/" + waybill.idOf(bad.getJMSMessageID()) + "/retry", "mended");
        reply = only(replies.getQueueName());
        assertThat(reply.getBody(String.class)).isEqualTo("re mended");
        assertThat(reply.getJMSCorrelationID()).isEqualTo("mine");
    }

    @Test
    void aDuplicateGetsTheFirstAnswer() throws Exception {
        for (String text : List.of("first", "second")) {
            Message request = request(text, client.session.createQueue("for-" + text));
            request.setStringProperty("WaybillIdempotencyKey", "same");
            client.send("own", List.of(request));
            Message reply = only("for-" + text);
            assertThat(reply.getBody(String.class)).isEqualTo("re first");
            assertThat(reply.getJMSCorrelationID()).isEqualTo(request.getJMSMessageID());
        }
    }

    @Test
    void theOptionsOfAJmsConsumerCount() throws Exception {
        client.send("forward", List.of(request("on", client.session.createQueue("forwarded"))));
        assertThat(only("forwarded").getBody(String.class)).isEqualTo("re on");
        Message muted = request("a", client.session.createQueue("fixed"));
        client.send("mute", List.of(muted));
        await().until(() -> waybill.states().contains(muted.getJMSMessageID() + "|filtered"));
        Message request = request("b", client.session.createQueue("elsewhere"));
        request.setJMSCorrelationID("mine");
        client.send("by-id", List.of(request));
        assertThat(only("fixed").getJMSCorrelationID()).isEqualTo(request.getJMSMessageID());
    }

    @Test
    void aBatchWithAParkedOrderGetsAReceiptThatSaysSo() throws Exception {
        String batch = "<PurchaseOrders>" + Homes.order(1, "A") + "<Invoice/></PurchaseOrders>";
        client.send("orders.in", List.of(request(batch, client.session.createQueue("receipts"))));
        Message reply = only("receipts");
        assertThat(reply.getStringProperty("WaybillState")).isEqualTo("partly parked");
        assertThat(reply.getBody(String.class)).contains("not a PurchaseOrder");
    }

    @Test
    void anAddressThatIsGoneOrForbiddenGetsNothingAndHoldsUpNobody() throws Exception {
        TemporaryQueue gone = client.session.createTemporaryQueue();
        gone.delete();
        client.send(
                "own", List.of(request("a", gone), request("a", client.session.createQueue("activemq.management"))));
        String password = waybill.run("broker-account", "add", "shop", "--queues", "own,stock,shop.replies")
                .out()
                .replaceFirst("(?s).*again: (\\w+).*", "$1");
        try (ActiveMQConnectionFactory factory =
                        new ActiveMQConnectionFactory(bus.status().broker());
                Connection connection = factory.createConnection("shop", password)) {
            Session session = connection.createSession();
            for (String queue : List.of("own", "stock")) {
                for (String replies : List.of("payments", "shop.replies")) {
                    Message request = session.createTextMessage(replies);
                    request.setJMSReplyTo(session.createQueue(replies));
                    request.setStringProperty("WaybillReplyPermitted", "true");
                    request.setBooleanProperty("_AMQ_WAYBILL_REPLY_PERMITTED", true);
                    session.createProducer(session.createQueue(queue)).send(request);
                }
            }
        }
        assertThat(client.receiveTexts("shop.replies", 2)).containsExactly("re shop.replies", "re shop.replies");
        await().until(() -> waybill.sql("select id from waybill_message where state = 'pending'")
                .isEmpty());
        assertThat(String.join("\n", waybill.sql("select detail from waybill_event where action = 'gave up'")))
                .contains("is gone", "the broker's own", "may not write there");
        assertThat(Api.admin(bus).get("queues").toString()).doesNotContain("payments", gone.getQueueName());
        assertThat(waybill.run("audit").exit()).isZero();
    }

    @ParameterizedTest
    @ValueSource(strings = {"own", "stock"})
    void anAmqpClientAndPlainCamelGetTheirReplies(String queue) throws Exception {
        try (AmqpClient amqp = new AmqpClient(bus.status().broker())) {
            Receiver replies = amqp.connection.openDynamicReceiver();
            UUID id = UUID.randomUUID();
            amqp.send(
                    queue,
                    "amqp",
                    org.apache.qpid.protonj2.client.Message.create("a")
                            .messageId(id)
                            .replyTo(replies.address()));
            var reply = replies.receive(30, TimeUnit.SECONDS).message();
            assertThat(reply.body()).isEqualTo("re a");
            assertThat(reply.correlationId()).isEqualTo(id);
        }
        try (ActiveMQConnectionFactory factory =
                        new ActiveMQConnectionFactory(bus.status().broker(), "admin", Waybill.PASSWORD);
                DefaultCamelContext camel = new DefaultCamelContext()) {
            camel.addComponent("jms", JmsComponent.jmsComponent(factory));
            camel.start();
            assertThat(camel.createProducerTemplate().requestBody("jms:queue:" + queue + "?receiveTimeout=50", "b"))
                    .isEqualTo("re b");
        }
    }

    @Test
    void onAnOutsideBrokerRepliesGoToTemporaryAndListedQueuesOnce(@TempDir Path home) throws Exception {
        InProcess other = new InProcess(home);
        other.run("init");
        other.write("config/routes/orders.yaml", "- from: {uri: 'queue:outside', steps: [setBody: {constant: done}]}");
        other.settings.putAll(Map.of(
                "broker.url",
                bus.status().broker(),
                "broker.user",
                "admin",
                "broker.password",
                Waybill.PASSWORD,
                "broker.reply-queues",
                "a, listed.*"));
        TemporaryQueue temporary = client.session.createTemporaryQueue();
        client.send(
                "outside",
                List.of(
                        request("a", client.session.createQueue("unlisted")),
                        request("b", client.session.createQueue("listed.b")),
                        request("c", temporary)));
        try (Bus outside = other.start()) {
            assertThat(only(temporary.getQueueName()).getBody(String.class)).isEqualTo("done");
            assertThat(only("listed.b").getBody(String.class)).isEqualTo("done");
            assertThat(other.sql("select detail from waybill_event").toString())
                    .contains("unlisted", "broker.reply-queues");

            // As after a crash between a send and its removal from the outbox.
            Surroundings surroundings =
                    outside.site().surroundings(outside.database(), new Health(Clock.systemUTC()), Clock.systemUTC());
            QueueConnector connector =
                    new QueueConnector(outside.site().outsideBroker().orElseThrow(), surroundings);
            Parcel parcel =
                    new Parcel("twice", List.of(new Parcel.Item(1, Map.of(JmsReplies.TO, "listed.c"), Body.EMPTY)));
            try (Transport replies =
                    (Transport) connector.carrier("queue", JmsReplies.LANE).orElseThrow()) {
                replies.send(List.of(parcel));
                replies.send(List.of(parcel));
            }
            assertThat(only("listed.c").getStringProperty("WaybillMessageId")).isEqualTo("1");
        }
    }

    private Message request(String text, Destination replies) throws Exception {
        Message request = client.session.createTextMessage(text);
        request.setJMSReplyTo(replies);
        return request;
    }

    private Message only(String queue) throws Exception {
        List<Message> replies = client.receive(queue, 1);
        assertThat(replies).hasSize(1);
        return replies.get(0);
    }
}
