package waybill.app.outages;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static waybill.app.fixtures.LoopDisk.succeeds;

import jakarta.jms.JMSException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import waybill.app.fixtures.Homes;
import waybill.app.fixtures.JmsClient;
import waybill.app.fixtures.OutageSuite;
import waybill.app.fixtures.Waybill;

@Tag("slow")
class FullDiskIT extends OutageSuite {
    private static final String SHORT = "is full: it has less than 64 MB free.";

    private boolean mounted;
    private Path ballast;

    @BeforeEach
    void mountTheHome() throws Exception {
        String home = Files.createDirectories(waybill.home).toString();
        ballast = waybill.home.resolve("ballast");
        mounted = succeeds("mount", "-t", "tmpfs", "-o", "size=200m", "tmpfs", home);
        assumeTrue(mounted, "skipped: filling a disk needs a tmpfs of its own, and only root on Linux can mount one");
    }

    @AfterEach
    void unmount() throws Exception {
        waybill.close();
        assertThat(!mounted || succeeds("umount", "--lazy", waybill.home.toString()))
                .isTrue();
    }

    @Test
    void theReserveKeepsTheQueuesReadable() throws Exception {
        Waybill.Running bus = waybill.start("run").awaitReady();
        String url = bus.address("tcp");
        dropOrders(0, 20);
        awaitDelivered(20);

        fillUntil(50 << 20);
        awaitTrouble(bus, SHORT);
        dropOrders(20, 40);
        try (JmsClient sender = new JmsClient(url)) {
            assertThatThrownBy(() -> sender.sendTexts("orders.in", orders(100, 101)))
                    .isInstanceOf(JMSException.class)
                    .hasMessageContaining("full");
        }
        assertQueuedOnce(url, 20);
        awaitRows("purchase_order", 20);

        Files.delete(ballast);
        awaitDelivered(40);
        awaitNoTrouble();
        assertThat(takeOrders(url, 20)).hasSize(20).doesNotHaveDuplicates().allMatch(number -> number >= 20);
        assertThat(assertStopsCleanly(bus)).containsOnlyOnce(SHORT);
    }

    @Test
    void theLastByteGoesUnderLoadAndAtAStart() throws Exception {
        for (int from = 0; from < 3_000; from += 100) {
            dropBatch(from, from + 100, 1_000);
        }
        Waybill.Running bus = waybill.start("run").awaitReady();
        eventually(() ->
                assertThat(waybill.sql("select 1 from purchase_order limit 1")).isNotEmpty());
        fillUntil(0);
        awaitTrouble(bus, SHORT);
        assertStopsCleanly(bus);

        fillUntil(0);
        bus = waybill.start("run");
        awaitTrouble(bus, "full");
        Files.delete(ballast);
        bus.awaitReady();
        awaitDelivered(3_000);
        awaitNoTrouble();
        assertQueuedOnce(bus.address("tcp"), 3_000);
        assertStopsCleanly(bus);
    }

    @Test
    void aBrokerThatStopsAtAnIoErrorComesBackOnItsPort() throws Exception {
        Waybill.Running bus = waybill.start("run").awaitReady();
        String url = bus.address("tcp");
        dropOrders(0, 20);
        awaitDelivered(20);

        // The broker writes a large message to a file before it asks whether there is room.
        try (JmsClient sender = new JmsClient(url + "?producerWindowSize=-1&callTimeout=5000")) {
            fillUntil(0);
            assertThatThrownBy(() -> sender.sendTexts("orders.in", List.of(padded(Homes.order(99, "A"), 300_000))))
                    .isInstanceOf(JMSException.class);
        }
        eventually(() -> assertThat(log(bus)).contains("The embedded broker has stopped: The disk is full."));
        awaitTrouble(bus, SHORT);

        Files.delete(ballast);
        dropOrders(20, 40);
        awaitDelivered(40);
        awaitNoTrouble();
        assertQueuedOnce(url, 40);
        assertStopsCleanly(bus);
    }

    @Test
    void whatThePagingBrokerConfirmsAsTheDiskFillsIsKept() throws Exception {
        // A smaller heap pages sooner.
        waybill.environment.put("JAVA_OPTS", "-Xmx128m -XX:TieredStopAtLevel=1");
        Waybill.Running bus = waybill.start("run").awaitReady();
        String url = bus.address("tcp");
        AtomicInteger confirmed = new AtomicInteger();
        FutureTask<Void> sending = new FutureTask<>(() -> {
            try (JmsClient sender = new JmsClient(url + "?callTimeout=5000")) {
                while (true) {
                    sender.sendTexts(OTHERS, List.of(padded(Homes.order(confirmed.get(), "A"), 20_000)));
                    confirmed.incrementAndGet();
                }
            }
        });
        new Thread(sending).start();
        eventually(() -> {
            try (Stream<Path> files = Files.walk(waybill.home.resolve("data/broker"))) {
                assertThat(files.toList()).anyMatch(file -> file.toString().endsWith(".page"));
            }
        });

        fillUntil(0);
        assertThatThrownBy(sending::get).hasCauseInstanceOf(JMSException.class);
        awaitTrouble(bus, SHORT);
        Files.delete(ballast);
        awaitNoTrouble();

        // The send that failed may have been stored.
        assertThat(takeOrders(url, confirmed.get()))
                .doesNotHaveDuplicates()
                .filteredOn(number -> number < confirmed.get())
                .hasSize(confirmed.get());
        assertStopsCleanly(bus);
    }

    private void fillUntil(long free) throws IOException {
        byte[] block = new byte[1 << 20];
        try (OutputStream out = Files.newOutputStream(ballast, StandardOpenOption.CREATE, StandardOpenOption.APPEND)) {
            while (waybill.home.toFile().getUsableSpace() > free) {
                out.write(block);
            }
        } catch (IOException full) {
            assertThat(free).as(full.toString()).isZero();
        }
    }
}
