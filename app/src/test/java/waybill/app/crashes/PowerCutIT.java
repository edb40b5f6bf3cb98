package waybill.app.crashes;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.node.ObjectNode;
import jakarta.jms.JMSException;
import jakarta.jms.MessageConsumer;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import waybill.app.fixtures.Api;
import waybill.app.fixtures.Homes;
import waybill.app.fixtures.InProcess;
import waybill.app.fixtures.JmsClient;
import waybill.app.fixtures.LoopDisk;
import waybill.app.fixtures.Waybill;
import waybill.delivery.Boundary;
import waybill.delivery.internal.files.DurableFiles;

/** The bus is killed, and the home's disk forgets all that was not synced. */
@Tag("slow")
class PowerCutIT {
    private static final String ORDERS = "config/routes/orders.yaml";

    @TempDir
    Path folder;

    private final List<String> filesRead = new ArrayList<>();
    private Waybill waybill;
    private Traffic traffic;
    private LoopDisk disk;

    @BeforeEach
    void mountTheHome() throws Exception {
        waybill = new Waybill(folder);
        traffic = new Traffic(waybill).syncingItsFiles();
        disk = new LoopDisk(waybill.home);
    }

    @AfterEach
    void unmount() throws IOException {
        waybill.close();
        if (disk != null) {
            disk.close();
        }
    }

    @Test
    void aCutJustAfterTheFirstStartKeepsTheHomeAndWhatItsBrokerConfirmed() throws Exception {
        MortalBus bus = MortalBus.start(waybill);
        // No route reads this queue, so no commit of the database syncs the disk on the broker's behalf.
        try (JmsClient sender = new JmsClient(bus.broker())) {
            sender.sendTexts("unread", List.of("first"));
        }
        cutPower(bus);

        String broker = MortalBus.start(waybill).broker();
        try (JmsClient reader = new JmsClient(broker)) {
            assertThat(reader.receiveTexts("unread", 1)).containsExactly("first");
        }
        feed(broker);
        assertThat(Reckoning.faults(waybill, traffic, broker)).isEmpty();
    }

    @Test
    void messagesThatTheBrokerHasPagedOutliveACut() throws Exception {
        int sent = 2_500;
        MortalBus bus = MortalBus.start(waybill);
        try (JmsClient sender = new JmsClient(bus.broker())) {
            for (int i = 0; i < sent; i += 100) {
                sender.sendTexts("unread", Collections.nCopies(100, "x".repeat(10_000)));
            }
        }
        cutPower(bus);
        assertThat(waybill.home.resolve("data/broker/paging")).isDirectoryRecursivelyContaining("glob:**.page");

        int received = 0;
        try (JmsClient reader = new JmsClient(MortalBus.start(waybill).broker());
                MessageConsumer consumer = reader.session.createConsumer(reader.session.createQueue("unread"))) {
            while (consumer.receive(received < sent ? 20_000 : 300) != null) {
                if (++received % 50 == 0) {
                    reader.session.commit();
                }
            }
        }
        assertThat(received).isEqualTo(sent);
    }

    @ParameterizedTest
    @ValueSource(strings = {"config/.routes", "data/broker/journal/server.lock", "data/versions"})
    void aFirstStartThatIsCutIsFinishedByTheNext(String made) throws Exception {
        MortalBus bus = MortalBus.start(waybill);
        // The first of them is there only for a moment.
        Path mark = waybill.home.resolve(made);
        awaitClosely(() -> Files.exists(mark) || Files.exists(waybill.home.resolve(made.replace("/.", "/"))));
        cutPower(bus);

        String broker = MortalBus.start(waybill).broker();
        feed(broker);
        assertThat(Reckoning.faults(waybill, traffic, broker)).isEmpty();
    }

    @Test
    void cutsAtEachBoundaryLoseNothingAndDoubleNothing() throws Exception {
        succeed(waybill.home, "init");
        String lastStep = Files.readAllLines(waybill.home.resolve(ORDERS)).stream()
                .filter(line -> line.endsWith("- to: table:orders"))
                .findFirst()
                .orElseThrow();
        editOrders(lastStep, lastStep + "\n" + lastStep.replace("table:orders", "folder:copies"));
        for (Boundary boundary : Boundary.values()) {
            Kill kill = Kill.at(boundary, 1);
            MortalBus bus = MortalBus.start(waybill);
            String broker = bus.broker();
            traffic.awaitHandled(broker);
            feed(broker);
            bus.doom(kill);
            if (boundary == Boundary.STAGED || boundary == Boundary.CHUNK_LOADED) {
                traffic.dropLedger(3 * Traffic.ROWS_PER_CHUNK);
            }
            traffic.dropOrders(20);
            bus.assertDiesOf(kill);
            cutPower();
            readTheFolder();
        }
        MortalBus bus = MortalBus.start(waybill);
        traffic.queueLargeBatch();
        feed(bus.broker());
        awaitClosely(() -> waybill.home.resolve("outbox/copies").toFile().list().length > 300);
        cutPower(bus);
        readTheFolder();

        assertThat(Reckoning.faults(waybill, traffic, MortalBus.start(waybill).broker()))
                .isEmpty();
        readTheFolder();
        assertThat(Reckoning.faultsInFiles(waybill, traffic, filesRead)).isEmpty();
    }

