package waybill.connectors.queue;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.apache.activemq.artemis.api.core.RoutingType.ANYCAST;
import static org.apache.activemq.artemis.api.core.RoutingType.MULTICAST;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.activemq.artemis.api.core.ActiveMQException;
import org.apache.activemq.artemis.api.core.Message;
import org.apache.activemq.artemis.api.core.QueueConfiguration;
import org.apache.activemq.artemis.api.core.RoutingType;
import org.apache.activemq.artemis.api.core.SimpleString;
import org.apache.activemq.artemis.api.core.client.ClientConsumer;
import org.apache.activemq.artemis.api.core.client.ClientMessage;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import waybill.connectors.broker.BrokerAccounts;
import waybill.connectors.broker.EmbeddedBroker;
import waybill.delivery.Body;
import waybill.delivery.Parcel;
import waybill.delivery.work.OutageException;

/** Sends to queues that somebody else has made. */
class DestinationTest {
    private static final Publisher.Publication ONE = new Publisher.Publication(Body.of("a"), Map.of());

    private static EmbeddedBroker embedded;
    private static Broker broker;
    private static BrokerSession admin;

    @BeforeAll
    static void start(@TempDir Path folder) {
        embedded = new EmbeddedBroker(folder, null, new BrokerAccounts() {
            @Override
            public boolean isValid(String user, String password) {
                return false;
            }

            @Override
            public boolean mayUse(String user, String address, boolean manage) {
                return false;
            }
        });
        embedded.start();
        broker = embedded.client();
        admin = broker.open();
    }

    @AfterAll
    static void stop() {
        admin.close();
        embedded.close();
    }

    @ParameterizedTest
    @CsvSource({
        "a, a, MULTICAST, MULTICAST",
        "b, b.address, MULTICAST, MULTICAST",
        "c, c.address, ANYCAST, ANYCAST",
        "d, d, ANYCAST, ANYCAST",
        "e, e, ANYCAST, MULTICAST",
        "f, f, MULTICAST, ANYCAST"
    })
    void everyKindOfSendReachesThatQueueAloneAndOnce(String name, String address, RoutingType type, RoutingType other)
            throws Exception {
        create(queue(name, type).setAddress(address));
        create(queue(name + ".neighbour", other).setAddress(address));

        send(name, ANYCAST, parcel("p1"), parcel("p2"));
        send(name, ANYCAST, parcel("p2"), parcel("p3"));
        assertThat(depth(name)).isEqualTo(3);

        assertThat(Publisher.publishOnce(broker, name, ONE, "key")).isTrue();
        assertThat(Publisher.publishOnce(broker, name, ONE, "key")).isFalse();
        assertThat(depth(name)).isEqualTo(4);

        Publisher.publish(broker, name + ".held", List.of(ONE, ONE, ONE));
        QueueAdmin queues = new QueueAdmin(broker);
        long first = Long.parseLong(queues.browse(name + ".held", 0, 1).get(0).id());
        queues.move(name + ".held", name, List.of(first));
        queues.move(name + ".held", name, List.of());
        assertThat(depth(name)).isEqualTo(7);
        assertThat(depth(name + ".neighbour")).isZero();
    }

    @Test
    void aQueueUnderAnotherAddressKnowsItsParcelsAfterARestart() throws Exception {
        create(queue("kept", MULTICAST).setAddress("elsewhere"));
        send("kept", ANYCAST, parcel("p1"));
        admin.close();
        embedded.close();
        embedded.start();
        admin = broker.open();

        send("kept", ANYCAST, parcel("p1"));

        assertThat(depth("kept")).isOne();
    }

    @Test
    void anOrdinaryQueueKnowsAParcelThatWasSentToItsPlainAddress() throws Exception {
        create(queue("plain", ANYCAST));
        try (var producer = admin.core().createProducer("plain")) {
            producer.send(admin.core().createMessage(true).putStringProperty(Message.HDR_DUPLICATE_DETECTION_ID, "p1"));
            admin.core().commit();
        }

        send("plain", ANYCAST, parcel("p1"));

        assertThat(depth("plain")).isOne();
    }

    static Stream<Object[]> unfit() {
        return Stream.of(
                new Object[] {queue("passing", ANYCAST).setDurable(false), "is not durable"},
                new Object[] {queue("purging", ANYCAST).setPurgeOnNoConsumers(true), "purge-on-no-consumers"},
                new Object[] {queue("off", ANYCAST).setEnabled(false), "is disabled"});
    }

    @ParameterizedTest
    @MethodSource("unfit")
    void aQueueThatWouldLoseMessagesGetsNone(QueueConfiguration queue, String cause) throws Exception {
        create(queue);
        String name = queue.getName().toString();
        Publisher.publish(broker, name + ".held", List.of(ONE));

        assertThatThrownBy(() -> send(name, ANYCAST, parcel("p1")))
                .isInstanceOf(OutageException.class)
                .hasMessageContainingAll(name, cause);
        assertThatThrownBy(() -> Publisher.publish(broker, name, List.of(ONE))).hasMessageContaining(cause);
        assertThatThrownBy(() -> new QueueAdmin(broker).move(name + ".held", name, List.of()))
                .hasMessageContaining(cause);
        assertThat(depth(name + ".held")).isOne();
    }

