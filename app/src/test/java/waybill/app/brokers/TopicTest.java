package waybill.app.brokers;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import jakarta.jms.JMSException;
import jakarta.jms.Message;
import jakarta.jms.MessageConsumer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import org.eclipse.paho.client.mqttv3.MqttClient;
import org.eclipse.paho.client.mqttv3.MqttConnectOptions;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.eclipse.paho.client.mqttv3.MqttSecurityException;
import org.eclipse.paho.client.mqttv3.persist.MemoryPersistence;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import waybill.app.bus.Bus;
import waybill.app.contract.ContractSource;
import waybill.app.contract.ContractTarget;
import waybill.app.contract.DeliveryContract;
import waybill.app.fixtures.Api;
import waybill.app.fixtures.InProcess;
import waybill.app.fixtures.JmsClient;
import waybill.app.fixtures.Waybill;

class TopicTest {
    private static final String RELAY = """
            - route: {id: relay, from: {uri: "topic:plant.in", steps: [{to: "topic:plant.out"}]}}
            - route: {id: copy, from: {uri: "topic:plant.in", steps: [{to: "queue:copies"}]}}
            """;

    private InProcess waybill;

    @BeforeEach
    void open(@TempDir Path home) {
        waybill = new InProcess(home);
    }

    @Test
    void jmsTopicsKeepTheDeliveryContract() throws Exception {
        DeliveryContract.check(
                new ContractSource() {
                    @Override
                    public String uri() {
                        return "topic:in";
                    }

                    @Override
                    public void offer(InProcess contract, Bus bus, String text) throws JMSException {
                        takeFromTopic(bus, false);
                        publish(bus, "in", text);
                    }
                },
                new ContractTarget() {
                    @Override
                    public String uri() {
                        return "topic:out";
                    }

                    @Override
                    public List<String> take(InProcess contract, Bus bus) throws JMSException {
                        return takeFromTopic(bus, true);
                    }
                },
                waybill.home);
    }

    @Test
    void mqttKeepsTheDeliveryContract() throws Exception {
        BlockingQueue<String> arrived = new LinkedBlockingQueue<>();
        AtomicReference<Mqtt> client = new AtomicReference<>();
        try {
            DeliveryContract.check(
                    new ContractSource() {
                        @Override
                        public String uri() {
                            return "topic:plant.in";
                        }

                        @Override
                        public void configure(InProcess contract) {
                            contract.settings.put("broker.mqtt", "true");
                        }

                        @Override
                        public void offer(InProcess contract, Bus bus, String text) throws MqttException {
                            if (client.get() == null) {
                                client.set(Mqtt.connect(bus, "admin", Waybill.PASSWORD));
                                client.get()
                                        .client()
                                        .subscribe(
                                                "plant/out",
                                                2,
                                                (topic, message) ->
                                                        arrived.add(new String(message.getPayload(), UTF_8)));
                            }
                            client.get().client().publish("plant/in", text.getBytes(UTF_8), 2, false);
                        }
                    },
                    new ContractTarget() {
                        @Override
                        public String uri() {
                            return "topic:plant.out";
                        }

                        @Override
                        public List<String> take(InProcess contract, Bus bus) throws Exception {
                            // The subscriber gets its messages in order, so this one comes after all that the bus has
                            // sent.
                            client.get().client().publish("plant/out", "end".getBytes(UTF_8), 2, false);
                            List<String> texts = new ArrayList<>();
                            for (String next;
                                    !(next = requireNonNull(arrived.poll(20, TimeUnit.SECONDS))).equals("end"); ) {
                                texts.add(next);
                            }
                            return texts;
                        }
                    },
                    waybill.home);
        } finally {
            if (client.get() != null) {
                client.get().close();
            }
        }
    }

