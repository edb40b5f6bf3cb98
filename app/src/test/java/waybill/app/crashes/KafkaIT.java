package waybill.app.crashes;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import waybill.app.fixtures.InProcess;
import waybill.app.fixtures.Waybill;
import waybill.delivery.Boundary;

/** One route from a topic to a table and through {@code relay:} to another topic, while the bus and the broker are killed. */
@Tag("slow")
class KafkaIT {
    private static final Path CLIENT_JARS = Path.of("target/kafka-lib");
    private static final String SKIPPED =
            "Skipped: Kafka's broker or camel-kafka is missing. The profile slow fetches them.";
    private static final int PARTITIONS = 3;
    private static final int ROUND = 300;
    private static final String GROUP = "waybill-orders";
    private static final List<Kill> KILLS =
            List.of(Kill.at(Boundary.ROUTED, 20), Kill.at(Boundary.COMMITTED, 20), Kill.at(Boundary.SENT, 20));

    private final List<String> sent = new ArrayList<>();
    private KafkaServer kafka;
    private Waybill waybill;

    @Test
    void nothingIsLostInOrOutAndOnlyTheWayOutRepeats(@TempDir Path folder) throws Exception {
        assumeTrue(KafkaServer.isAvailable() && Files.isDirectory(CLIENT_JARS), SKIPPED);
        try (KafkaServer server = new KafkaServer(folder);
                Waybill command = new Waybill(folder)) {
            kafka = server;
            waybill = command;
            configure();
            kafka.create("in", PARTITIONS);
            kafka.create("out", 1);

            offer(0, ROUND);
            for (Kill kill : KILLS) {
                MortalBus.startDoomed(waybill, kill).assertDiesOf(kill);
                assertThat(kafka.committedBy(GROUP)).isLessThanOrEqualTo(rows().size());
            }
            stopInTheMiddleOfAPoll();

            MortalBus bus = MortalBus.start(waybill);
            awaitDelivery();
            await().atMost(Waybill.PATIENCE).until(() -> kafka.committedBy(GROUP) == ROUND);
            outliveTheBroker();
            bus.kill();
            offerTheSameRecordsInANewTopic();
            bus = MortalBus.start(waybill);
            awaitDelivery();
            refuseOneRecord();
            measure();
            bus.kill();

            assertThat(rows()).containsExactlyInAnyOrderElementsOf(sent);
            judgeTheWayOut();
        }
    }

    @Test
    void checkStatesTheGuaranteeOfEachDirectionWithNoBroker(@TempDir Path folder) throws Exception {
        assumeTrue(Files.isDirectory(CLIENT_JARS), SKIPPED);
        InProcess home = withKafkaJars(folder);
        home.write("config/routes/a.yaml", """
            - route: {id: in, from: {uri: 'kafka:a?brokers=127.0.0.1:1', steps: [{to: 'queue:a'}]}}
            - route: {id: late, from: {uri: 'kafka:a?brokers=127.0.0.1:1&autoOffsetReset=latest', steps: [{to: 'queue:a'}]}}
            - route: {id: out, from: {uri: 'inbox:a', steps: [{to: 'relay:kafka:a?brokers=127.0.0.1:1'}]}}
            """);

        assertThat(home.run("check").out())
                .containsPattern("route in +exactly once")
                .containsPattern("route late +at most once: autoOffsetReset=latest")
                .containsPattern("route out +at least once: relay:kafka:a is sent again");

        home.write(
                "config/routes/a.yaml",
                "- from: {uri: 'kafka:a?brokers=127.0.0.1:1&batching=true', steps: [{to: 'queue:a'}]}");
        assertThat(home.run("check").out()).contains("Remove batching", "1 error");
    }

    private static InProcess withKafkaJars(Path home) throws IOException {
        Path lib = Files.createDirectories(home.resolve("lib"));
        try (Stream<Path> jars = Files.list(CLIENT_JARS)) {
            for (Path jar : jars.toList()) {
                Files.copy(jar, lib.resolve(jar.getFileName()));
            }
        }
        return new InProcess(home);
    }

