package waybill.app.commands;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import jakarta.jms.JMSException;
import jakarta.jms.Message;
import jakarta.jms.MessageConsumer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import waybill.app.bus.Bus;
import waybill.app.fixtures.Homes;
import waybill.app.fixtures.InProcess;
import waybill.app.fixtures.JmsClient;
import waybill.app.fixtures.Waybill;

/** Backs up a bus that has files and JMS messages in hand, with queues that page and hold large messages. */
@Tag("slow")
class RunningBackupIT {
    private static final int BACKUPS = Integer.getInteger("backups", 2);
    private static final int FIRST_BY_JMS = 1_000_000;
    private static final int PER_SEND = 20;

    /** With the tests' heap, the broker pages beyond 64 MB. */
    private static final int BALLAST = 1_000;

    private record Backup(Path file, int filesBefore, int publishedBefore) {}

    private final AtomicInteger dropped = new AtomicInteger();
    private final AtomicInteger published = new AtomicInteger();
    private final AtomicBoolean sending = new AtomicBoolean(true);

    @TempDir
    private Path folder;

    @Test
    void whatWasSentBeforeTheBackupIsDeliveredOnceByTheRestoredHome() throws Exception {
        InProcess live = new InProcess(folder.resolve("live"));
        List<Backup> backups = new ArrayList<>();
        ExecutorService senders = Executors.newFixedThreadPool(2);
        try (Bus bus = live.start();
                JmsClient jms = new JmsClient(bus.status().broker())) {
            fillUntilItPages(jms, live.home);
            List<Future<?>> traffic = List.of(senders.submit(() -> drop(live)), senders.submit(() -> publish(jms)));
            live.drop("ledger/large.csv", Homes.ledger(40_000));
            for (int i = 0; i < BACKUPS; i++) {
                long handled = bus.tally().total();
                await().atMost(Duration.ofMinutes(1)).until(() -> bus.tally().total() > handled + 100);

                Backup backup = new Backup(folder.resolve(i + ".tar.gz"), dropped.get(), published.get());
                assertThat(live.run("backup", backup.file().toString()).err()).isEmpty();
                backups.add(backup);
            }
            sending.set(false);
            // The client has kept its one connection throughout.
            for (Future<?> sender : traffic) {
                sender.get();
            }
        } finally {
            sending.set(false);
            senders.shutdown();
        }
        for (Backup backup : backups) {
            assertDeliversOnce(backup);
        }
    }

    private void assertDeliversOnce(Backup backup) throws Exception {
        InProcess restored =
                new InProcess(folder.resolve("from " + backup.file().getFileName()));
        assertThat(restored.run("restore", backup.file().toString()).err()).isEmpty();
        restored.drain();

        List<Integer> orders = restored.sql("select order_number from purchase_order").stream()
                .map(Integer::valueOf)
                .toList();
        assertThat(orders.size()).isEqualTo(Set.copyOf(orders).size());
        assertThat(IntStream.concat(
                                IntStream.range(0, backup.filesBefore()),
                                IntStream.range(FIRST_BY_JMS, FIRST_BY_JMS + backup.publishedBefore()))
                        .boxed()
                        .filter(Predicate.not(Set.copyOf(orders)::contains)))
                .isEmpty();
        assertThat(restored.sql("select count(*) from waybill_message where route = 'orders' and state <> 'delivered'"))
                .containsExactly("0");
        try (Stream<Path> archive = Files.list(restored.home.resolve("archive"))) {
            assertThat(archive.filter(file -> file.toString().endsWith(".xml")).count())
                    .isEqualTo(orders.stream()
                            .filter(number -> number < FIRST_BY_JMS)
                            .count());
        }
        try (Bus bus = restored.start();
                JmsClient jms = new JmsClient(bus.status().broker())) {
            assertThat(hashesOn(jms, "ImportantPOQ", orders.size()))
                    .isEqualTo(orders.stream()
                            .map(number -> order(number).hashCode())
                            .sorted()
                            .toList());
            assertThat(hashesOn(jms, "ballast", BALLAST)).hasSize(BALLAST);
        }
        Waybill.Result audit = restored.run("audit", "--deep");
        assertThat(audit.exit()).as(audit.out()).isZero();
        assertThat(audit.out()).doesNotContain("that it does not hold");
    }

    /** Commits each, since a queue that pages gives no more until what it has given is acknowledged. */
    private static List<Integer> hashesOn(JmsClient jms, String queue, int expected) throws JMSException {
        List<Integer> hashes = new ArrayList<>();
        try (MessageConsumer consumer = jms.session.createConsumer(jms.session.createQueue(queue))) {
            Message next;
            while ((next = consumer.receive(hashes.size() < expected ? 20_000 : 100)) != null) {
                hashes.add(next.getBody(String.class).hashCode());
                jms.session.commit();
            }
        }
        return hashes.stream().sorted().toList();
    }

    private static void fillUntilItPages(JmsClient jms, Path home) throws Exception {
        for (int i = 0; i < BALLAST; i += 100) {
            jms.sendTexts("ballast", Collections.nCopies(100, "x".repeat(40_000)));
        }
        assertThat(home.resolve("data/broker/paging")).isDirectoryRecursivelyContaining("glob:**.page");
    }

    private Void drop(InProcess live) throws Exception {
        while (sending.get()) {
            live.drop("orders/" + dropped.get() + ".xml", order(dropped.get()));
            dropped.incrementAndGet();
            Thread.sleep(10);
        }
        return null;
    }

    private Void publish(JmsClient jms) throws Exception {
        while (sending.get()) {
            int first = FIRST_BY_JMS + published.get();
            jms.sendTexts(
                    "orders.in",
                    IntStream.range(first, first + PER_SEND)
                            .mapToObj(RunningBackupIT::order)
                            .toList());
            published.addAndGet(PER_SEND);
            Thread.sleep(100);
        }
        return null;
    }

    /** One in fifty is so large that the broker keeps it in a file of its own. */
    private static String order(int number) {
        return Homes.order(number, "WXJ-1") + (number % 50 == 0 ? "<!--" + "x".repeat(150_000) + "-->" : "");
    }
}
