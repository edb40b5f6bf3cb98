package waybill.app.brokers;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import jakarta.jms.BytesMessage;
import jakarta.jms.ConnectionFactory;
import jakarta.jms.Destination;
import jakarta.jms.JMSContext;
import jakarta.jms.JMSException;
import java.io.IOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Properties;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import javax.naming.InitialContext;
import org.apache.activemq.artemis.jms.client.ActiveMQConnectionFactory;
import org.apache.qpid.protonj2.client.Client;
import org.apache.qpid.protonj2.client.ConnectionOptions;
import org.apache.qpid.protonj2.client.Message;
import org.apache.qpid.protonj2.client.exceptions.ClientException;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import waybill.app.fixtures.Homes;
import waybill.app.fixtures.JmsClient;
import waybill.app.fixtures.Waybill;

class BrokerClientsIT {
    private static Waybill waybill;
    private static String url;

    @BeforeAll
    static void start(@TempDir Path folder) throws IOException {
        waybill = new Waybill(folder);
        url = waybill.start("run").awaitReady().address("tcp");
    }

    @AfterAll
    static void stop() {
        waybill.close();
    }

    @Test
    void textAndBytesMessagesComeOutAsPersistentText() throws JMSException {
        try (JmsClient client = new JmsClient(url)) {
            BytesMessage bytes = client.session.createBytesMessage();
            bytes.writeBytes(Homes.order(2, "WXJ-1").getBytes(StandardCharsets.UTF_16));
            String large = Homes.order(3, "WXJ-1") + "<!--" + "é".repeat(2_000_000) + "-->";

            client.send(
                    "orders.in",
                    List.of(
                            client.session.createTextMessage(Homes.order(1, "WXJ-1")),
                            bytes,
                            client.session.createTextMessage(large)));

            assertThat(client.receiveTexts("ImportantPOQ", 3))
                    .containsExactly(Homes.order(1, "WXJ-1"), Homes.order(2, "WXJ-1"), large);
        }
    }

    @Test
    void aLargeLedgerStreamsFromItsQueue() throws JMSException {
        try (JmsClient client = new JmsClient(url + "?compressLargeMessage=true")) {
            client.sendTexts(
                    "ledger.in",
                    List.of(Homes.ledger(50_000), Homes.ledger(2_000).replace("Person", "Other")));
        }
        await().atMost(Waybill.PATIENCE)
                .untilAsserted(() -> assertThat(waybill.sql("select count(*), sum(dpst_amt) from ledger"))
                        .containsExactly("52000|65000.0"));
    }

    @Test
    void aClientFindsTheQueuesByJndi() throws Exception {
        Properties jndi = new Properties();
        jndi.put("java.naming.factory.initial", "org.apache.activemq.artemis.jndi.ActiveMQInitialContextFactory");
        jndi.put("connectionFactory.ConnectionFactory", url);
        jndi.put("queue.orders", "orders.in");
        InitialContext names = new InitialContext(jndi);
        try (JMSContext jms =
                ((ConnectionFactory) names.lookup("ConnectionFactory")).createContext("admin", Waybill.PASSWORD)) {
            jms.createProducer().send((Destination) names.lookup("orders"), Homes.order(4, "A"));

            assertThat(jms.createConsumer((Destination) names.lookup("dynamicQueues/AllOtherPOsQ"))
                            .receiveBody(String.class, 60_000))
                    .isEqualTo(Homes.order(4, "A"));
        }
    }

    @Test
    void anAmqpClientPublishesAndConsumesEvenWithRepeatedIds() throws Exception {
        try (Client client = Client.create();
                var connection = client.connect(
                        "127.0.0.1",
                        URI.create(url).getPort(),
                        new ConnectionOptions().user("admin").password(Waybill.PASSWORD))) {
            var sender = connection.openSender("orders.in");
            var receiver = connection.openReceiver("AllOtherPOsQ");
            for (Object body : List.of(
                    Homes.order(5, "A"),
                    Homes.order(5, "A"),
                    Homes.order(5, "A").getBytes(UTF_8))) {
                var message = body instanceof byte[] bytes ? Message.create(bytes) : Message.create(body);
                sender.send(message.durable(true).messageId("1")).awaitSettlement();

                assertThat(receiver.receive(60, TimeUnit.SECONDS).message().body())
                        .isEqualTo(Homes.order(5, "A"));
            }
        }
    }

    @ParameterizedTest
    @CsvSource({",", "admin,wrong", "admin,''", "guest,test-password", "ACTIVEMQ.CLUSTER.ADMIN.USER,CHANGE ME!!"})
    void withoutThePasswordNoClientGetsIn(String user, String password) {
        try (ActiveMQConnectionFactory factory = new ActiveMQConnectionFactory(url);
                Client amqp = Client.create()) {
            assertThatThrownBy(() -> factory.createConnection(user, password)).isInstanceOf(JMSException.class);
            assertThatThrownBy(() -> amqp.connect(
                                    "127.0.0.1",
                                    URI.create(url).getPort(),
                                    new ConnectionOptions().user(user).password(password))
                            .openSender("orders.in")
                            .openFuture()
                            .get(60, TimeUnit.SECONDS))
                    .isInstanceOfAny(ExecutionException.class, ClientException.class);
        }
    }
}