    private void configure() throws IOException {
        InProcess files = withKafkaJars(waybill.home);
        files.write("config/waybill.properties", "partner.kafka.url=" + kafka.address + "\n");
        files.write("config/migrations/V1__seen.sql", "create table seen (message_id bigint, text text);");
        files.write("config/tables/seen.yaml", "table: seen\ncolumns: {text: serialize(.)}");
        // The short times only spare the test the wait for a dead member of the group, and for a dead broker.
        files.write("config/routes/orders.yaml", """
            - route:
                id: orders
                from:
                  uri: kafka:in?brokers={{partner.kafka.url}}&sessionTimeoutMs=3000&heartbeatIntervalMs=500&pollTimeoutMs=500
                  steps:
                    - to: table:seen
                    - setHeader: {name: CamelKafkaKey, simple: '${header.CamelKafkaKey} of ${header.shop}'}
                    - to: relay:kafka:out?brokers={{partner.kafka.url}}
            - route:
                id: files
                from:
                  uri: inbox:files
                  steps:
                    - to:
                        uri: relay:kafka:out
                        parameters:
                          brokers: '{{partner.kafka.url}}'
                          maxBlockMs: 1000
                          requestTimeoutMs: 1000
                          deliveryTimeoutMs: 2000
            """);
    }

    /** The consumer then holds records that are not on record, and must not commit them as it closes. */
    private void stopInTheMiddleOfAPoll() throws Exception {
        int before = rows().size();
        Waybill.Running bus = waybill.start("run");
        await().atMost(Waybill.PATIENCE).pollInterval(Duration.ofMillis(10)).until(() -> rows().size() > before);
        bus.stop();
        assertThat(kafka.committedBy(GROUP)).isLessThanOrEqualTo(rows().size());
    }

    private void outliveTheBroker() throws Exception {
        kafka.kill();
        waybill.drop("files/during", "<during/>");
        await().atMost(Waybill.PATIENCE)
                .until(() -> !waybill.sql("select 1 from waybill_event where action = 'send failed'")
                        .isEmpty());
        assertThat(waybill.sql("select state from waybill_message where name = 'during'"))
                .containsExactly("pending");
        kafka.restart();
        offer(ROUND, ROUND + 30);
        awaitDelivery();
    }

    /** They have the offsets, keys and bodies of the first ones. */
    private void offerTheSameRecordsInANewTopic() throws Exception {
        kafka.delete("in");
        kafka.create("in", PARTITIONS);
        offer(0, 30);
    }

    private void refuseOneRecord() throws Exception {
        waybill.drop("files/large", "x".repeat(2_000_000));
        await().atMost(Waybill.PATIENCE)
                .untilAsserted(
                        () -> assertThat(waybill.sql("select reason from waybill_message where state = 'parked'"))
                                .singleElement()
                                .asString()
                                .contains("kafka:out refused it", "max.request.size"));
    }

    private void measure() throws Exception {
        long start = System.nanoTime();
        offer(1000, 1000 + ROUND);
        awaitDelivery();
        System.out.printf("Kafka in and out: %.0f records a second%n", ROUND * 1e9 / (System.nanoTime() - start));
    }

    private void judgeTheWayOut() throws Exception {
        List<ConsumerRecord<String, String>> records = kafka.read("out");
        Map<String, ConsumerRecord<String, String>> firsts = new LinkedHashMap<>();
        for (ConsumerRecord<String, String> record : records) {
            String id = new String(
                    record.headers().lastHeader("WaybillIdempotencyKey").value(), UTF_8);
            assertThat(firsts.computeIfAbsent(id, unused -> record).value()).isEqualTo(record.value());
        }
        List<String> bodies = new ArrayList<>(
                firsts.values().stream().map(ConsumerRecord::value).toList());
        assertThat(bodies.remove("<during/>")).isTrue();
        assertThat(bodies).as("in the order of the commits").containsExactlyElementsOf(rows());
        assertThat(records.get(0).key()).matches("key \\d+ of café");
        // The kill at SENT leaves one repeat for sure. Each other death, and the stop, may leave one.
        int repeats = records.size() - firsts.size();
        assertThat(repeats).isBetween(1, KILLS.size() + 3);
        System.out.println("Kafka: " + sent.size() + " records, " + repeats + " sent again");
    }

    private void offer(int from, int to) throws Exception {
        List<ProducerRecord<String, String>> records = new ArrayList<>();
        for (int number = from; number < to; number++) {
            ProducerRecord<String, String> record =
                    new ProducerRecord<>("in", number % PARTITIONS, "key " + number, "<m>" + number + "</m>");
            record.headers().add("shop", "café".getBytes(UTF_8));
            records.add(record);
            sent.add(record.value());
        }
        kafka.send(records);
    }

    private void awaitDelivery() {
        await().atMost(Waybill.PATIENCE).untilAsserted(() -> {
            assertThat(rows().size()).isGreaterThanOrEqualTo(sent.size());
            assertThat(waybill.sql("select id from waybill_outbox where refused = 0"))
                    .isEmpty();
        });
    }

    private List<String> rows() throws SQLException {
        return waybill.sql("select text from seen order by message_id");
    }
}