    @Test
    void aQueueWithAFilterGetsWhatMatchesAndTheRestWaits() throws Exception {
        create(queue("reds", ANYCAST).setFilterString("colour = 'red'"));

        send("reds", ANYCAST, new Parcel("p1", List.of(new Parcel.Item(1, Map.of("colour", "red"), Body.of("a")))));

        assertThat(depth("reds")).isOne();
        assertThatThrownBy(() -> send("reds", ANYCAST, parcel("p2"))).hasMessageContaining("filter colour = 'red'");
        assertThatThrownBy(() -> Publisher.publish(broker, "reds", List.of(ONE)))
                .hasMessageContaining("filter");
        Publisher.publish(broker, "reds.held", List.of(ONE));
        new QueueAdmin(broker).move("reds.held", "reds", List.of());
        assertThat(depth("reds")).isEqualTo(2);
    }

    @Test
    void aTopicWhoseAddressIsAQueuesWaits() throws Exception {
        create(queue("news", ANYCAST));

        assertThatThrownBy(() -> send("news", MULTICAST, parcel("p1"))).hasMessageContaining("Send to queue:news");

        admin.requireQueue("news~reader");
        send("news", MULTICAST, parcel("p1"));
        assertThat(List.of(depth("news"), depth("news~reader"))).containsExactly(0L, 1L);
    }

    @Test
    void aQueueThatIsDeletedBetweenTwoSendsIsMadeAgain() throws Exception {
        QueueTransport transport = new QueueTransport(broker, "doomed", ANYCAST);
        transport.send(List.of(parcel("p1")));
        create(queue("doomed.neighbour", MULTICAST).setAddress("doomed"));
        admin.core().deleteQueue("doomed");

        transport.send(List.of(parcel("p2")));

        transport.close();
        assertThat(depth("doomed")).isOne();
    }

    @Test
    void aQueueThatIsDeletedAfterTheLookUpFailsTheSend() throws Exception {
        // The broker makes a queue again by itself only if its address has no other.
        create(queue("gone.neighbour", MULTICAST).setAddress("gone"));
        Body deleting = Body.streamed(
                () -> {
                    try {
                        admin.core().deleteQueue("gone");
                    } catch (ActiveMQException e) {
                        throw new IOException(e);
                    }
                    return new ByteArrayInputStream(new byte[1]);
                },
                1,
                false);

        assertThatThrownBy(() ->
                        send("gone", ANYCAST, new Parcel("p1", List.of(new Parcel.Item(1, Map.of(), deleting)))))
                .hasMessageContaining("gone was deleted");
        assertThatThrownBy(
                        () -> Publisher.publish(broker, "gone", List.of(new Publisher.Publication(deleting, Map.of()))))
                .hasMessageContaining("gone was deleted");
        send("gone", ANYCAST, parcel("p1"));
        assertThat(depth("gone")).isOne();
    }

    @Test
    void aFileThatIsCutWhileItIsPublishedSendsNothing(@TempDir Path folder) throws Exception {
        Body cut = Body.ofFile(Files.write(folder.resolve("cut"), new byte[300_000]), 2_000_000, false);

        assertThatThrownBy(() ->
                        Publisher.publish(broker, "whole", List.of(ONE, new Publisher.Publication(cut, Map.of()))))
                .isInstanceOf(IOException.class)
                .hasMessageContaining("ends after 300000 of its 2000000 bytes");
        assertThat(depth("whole")).isZero();
    }

    @ParameterizedTest
    @CsvSource({"true, 0", "true, 900", "false, 900", "true, 200000"})
    void aMessageIsTheSameFromInsideTheProcessAsFromAClient(boolean text, int length) throws Exception {
        String name = "same." + text + length;
        Body body = Body.of("é".repeat(length).getBytes(UTF_8), text);
        Map<String, String> headers = Map.of("JMSCorrelationID", "ü", "JMSXGroupID", "g", "long", "h".repeat(3_000));
        List<Parcel.Item> items = List.of(new Parcel.Item(1, headers, body));
        send(name, ANYCAST, new Parcel("p1", items));
        try (QueueTransport client = new QueueTransport(broker.describeTo(Broker::new), name, ANYCAST)) {
            client.send(List.of(new Parcel("p1", items), new Parcel("p2", items)));
        }
        assertThat(depth(name)).isEqualTo(2);

        try (BrokerSession reader = broker.open();
                ClientConsumer consumer = reader.core().createConsumer(name)) {
            reader.core().start();
            assertThat(traitsOf(consumer.receive(30_000))).isEqualTo(traitsOf(consumer.receive(30_000)));
        }
    }

    private static List<Object> traitsOf(ClientMessage message) {
        Map<String, String> headers = JmsMessages.headersOf(message);
        assertThat(headers.remove(JmsMessages.MESSAGE_ID)).isNotNull();
        assertThat(message.getTimestamp()).isPositive();
        byte[] bytes = new byte[message.getBodySize()];
        message.getBodyBuffer().readBytes(bytes);
        return List.of(
                message.getType(),
                message.isDurable(),
                message.getPriority(),
                message.getAddress(),
                headers,
                ByteBuffer.wrap(bytes));
    }

    private static QueueConfiguration queue(String name, RoutingType type) {
        return QueueConfiguration.of(name).setRoutingType(type).setAutoCreateAddress(true);
    }

    private static void create(QueueConfiguration queue) throws ActiveMQException {
        admin.core().createQueue(queue);
    }

    private static Parcel parcel(String id) {
        return new Parcel(id, List.of(new Parcel.Item(1, Map.of(), Body.of(id))));
    }

    private static void send(String name, RoutingType routing, Parcel... parcels) throws IOException {
        try (QueueTransport transport = new QueueTransport(broker, name, routing)) {
            transport.send(List.of(parcels));
        }
    }

    private static long depth(String queue) throws ActiveMQException {
        return admin.core().queueQuery(SimpleString.of(queue)).getMessageCount();
    }
}
