package waybill.app;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import jakarta.jms.JMSException;
import jakarta.jms.Message;
import jakarta.jms.MessageConsumer;
import jakarta.jms.TextMessage;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.awaitility.core.ThrowingRunnable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** What must hold in every outage. Orders are numbered from 0. */
abstract class OutageSuite {
    static final String OTHERS = "AllOtherPOsQ";

    @TempDir
    Path folder;

    Waybill waybill;

    @BeforeEach
    void openHome() {
        waybill = new Waybill(folder);
    }

    @AfterEach
    void endProcesses() {
        waybill.close();
    }

    static void eventually(ThrowingRunnable assertion) {
        await().atMost(Waybill.PATIENCE).pollInterval(Duration.ofMillis(100)).untilAsserted(assertion);
    }

    static List<String> orders(int from, int to) {
        return IntStream.range(from, to)
                .mapToObj(number -> Homes.order(number, "A"))
                .toList();
    }

    static String padded(String order, int bytes) {
        return order.replace("<Items>", "<Notes>" + "x".repeat(bytes) + "</Notes><Items>");
    }

    static String log(Waybill.Running bus) throws IOException {
        return Files.readString(bus.errFile());
    }

    void dropOrders(int from, int to) throws IOException {
        for (int number = from; number < to; number++) {
            waybill.drop("orders/" + number + ".xml", Homes.order(number, "A"));
        }
    }

    /** One file, which makes one parcel. */
    void dropBatch(int from, int to, int padding) throws IOException {
        waybill.drop(
                "orders/batch-" + from + ".xml",
                orders(from, to).stream()
                        .map(order -> padded(order, padding))
                        .collect(joining("", "<PurchaseOrders>", "</PurchaseOrders>")));
    }

    /** Watches the log first, which is much cheaper than to run the command over and over. */
    void awaitTrouble(Waybill.Running bus, String words) {
        eventually(() -> assertThat(log(bus)).contains(words));
        eventually(() -> assertThat(waybill.run("status").out().lines())
                .anyMatch(line -> line.startsWith("Trouble since") && line.contains(words)));
    }

    void awaitNoTrouble() {
        eventually(() -> assertThat(waybill.run("status").out())
                .startsWith("Waybill is running")
                .doesNotContain("Trouble"));
    }

    void awaitRows(String table, int rows) {
        eventually(
                () -> assertThat(waybill.sql("select count(*) from " + table)).containsExactly("" + rows));
    }

    /** Each order is in its table once, and no message is parked, waiting or taken for a duplicate. */
    void awaitDelivered(int orders) {
        eventually(() -> {
            assertThat(waybill.sql("select count(*), count(distinct order_number) from purchase_order"))
                    .containsExactly(orders + "|" + orders);
            assertThat(waybill.sql("select distinct state from waybill_message"))
                    .containsExactly("delivered");
        });
    }

    /** Keeps only the numbers, because the orders may not fit in memory. */
    static List<Integer> takeOrders(String url, int expected) throws JMSException {
        List<Integer> numbers = new ArrayList<>();
        try (JmsClient client = new JmsClient(url);
                MessageConsumer consumer = client.session.createConsumer(client.session.createQueue(OTHERS))) {
            Message next;
            while ((next = consumer.receive(numbers.size() < expected ? Waybill.PATIENCE.toMillis() : 300)) != null) {
                String text = next instanceof TextMessage message
                        ? message.getText()
                        : new String(next.getBody(byte[].class), StandardCharsets.UTF_8);
                int start = text.indexOf('"', text.indexOf("PurchaseOrderNumber")) + 1;
                numbers.add(Integer.valueOf(text.substring(start, text.indexOf('"', start))));
                if (numbers.size() % 10 == 0) {
                    client.session.commit();
                }
            }
            client.session.commit();
        }
        return numbers;
    }

    static void assertQueuedOnce(String url, int orders) throws JMSException {
        assertThat(takeOrders(url, orders).stream().sorted().toList())
                .isEqualTo(IntStream.range(0, orders).boxed().toList());
    }

    /** Returns the log. */
    static String assertStopsCleanly(Waybill.Running bus) throws Exception {
        Waybill.Result result = bus.stop();
        assertThat(result.exit()).as(result.err()).isZero();
        assertThat(result.err().lines())
                .as("a short log, without stack traces")
                .allMatch(line -> line.matches("\\d{4}-\\S+ \\S+ (INFO|WARN|ERROR) .*"))
                .hasSizeLessThan(20);
        assertThat(result.err()).doesNotContain("cleanly").endsWith("Waybill has stopped.\n");
        return result.err();
    }

    void assertDrainGivesUp(String words) throws Exception {
        Waybill.Result result = waybill.run("run", "--drain", "--set", "drain.patience=3s");
        assertThat(result.exit()).as(result.err()).isEqualTo(1);
        assertThat(result.err().lines())
                .last()
                .asString()
                .startsWith("waybill: ")
                .contains(words, "Nothing is lost");
        assertThat(result.err()).doesNotContain("working again", "\tat ");
    }
}