    @Test
    void aReloadAndAnEditInTheConsoleOutliveACut() throws Exception {
        MortalBus bus = MortalBus.start(waybill);
        Api api = bus.api();
        editOrders("*.dat", "*.dat,*.one");
        awaitClosely(() -> api.get("config").get("versions").size() == 2);
        feed(bus.broker());
        ObjectNode file = (ObjectNode) api.get("config/file?path=routes/orders.yaml");
        String edited = file.get("text").asText().replace("*.one", "*.two");
        assertThat(api.send("PUT", "config/file", file.put("text", edited).toString())
                        .status())
                .isEqualTo(200);
        cutPower(bus);

        MortalBus next = MortalBus.start(waybill);
        assertThat(waybill.home.resolve(ORDERS)).hasContent(edited);
        assertThat(next.api().get("config").get("versions")).hasSize(3);
        assertThat(Reckoning.faults(waybill, traffic, next.broker())).isEmpty();
    }

    @Test
    void aLedgerThatItsSenderNeverSyncedAndItsSpooledExportOutliveACut() throws Exception {
        int rows = 2 * Traffic.ROWS_PER_CHUNK;
        String ledger = Homes.ledger(rows);
        MortalBus bus = MortalBus.start(waybill);
        Api api = bus.api();
        waybill.drop("ledger/unsynced.csv", ledger);
        awaitClosely(() -> waybill.sql("select state from waybill_message").contains("delivered"));
        Kill kill = Kill.at(Boundary.SENDING, 1);
        bus.doom(kill);
        // The bus may die before it answers.
        catchThrowable(() -> api.post("routes/ledger-export/trigger", ""));
        bus.assertDiesOf(kill);
        cutPower();
        assertThat(waybill.home.resolve("data/spool")).isNotEmptyDirectory();

        traffic.awaitHandled(MortalBus.start(waybill).broker());

        assertThat(contentsOf(waybill.home.resolve("archive")).values())
                .singleElement()
                .matches(ledger::equals);
        assertThat(contentsOf(waybill.home.resolve("outbox/ledger")).values())
                .map(export -> export.lines().count())
                .containsExactly(rows + 1L);
    }

    @Test
    void aNewHomeWithAnExampleAndAPasswordIsOnDiskWhenInitEnds() throws Exception {
        waybill.environment.remove("WAYBILL_ADMIN_PASSWORD");
        assertThat(waybill.run("init", "--example", "procurement").exit()).isZero();

        assertOutlivesACut(waybill.home);
        assertThat(waybill.home.resolve("data/admin.password")).isNotEmptyFile();
    }

    @Test
    void aBackupAndARestoredHomeAreOnDiskWhenTheirCommandsEnd() throws Exception {
        Path original = folder.resolve("original");
        Path backup = waybill.home.resolve("backup.tar.gz");
        succeed(original, "init");

        succeed(original, "backup", backup.toString());
        assertOutlivesACut(waybill.home);

        succeed(waybill.home.resolve("new/home"), "restore", backup.toString());
        assertOutlivesACut(waybill.home);
    }

    private void assertOutlivesACut(Path root) throws IOException {
        Map<String, String> before = contentsOf(root);
        cutPower();
        Map<String, String> after = contentsOf(root);
        assertThat(before.keySet())
                .isNotEmpty()
                .as("files that were lost or changed")
                .filteredOn(name -> !before.get(name).equals(after.get(name)))
                .isEmpty();
    }

    private void cutPower(MortalBus bus) throws IOException, InterruptedException {
        disk.cutPower();
        bus.kill();
        disk.restorePower();
    }

    /** For a process that has ended, and so has synced all that it ever will. */
    private void cutPower() throws IOException {
        disk.cutPower();
        disk.restorePower();
    }

    private void feed(String broker) throws IOException, JMSException {
        traffic.dropOrders(20);
        traffic.dropBadOrder("<PurchaseOrder><Items>");
        traffic.dropLedger(50);
        traffic.queueOrders(20);
        traffic.queueBadOrder("<Invoice/>");
        traffic.send(broker);
    }

    /** Takes the files away, so that the bus cannot tell from the folder what it has delivered. */
    private void readTheFolder() throws IOException {
        Path copies = waybill.home.resolve("outbox/copies");
        for (File file : copies.toFile().listFiles(File::isFile)) {
            filesRead.add(Files.readString(file.toPath()));
            Files.delete(file.toPath());
        }
        DurableFiles.sync(copies);
    }

    private void editOrders(String from, String to) throws IOException {
        Path route = waybill.home.resolve(ORDERS);
        assertThat(route).content().contains(from);
        DurableFiles.write(route, Files.readString(route).replace(from, to).getBytes(UTF_8));
    }

    private static void succeed(Path home, String... command) {
        Waybill.Result result = new InProcess(home).run(command);
        assertThat(result.exit()).as(result.err()).isZero();
    }

    private static Map<String, String> contentsOf(Path root) throws IOException {
        Map<String, String> contents = new TreeMap<>();
        try (Stream<Path> files = Files.walk(root)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                contents.put(root.relativize(file).toString(), Files.readString(file, ISO_8859_1));
            }
        }
        return contents;
    }

    private static void awaitClosely(Callable<Boolean> condition) {
        await().atMost(Waybill.PATIENCE).pollInterval(Duration.ofMillis(5)).until(condition);
    }
}
