package waybill.app.crashes;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import jakarta.jms.JMSException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import waybill.app.fixtures.Api;
import waybill.app.fixtures.Homes;
import waybill.app.fixtures.Waybill;
import waybill.delivery.internal.files.DurableFiles;

/** Sends to one home and remembers what must come of it. Orders and ledger rows are each numbered from 0. */
public final class Traffic {
    /** About as many as fill one chunk of a staged message. */
    static final int ORDERS_PER_CHUNK = 1_600;

    static final int ROWS_PER_CHUNK = 15_000;

    private final Waybill waybill;
    private final JmsSender jms = new JmsSender();
    private final HttpSender http = new HttpSender();
    private final List<String> toArchive = new ArrayList<>();
    private final List<String> toPark = new ArrayList<>();
    private boolean syncing;
    private int orders;
    private int ledgerRows;
    private int names;

    public Traffic(Waybill waybill) {
        this.waybill = waybill;
    }

    /** For a home that loses power, where a file that its sender has not synced may be gone before the bus sees it. */
    Traffic syncingItsFiles() {
        syncing = true;
        return this;
    }

    static boolean isImportant(int order) {
        return order % 3 == 0;
    }

    int orders() {
        return orders;
    }

    int ledgerRows() {
        return ledgerRows;
    }

    List<String> toArchive() {
        return toArchive;
    }

    List<String> toPark() {
        return toPark;
    }

    public void dropOrders(int count) throws IOException {
        for (int i = 0; i < count; i++) {
            drop("orders", newName(".xml"), nextOrder());
        }
    }

    void dropBadOrder(String text) throws IOException {
        String name = newName(".xml");
        toPark.add(name);
        drop("orders", name, text);
    }

    /** With a part in the middle that is no order. */
    void dropBatch(int count) throws IOException {
        String name = newName(".xml");
        drop("orders", name, batch(name, count));
    }

    /** With a bad row in the middle. */
    void dropLedger(int rows) throws IOException {
        String name = newName(".csv");
        Supplier<String> row = () -> Homes.ledgerRow(ledgerRows++, "$1.25");
        toPark.add(name + ":" + (rows / 2 + 1));
        drop("ledger", name, withMiddle(rows, row, Homes.ledgerRow(0, "plenty")));
    }

    /** Messages wait with their sender until {@link #send}. */
    public void queueOrders(int count) {
        Map<String, String> texts = new LinkedHashMap<>();
        for (int i = 0; i < count; i++) {
            texts.put(newName(".jms"), nextOrder());
        }
        jms.add(texts);
    }

    void queueBadOrder(String text) {
        String name = newName(".jms");
        toPark.add(name);
        jms.add(Map.of(name, text));
    }

    /** A message that is so large that the broker streams it, and the bus archives it like a file. */
    public void queueLargeBatch() {
        String name = newName(".jms");
        toArchive.add(name);
        jms.add(Map.of(name, batch(name, 600)));
    }

    public void send(String broker) throws JMSException {
        jms.flush(broker);
    }

    /** Requests wait with their sender until {@link #post}. */
    void requestOrders(int count) {
        for (int i = 0; i < count; i++) {
            http.add(newName(".http"), nextOrder());
        }
    }

    /** Returns whether all requests have been answered. */
    boolean post(Api api) {
        return http.flush(api);
    }

    boolean isWaiting(String inbox) {
        Path folder = waybill.home.resolve("inbox").resolve(inbox);
        return Files.isDirectory(folder) && folder.toFile().list().length > 0;
    }

    /** Waits until the bus has nothing left to do, whether or not it did it right. */
    void awaitHandled(String broker) throws JMSException {
        // A queue keeps its order, so the last message vouches for all that the broker offers again before it.
        String last = newName(".jms");
        jms.add(Map.of(last, nextOrder()));
        send(broker);
        await().atMost(Waybill.PATIENCE).pollInterval(Duration.ofMillis(50)).untilAsserted(() -> {
            assertThat(List.of("orders", "ledger")).as("inboxes with files").noneMatch(this::isWaiting);
            assertThat(waybill.sql("select id from waybill_message where name = '" + last + "'"))
                    .as("the last message of the queue")
                    .isNotEmpty();
            assertThat(waybill.sql("select id from waybill_load union all select target from waybill_outbox limit 1"))
                    .as("loads and sends to go")
                    .isEmpty();
        });
    }

    private String batch(String name, int count) {
        toPark.add(name + "#" + (count / 2 + 1));
        return "<PurchaseOrders>" + withMiddle(count, this::nextOrder, "<PurchaseOrder/>") + "</PurchaseOrders>";
    }

    private static String withMiddle(int count, Supplier<String> piece, String middle) {
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < count; i++) {
            text.append(i == count / 2 ? middle : "").append(piece.get());
        }
        return text.toString();
    }

    private String nextOrder() {
        int number = orders++;
        return Homes.order(number, isImportant(number) ? "WXJ-1" : "HSE-4");
    }

    /** Sorts in the order of sending, as files of the same age are taken by name. */
    private String newName(String ending) {
        return "sent%07d%s".formatted(names++, ending);
    }

    private void drop(String inbox, String name, String text) throws IOException {
        toArchive.add(name);
        if (syncing) {
            DurableFiles.write(waybill.home.resolve("inbox").resolve(inbox).resolve(name), text.getBytes(UTF_8));
        } else {
            waybill.drop(inbox + "/" + name, text);
        }
    }
}
