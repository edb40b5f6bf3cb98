package waybill.connectors.queue;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInfo;
import org.junit.jupiter.api.io.TempDir;
import waybill.connectors.Bodies;
import waybill.connectors.Handlings;
import waybill.connectors.Home;
import waybill.connectors.Names;
import waybill.connectors.Surroundings;
import waybill.connectors.broker.BrokerAccounts;
import waybill.connectors.broker.EmbeddedBroker;
import waybill.delivery.Body;
import waybill.delivery.Receipt;
import waybill.delivery.Source;
import waybill.delivery.store.Database;
import waybill.delivery.work.Health;
import waybill.delivery.work.OutageException;
import waybill.formats.Limits;
import waybill.formats.xml.Xml;

/** Against the real embedded broker. Each test has a queue of its own. */
class QueueSourceTest {
    private static final int LARGEST_MESSAGE = 2 * Body.IN_MEMORY_BYTES;

    private static EmbeddedBroker broker;

    private String queue;
    private Surroundings surroundings;
    private QueueSource source;

    private static final class NoOutsiders implements BrokerAccounts {
        @Override
        public boolean isValid(String user, String password) {
            return false;
        }

        @Override
        public boolean mayUse(String user, String address, boolean manage) {
            return false;
        }
    }

    @BeforeAll
    static void startBroker(@TempDir Path folder) {
        broker = new EmbeddedBroker(folder, null, new NoOutsiders());
        broker.start();
    }

    @AfterAll
    static void stopBroker() {
        broker.close();
    }

    @BeforeEach
    void open(@TempDir Path root, TestInfo test) {
        Home home = new Home(root);
        queue = test.getTestMethod().orElseThrow().getName();
        surroundings = new Surroundings(
                home,
                Names.none(home),
                new Bodies(new Xml(Limits.DEFAULT)),
                new Database("jdbc:sqlite:" + root.resolve("never-opened.db")),
                new Health(Clock.systemUTC()),
                Clock.systemUTC(),
                Duration.ZERO,
                LARGEST_MESSAGE);
        source = new QueueSource(broker.client(), queue, surroundings);
    }

    @AfterEach
    void close() {
        source.close();
    }

    @Test
    void whatIsAcknowledgedIsGoneAndTheRestComesAgainWithItsKey() throws Exception {
        publish("a");
        List<QueueArrival> first = source.take();
        publish("b");
        List<QueueArrival> second = source.take();

        source.acknowledge(receipts(first));
        source.release();

        List<QueueArrival> again = source.take();
        assertThat(texts(again)).containsExactly("b");
        assertThat(keys(again)).isEqualTo(keys(second));
    }

    @Test
    void aBatchThatIsOnRecordOnlyInPartComesAgainWhole() throws Exception {
        publish("same", "same", "same");
        List<QueueArrival> batch = source.take();
        assertThat(keys(batch)).hasSize(3).doesNotHaveDuplicates();

        source.acknowledge(receipts(batch.subList(0, 2)));

        assertThat(keys(source.take())).isEqualTo(keys(batch));
    }

    @Test
    void aFullBatchTellsOfABacklog() throws Exception {
        publish(IntStream.rangeClosed(0, Source.BATCH_MESSAGES)
                .mapToObj(String::valueOf)
                .toArray(String[]::new));

        assertThat(source.take()).hasSize(Source.BATCH_MESSAGES);
        assertThat(source.hasBacklog()).isTrue();
        assertThat(texts(source.take())).containsExactly(String.valueOf(Source.BATCH_MESSAGES));
        assertThat(source.hasBacklog()).isFalse();
    }

    @Test
    void theMessageThatEndsAWaitIsTakenFirst() throws Exception {
        assertThat(source.take()).isEmpty();
        publish("a", "b");

        source.await(Duration.ofMinutes(1));

        assertThat(texts(source.take())).containsExactly("a", "b");
    }

    @Test
    void aSenderGivesTheNameAndTheFingerprint() throws Exception {
        Publisher.publish(
                broker.client(),
                queue,
                List.of(
                        new Publisher.Publication(
                                Body.of("a"),
                                Map.of(QueueSource.IDEMPOTENCY_KEY, "1", Handlings.NAME, "n".repeat(300))),
                        new Publisher.Publication(Body.of("b"), Map.of(QueueSource.IDEMPOTENCY_KEY, "1")),
                        new Publisher.Publication(Body.of("a"), Map.of(QueueSource.IDEMPOTENCY_KEY, "2")),
                        new Publisher.Publication(Body.of("a"), Map.of())));

        List<QueueArrival> batch = source.take();

        assertThat(batch.get(0).name()).isEqualTo("n".repeat(255));
        assertThat(batch.get(0).fingerprint())
                .isEqualTo(batch.get(1).fingerprint())
                .isNotEqualTo(batch.get(2).fingerprint());
        assertThat(batch.get(3).fingerprint()).isNull();
    }

    @Test
    void aLargeBodyEndsItsBatchAndMovesToTheArchive() throws Exception {
        String large = "x".repeat(Body.IN_MEMORY_BYTES + 1);
        publish("before", large, "behind");

        List<QueueArrival> batch = source.take();
        assertThat(texts(batch)).containsExactly("before", large);
        assertThat(batch.get(1).refusal()).isNull();
        source.acknowledge(List.of(new Receipt<>(batch.get(0), 1, null), new Receipt<>(batch.get(1), 2, "large")));

        assertThat(surroundings.home().archive().resolve("large")).hasContent(large);
        assertThat(texts(source.take())).containsExactly("behind");
    }

    @Test
    void aBodyPastTheLimitIsRefusedAndLeavesNoScratchFile() throws Exception {
        publish("x".repeat(LARGEST_MESSAGE + 1));

        QueueArrival arrival = source.take().get(0);
        assertThat(arrival.refusal()).contains("limit.message-size");
        assertThat(arrival.saved()).hasSize(LARGEST_MESSAGE + 1);

        source.close();
        assertThat(arrival.saved()).doesNotExist();
    }

    @Test
    void aBrokerThatStopsIsAnOutageAndOffersTheBatchAgain() throws Exception {
        publish("a");
        List<QueueArrival> batch = source.take();

        broker.close();
        try {
            assertThatThrownBy(() -> source.acknowledge(receipts(batch)))
                    .isInstanceOf(OutageException.class)
                    .hasMessageStartingWith("The embedded broker");
            source.release();
        } finally {
            broker.start();
        }

        assertThat(keys(source.take())).hasSize(1).isEqualTo(keys(batch));
    }

    private void publish(String... texts) throws Exception {
        Publisher.publish(
                broker.client(),
                queue,
                Stream.of(texts)
                        .map(text -> new Publisher.Publication(Body.of(text.getBytes(UTF_8)), Map.of()))
                        .toList());
    }

    private static List<Receipt<QueueArrival>> receipts(List<QueueArrival> batch) {
        return batch.stream().map(arrival -> new Receipt<>(arrival, 1, null)).toList();
    }

    private static List<String> keys(List<QueueArrival> batch) {
        return batch.stream().map(QueueArrival::key).toList();
    }

    private static List<String> texts(List<QueueArrival> batch) throws IOException {
        List<String> texts = new ArrayList<>();
        for (QueueArrival arrival : batch) {
            try (InputStream in = arrival.body().open()) {
                texts.add(new String(in.readAllBytes(), UTF_8));
            }
        }
        return texts;
    }
}
