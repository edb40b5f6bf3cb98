package waybill.app.crashes;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import jakarta.jms.JMSException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.zip.CRC32C;
import waybill.app.fixtures.Api;
import waybill.app.fixtures.BankFile;
import waybill.app.fixtures.Homes;
import waybill.app.fixtures.Interchanges;
import waybill.app.fixtures.Waybill;

/** Sends to one home and remembers what must come of it. Orders, ledger rows and bank entries are each numbered from 0. */
public final class Traffic {
    /** About as many as fill one chunk of a staged message. */
    static final int ORDERS_PER_CHUNK = 1_600;

    static final int ROWS_PER_CHUNK = 15_000;

    /** With the campaign's routes, an order's number decides where else it goes. */
    static final IntPredicate GOES_TO_PARTNERS = order -> order % 25 == 1;

    static final IntPredicate WAITS = order -> order % 25 == 2;
    static final IntPredicate JOINS_A_GROUP = order -> order % 25 == 3;

    private final Waybill waybill;
    private final JmsSender jms = new JmsSender();
    private final HttpSender http = new HttpSender();
    private final List<String> toArchive = new ArrayList<>();
    private final List<String> toPark = new ArrayList<>();
    private final BitSet interchanges = new BitSet();
    private Path largeFile;
    private boolean syncing;
    private int bankEntries;
    private int repliedUpTo;
    private int orders;
    private int ledgerRows;
    private int parkedRows;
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

    int bankEntries() {
        return bankEntries;
    }

    /** Whether this order came as EDI, with its number as the control number. */
    boolean isInterchange(int order) {
        return interchanges.get(order);
    }

    /** As its targets must get it. */
    String order(int number) {
        return isInterchange(number)
                ? "<PurchaseOrder PurchaseOrderNumber=\"" + number
                        + "\" OrderDate=\"2026-01-02\" Vocabulary=\"X12\"><Buyer Id=\"NORTH\"/><Items><Item PartNumber=\"V-1\"><Quantity>2</Quantity><Unit>EA</Unit><USPrice>9.95</USPrice></Item></Items></PurchaseOrder>"
                : Homes.order(number, part(number));
    }

    String part(int order) {
        return isInterchange(order) ? "V-1" : isImportant(order) ? "WXJ-1" : "HSE-4";
    }

    /** A file's name and the checksum of its bytes. */
    static String fingerprint(String name, byte[] bytes) {
        CRC32C checksum = new CRC32C();
        checksum.update(bytes);
        return name + " " + checksum.getValue();
    }

    /** The {@link #fingerprint} of each. */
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

    /** Its last rows are one bad row too many, so that none of the good ones before them may stay. */
    void dropLedgerThatParksAtItsEnd(int rows) throws IOException {
        String name = newName(".csv");
        toPark.add(name);
        StringBuilder text = new StringBuilder();
        for (int i = 1; i <= rows + 11; i++) {
            text.append(Homes.ledgerRow(- ++parkedRows, i <= rows ? "$1.25" : "plenty"));
        }
        drop("ledger", name, text.toString());
    }

    void dropInterchange() throws IOException {
        if (isImportant(orders)) {
            dropOrders(1);
        }
        int number = orders++;
        interchanges.set(number);
        drop("orders", newName(".edi"), Interchanges.x12(number, Integer.toString(number)));
    }

    /** It repeats the entries of the last statement, and half of those of the one before. */
    void dropStatement() throws IOException {
        bankEntries += 100;
        List<BankFile.Entry> entries =
                BankFile.deposits(bankEntries).subList(Math.max(0, bankEntries - 250), bankEntries);
        drop("statements", newName(".sta"), BankFile.MT940.write("main", entries));
    }

    /** Answers the orders that wait, apart from the latest. A reply can overtake its order. */
    void dropReplies(int latest) throws IOException {
        int upTo = Math.max(repliedUpTo, orders - latest);
        String numbers = IntStream.range(repliedUpTo, upTo)
                .filter(WAITS)
                .mapToObj(Integer::toString)
                .collect(joining(","));
        repliedUpTo = upTo;
        if (!numbers.isEmpty()) {
            drop("replies", newName(".txt"), numbers);
        }
    }

    /** In a folder of a partner's, for the bus to fetch. */
    void offerOrder(Path folder) throws IOException {
        String name = newName(".xml");
        SyncedFiles.write(folder.resolve(name), forArchive(name, nextOrder()));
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
        jms.add(Map.of(name, forArchive(name, batch(name, 600))));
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

    boolean isWaitingWithLargeFile() {
        return largeFile != null && Files.exists(largeFile);
    }

    /** Waits until the bus has nothing left to do, whether or not it did it right. */
    void awaitHandled(String broker) throws JMSException {
        // A queue keeps its order, so the last message vouches for all that the broker offers again before it.
        String last = newName(".jms");
        jms.add(Map.of(last, nextOrder()));
        send(broker);
        await().atMost(Waybill.PATIENCE).pollInterval(Duration.ofMillis(50)).untilAsserted(() -> {
            assertThat(List.of("orders", "ledger", "statements", "replies"))
                    .as("inboxes with files")
                    .noneMatch(this::isWaiting);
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
        return order(orders++);
    }

    /** Sorts in the order of sending, as files of the same age are taken by name. */
    private String newName(String ending) {
        return "sent%07d%s".formatted(names++, ending);
    }

    private String forArchive(String name, String text) {
        toArchive.add(fingerprint(name, text.getBytes(UTF_8)));
        return text;
    }

    private void drop(String inbox, String name, String text) throws IOException {
        Path file = waybill.home.resolve("inbox").resolve(inbox).resolve(name);
        if (text.length() > 100_000) {
            largeFile = file;
        }
        if (syncing) {
            SyncedFiles.write(file, forArchive(name, text));
        } else {
            waybill.drop(inbox + "/" + name, forArchive(name, text));
        }
    }
}