    @Test
    void eachRouteGetsWhatWasPublishedWhileItWasStoppedAndMqttIsOff() throws Exception {
        waybill.write("config/routes/relay.yaml", RELAY);
        try (Bus bus = waybill.start()) {
            assertThat(bus.status().queues())
                    .containsKeys("plant.in~relay", "plant.in~copy")
                    .doesNotContainKey("plant.out~relay");
            Api.admin(bus).post("routes/copy/stop", "");
            publish(bus, "plant.in", "<m>one</m>");
            await().atMost(Waybill.PATIENCE)
                    .until(() -> waybill.sql("select state from waybill_message"), List.of("delivered")::equals);
            assertThat(Api.admin(bus).get("queues/plant.in~copy/messages").get("items"))
                    .hasSize(1);
            assertThat(Api.admin(bus)
                            .send("POST", "queues/plant.in~copy/messages", "x")
                            .status())
                    .isBetween(400, 422);
            assertThatThrownBy(() -> Mqtt.connect(bus, "admin", Waybill.PASSWORD))
                    .isInstanceOf(MqttException.class);
        }
        try (Bus bus = waybill.start();
                JmsClient client = new JmsClient(bus.status().broker())) {
            Api.admin(bus).send("POST", "routes/copy/start", "");
            assertThat(client.receiveTexts("copies", 1)).containsExactly("<m>one</m>");
        }
    }

    @Test
    void mqttNeedsALoginAndKeepsTheBytes() throws Exception {
        waybill.write("config/routes/relay.yaml", RELAY);
        waybill.settings.put("broker.mqtt", "true");
        BlockingQueue<byte[]> arrived = new LinkedBlockingQueue<>();
        try (Bus bus = waybill.start();
                Mqtt reader = Mqtt.connect(bus, "admin", Waybill.PASSWORD)) {
            assertThatThrownBy(() -> Mqtt.connect(bus, "admin", "wrong")).isInstanceOf(MqttSecurityException.class);
            assertThatThrownBy(() -> Mqtt.connect(bus, null, "")).isInstanceOf(MqttSecurityException.class);
            String password = waybill.run("broker-account", "add", "sensor", "--queues", "plant.in")
                    .out()
                    .lines()
                    .findFirst()
                    .orElseThrow()
                    .replaceFirst(".*: ", "");
            reader.client().subscribe("plant/#", 1, (topic, message) -> {
                if (topic.equals("plant/out")) {
                    arrived.add(message.getPayload());
                }
            });
            try (Mqtt sensor = Mqtt.connect(bus, "sensor", password)) {
                for (byte[] payload : List.of(
                        "Grüße €".getBytes(UTF_8),
                        new byte[] {0, -1, -2, 7},
                        "ü".repeat(200_000).getBytes(UTF_8))) {
                    sensor.client().publish("plant/in", payload, 1, false);
                    assertThat(Arrays.equals(arrived.poll(20, TimeUnit.SECONDS), payload))
                            .as("%d bytes", payload.length)
                            .isTrue();
                }
            }
        }
    }

    private static void publish(Bus bus, String topic, String text) throws JMSException {
        try (JmsClient client = new JmsClient(bus.status().broker())) {
            client.session
                    .createProducer(client.session.createTopic(topic))
                    .send(client.session.createTextMessage(text));
            client.session.commit();
        }
    }

    /** Subscribes to {@code out} durably, and takes what waits there if asked to. */
    private static List<String> takeFromTopic(Bus bus, boolean take) throws JMSException {
        List<String> texts = new ArrayList<>();
        try (JmsClient client = new JmsClient(bus.status().broker());
                MessageConsumer consumer =
                        client.session.createSharedDurableConsumer(client.session.createTopic("out"), "reader")) {
            for (Message next; take && (next = consumer.receiveNoWait()) != null; ) {
                texts.add(next.getBody(String.class));
            }
            client.session.commit();
        }
        return texts;
    }

    private record Mqtt(MqttClient client) implements AutoCloseable {
        static Mqtt connect(Bus bus, String user, String password) throws MqttException {
            MqttClient client =
                    new MqttClient(bus.status().broker(), MqttClient.generateClientId(), new MemoryPersistence());
            client.setTimeToWait(20_000);
            MqttConnectOptions options = new MqttConnectOptions();
            options.setMqttVersion(MqttConnectOptions.MQTT_VERSION_3_1_1);
            if (user != null) {
                options.setUserName(user);
                options.setPassword(password.toCharArray());
            }
            client.connect(options);
            return new Mqtt(client);
        }

        @Override
        public void close() throws MqttException {
            if (client.isConnected()) {
                client.disconnect(0);
                client.close();
            }
        }
    }
}
