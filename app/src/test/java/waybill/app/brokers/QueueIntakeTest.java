package waybill.app.brokers;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import jakarta.jms.BytesMessage;
import jakarta.jms.TextMessage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Date;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.UUID;
import java.util.stream.Stream;
import java.util.zip.DeflaterInputStream;
import org.apache.activemq.artemis.api.core.client.ClientSession;
import org.apache.activemq.artemis.jms.client.ActiveMQSession;
import org.apache.qpid.protonj2.client.Message;
import org.apache.qpid.protonj2.client.StreamSenderMessage;
import org.apache.qpid.protonj2.types.Decimal128;
import org.apache.qpid.protonj2.types.Decimal32;
import org.apache.qpid.protonj2.types.Decimal64;
import org.apache.qpid.protonj2.types.Symbol;
import org.apache.qpid.protonj2.types.UnsignedLong;
import org.apache.qpid.protonj2.types.messaging.AmqpSequence;
import org.apache.qpid.protonj2.types.messaging.AmqpValue;
import org.apache.qpid.protonj2.types.messaging.Data;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import waybill.app.bus.Bus;
import waybill.app.fixtures.AmqpClient;
import waybill.app.fixtures.Api;
import waybill.app.fixtures.InProcess;
import waybill.app.fixtures.JmsClient;
import waybill.app.fixtures.OutageSuite;
import waybill.connectors.queue.Publisher;
import waybill.delivery.Body;

/** Whatever is in a queue of the embedded broker is delivered whole, or parked with its bytes. */
class QueueIntakeTest {
    private static final String ROUTES = """
            - route: {id: copy, from: {uri: "queue:in", steps: [{to: "queue:out"}]}}
            - route: {id: one, from: {uri: "queue:big", steps: [{stop: {}}]}}
            - route: {id: two, from: {uri: "inbox:two?queue=big", steps: [{stop: {}}]}}
            """;

    private static InProcess waybill;
    private static Bus bus;
    private static AmqpClient amqp;
    private static JmsClient jms;

    @BeforeAll
    static void start(@TempDir Path home) throws Exception {
        waybill = new InProcess(home);
        waybill.run("init");
        waybill.write("config/routes/test.yaml", ROUTES);
        bus = waybill.start();
        amqp = new AmqpClient(bus.status().broker());
        jms = new JmsClient(bus.status().broker());
    }

    @AfterAll
    static void stop() throws Exception {
        amqp.close();
        jms.close();
        bus.close();
    }

    @Test
    void twoRoutesOnOneQueueKeepTheirLargeBodiesApart() throws Exception {
        List<Publisher.Publication> messages = new ArrayList<>();
        for (char letter = 'a'; letter <= 'z'; letter++) {
            byte[] bytes = String.valueOf(letter).repeat(1_200_000).getBytes(UTF_8);
            messages.add(new Publisher.Publication(Body.of(bytes), Map.of("WaybillName", "big-" + letter)));
        }

        Publisher.publish(bus.site().brokerOfRunningBus(), "big", messages);

        OutageSuite.eventually(() -> {
            List<String> archived = new ArrayList<>();
            for (Path file : files(waybill.home.resolve("archive"), "-big-")) {
                archived.add(Body.of(Files.readAllBytes(file)).checksum());
            }
            assertThat(archived).hasSameSizeAs(messages);
            assertThat(archived)
                    .containsAll(messages.stream()
                            .map(sent -> sent.body().checksum())
                            .toList());
        });
    }

    /** Compressed, the first is small enough to travel as a plain message. */
    @ParameterizedTest
    @CsvSource({"true, 1", "true, 1000000", "false, 1000000"})
    void aLargeJmsTextArrivesWhole(boolean compressed, int variety) throws Exception {
        String text = new Random(1)
                .ints(100_000, 0, variety)
                .mapToObj(number -> "é" + number)
                .collect(joining());

        try (JmsClient sender = new JmsClient(bus.status().broker() + "?compressLargeMessage=" + compressed)) {
            sender.sendTexts("in", List.of(text));
        }

        assertThat(((TextMessage) received()).getText()).isEqualTo(text);
    }

    /** The sizes are those of a plain message, of one that the broker keeps in a file, and of one that the bus does. */
    @ParameterizedTest
    @ValueSource(ints = {3, 100_000, 700_000})
    void allDataSectionsOfAnAmqpBodyArrive(int size) throws Exception {
        byte[] first = "a".repeat(size).getBytes(UTF_8);
        byte[] second = "b".repeat(size).getBytes(UTF_8);

        amqp.send(
                "in",
                "sections",
                AmqpClient.of(new Data(first), new Data(second)).footer("x-sum", 1));

        jakarta.jms.Message sent = received();
        assertThat(sent instanceof TextMessage text ? text.getText().getBytes(UTF_8) : sent.getBody(byte[].class))
                .isEqualTo(("a".repeat(size) + "b".repeat(size)).getBytes(UTF_8));
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 3, 600_000})
    void amqpTextStaysText(int size) throws Exception {
        String text = "é".repeat(size);

        amqp.send("in", "string", Message.create(text));
        assertThat(((TextMessage) received()).getText()).isEqualTo(text);

        amqp.send("in", "typed", Message.create(text.getBytes(UTF_8)).contentType("text/plain"));
        assertThat(((TextMessage) received()).getText()).isEqualTo(text);

        byte[] latin = (text + "é").getBytes(ISO_8859_1);
        amqp.send(
                "in",
                "mistyped",
                AmqpClient.of(new Data(latin), new Data(latin)).contentType("text/plain"));
        assertThat(((BytesMessage) received()).getBodyLength()).isEqualTo(2L * latin.length);
    }

    @Test
    void amqpPropertiesOfEveryTypeArriveAsText() throws Exception {
        UUID id = UUID.randomUUID();
        Message<String> message = Message.create("a")
                .messageId(id)
                .correlationId("c1")
                .subject("order")
                .annotation("x-opt-sent", new Date(0))
                .annotation("x-opt-ingress-time", new Date(0))
                .property("time", new Date(1_500))
                .property("id", id)
                .property("symbol", Symbol.valueOf("s"))
                .property("letter", 'x')
                .property("bytes", new org.apache.qpid.protonj2.types.Binary(new byte[] {1, -1}))
                .property("huge", UnsignedLong.valueOf(-1))
                .property("d32", new Decimal32(0xB1803039))
                .property("nines", new Decimal32(0x6CB8967F))
                .property("d64", new Decimal64(0x3180000000003039L))
                .property("d128", new Decimal128(0x303C000000000000L, 12345))
                .property("list", List.of(1, "b"));

        amqp.send("in", "properties", message);

        assertThat(((TextMessage) received()).getText()).isEqualTo("a");
        assertThat(Api.admin(bus)
                        .get("messages/" + waybill.idOf("properties"))
                        .findValue("headers")
                        .properties())
                .extracting(header -> header.getKey() + "=" + header.getValue().asText())
                .contains(
                        "time=1970-01-01T00:00:01.500Z",
                        "id=" + id,
                        "symbol=s",
                        "letter=x",
                        "bytes=01ff",
                        "huge=18446744073709551615",
                        "d32=-123.45",
                        "nines=9999999",
                        "d64=123.45",
                        "d128=123.45",
                        "list=[1, b]",
                        "JMSCorrelationID=c1",
                        "JMSType=order",
                        "JMSMessageID=ID:AMQP_UUID:" + id);
    }

    @Test
    void anAmqpBodyThatIsNeitherTextNorBytesIsParkedAsItWasEncoded() throws Exception {
        Map<String, Message<?>> odd = Map.of(
                "map", Message.create(Map.of("a", Map.of("b", "needle"))),
                "list", Message.create(List.of(List.of("needle"))),
                "symbol", AmqpClient.of(new AmqpValue<>(Symbol.valueOf("needle"))),
                "sequences", AmqpClient.of(new AmqpSequence<>(List.of(1)), new AmqpSequence<>(List.of("needle"))),
                "large", Message.create(Map.of("a", List.of("x".repeat(1_100_000), "needle"))));
        for (Map.Entry<String, Message<?>> message : odd.entrySet()) {
            amqp.send("in", message.getKey(), message.getValue());
        }

        assertTheQueueGoesOn();
        for (String name : odd.keySet()) {
            assertThat(parked(name, "neither text nor bytes")).contains("WaybillName", "needle");
        }
    }

    @Test
    void anAmqpMessageThatIsCutShortIsParked() throws Exception {
        try (var sender = amqp.connection.openStreamSender("in")) {
            StreamSenderMessage message = sender.beginMessage();
            try (var raw = message.rawOutputStream()) {
                raw.write(new byte[] {0, 0x53, 0x75, (byte) 0xa0, 9, 'c', 'u', 't'});
            }
            message.tracker().awaitSettlement();
        }

        assertTheQueueGoesOn();
        String name = waybill.sql("select name from waybill_message where name like 'message %'")
                .get(0);
        assertThat(parked(name, "ends in the middle of a section")).endsWith("cut");
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 50_000})
    void aTextMessageThatHoldsNoTextIsParked(int repeats) throws Exception {
        ClientSession core = ((ActiveMQSession) jms.session).getCoreSession();
        var message = core.createMessage(org.apache.activemq.artemis.api.core.Message.TEXT_TYPE, true);
        message.getBodyBuffer().writeBytes("needle".repeat(repeats).getBytes(UTF_8));
        try (var producer = core.createProducer("in")) {
            producer.send(message.putStringProperty("WaybillName", "no text"));
            core.commit();
        }

        assertTheQueueGoesOn();
        assertThat(parked("no text", "not encoded as one")).isEqualTo("needle".repeat(repeats));
    }

    /** The first is no deflate stream at all, and the others end too soon. The last travels as a large message. */
    @ParameterizedTest
    @ValueSource(ints = {0, 100, 300_000})
    void aDamagedCompressedMessageIsParkedWithItsBytes(int size) throws Exception {
        byte[] noise = new byte[size];
        new Random(1).nextBytes(noise);
        byte[] bytes = size == 0
                ? "needle".getBytes(UTF_8)
                : new DeflaterInputStream(new ByteArrayInputStream(noise)).readNBytes(size);
        ClientSession core = ((ActiveMQSession) jms.session).getCoreSession();
        var message = core.createMessage(org.apache.activemq.artemis.api.core.Message.BYTES_TYPE, true);
        message.getBodyBuffer().writeBytes(bytes);
        message.putBooleanProperty("_AMQ_LARGE_COMPRESSED", true);
        try (var producer = core.createProducer("in")) {
            producer.send(message.putStringProperty("WaybillName", "damaged " + size));
            core.commit();
        }

        assertTheQueueGoesOn();
        assertThat(parked("damaged " + size, "cannot be decompressed")).isEqualTo(new String(bytes, ISO_8859_1));
    }

    @Test
    void aLargeMessageThatTheBrokerHoldsOnlyInPartIsParked() throws Exception {
        Body body = Body.of(new byte[345_678]);
        Publisher.publish(
                bus.site().brokerOfRunningBus(),
                "held",
                List.of(new Publisher.Publication(body, Map.of("WaybillName", "cut"))));
        for (Path file : files(waybill.home.resolve("data/broker/large-messages"), ".msg")) {
            if (file.toFile().length() == body.size()) {
                try (FileChannel channel = FileChannel.open(file, StandardOpenOption.WRITE)) {
                    channel.truncate(200_000);
                }
            }
        }
        Api.admin(bus).post("queues/held/move", "{\"to\": \"in\"}");

        assertTheQueueGoesOn();
        assertThat(parked("cut", "sent with 345678 bytes, but the broker holds 200000"))
                .hasSize(200_000);
    }

    private static jakarta.jms.Message received() throws Exception {
        List<jakarta.jms.Message> messages = jms.receive("out", 1);
        assertThat(messages).hasSize(1);
        return messages.get(0);
    }

    private static void assertTheQueueGoesOn() throws Exception {
        amqp.send("in", "behind", Message.create("behind"));
        assertThat(((TextMessage) received()).getText()).isEqualTo("behind");
    }

    /** Returns its bytes. */
    private static String parked(String name, String reason) throws Exception {
        String id = waybill.idOf(name);
        assertThat(waybill.run("show", id).out()).contains("parked", reason);
        Path saved = waybill.home.resolve("saved-" + id);
        waybill.run("show", id, "--save", saved.toString());
        return Files.readString(saved, ISO_8859_1);
    }

    private static List<Path> files(Path folder, String part) throws IOException {
        try (Stream<Path> all = Files.list(folder)) {
            return all.filter(file -> file.getFileName().toString().contains(part))
                    .toList();
        }
    }
}
