package waybill.app.crashes;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import jakarta.jms.JMSException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import waybill.app.fixtures.Api;
import waybill.app.fixtures.LoopDisk;
import waybill.app.fixtures.OutsideBroker;
import waybill.app.fixtures.Postgres;
import waybill.app.fixtures.Waybill;
import waybill.app.outages.BrokerWire;

/** A new home on a disk of its own, with its buses, their servers and partners, and senders that keep trying. */
final class Site implements AutoCloseable {
    enum Setup {
        /** One bus, with its embedded broker. */
        SQLITE,
        /** Two buses on PostgreSQL, with an outside broker. */
        NODES
    }

    private static final String LAST_STEP = "- to: table:orders";

    final Setup setup;
    final Waybill waybill;
    final Traffic traffic;
    final List<MortalBus> buses = new CopyOnWriteArrayList<>();
    LoopDisk disk;
    Partners partners;
    OutsideBroker broker;
    BrokerWire brokerWire;

    private final Path folder;
    private final Deque<AutoCloseable> opened = new ArrayDeque<>();
    private final ExecutorService senders = Executors.newFixedThreadPool(2);
    private final List<Future<Void>> sending = new ArrayList<>();
    private volatile boolean ending;

    Site(Setup setup, Path folder) {
        this.setup = setup;
        this.folder = folder;
        waybill = new Waybill(folder);
        traffic = new Traffic(waybill).syncingItsFiles();
    }

    void open() throws Exception {
        disk = keep(new LoopDisk(waybill.home));
        String otherDatabase = "jdbc:sqlite:" + folder.resolve("erp.db");
        if (setup == Setup.NODES) {
            otherDatabase = newDatabase(folder.resolve("erp"));
            // Each death of a node uses up a delivery of the messages that it held.
            broker = keep(new OutsideBroker(folder.resolve("broker"))
                    .with(config -> config.getAddressSettings().get("#").setMaxDeliveryAttempts(-1))
                    .start());
            brokerWire = keep(new BrokerWire(broker.port()));
            waybill.environment.putAll(Map.of(
                    "WAYBILL_DATABASE_URL",
                    newDatabase(waybill.home),
                    "WAYBILL_BROKER_URL",
                    brokerWire.url() + "?connectionTTL=4000&clientFailureCheckPeriod=1000",
                    "WAYBILL_NODE_TAKEOVER",
                    "3s"));
        }
        partners = keep(new Partners(waybill, otherDatabase));
        keep(waybill);
        // Deaths in a row with one message in hand would rightly park it.
        waybill.environment.put("WAYBILL_LIMIT_CRASHES", "1000");
        waybill.environment.put("WAYBILL_PARAM_EXPORTS", "*/2 * * * * *");
        writeRoutes();
        for (int i = 0; i < (setup == Setup.NODES ? 2 : 1); i++) {
            buses.add(MortalBus.start(waybill));
        }
        keepTrying(this::sendMessages);
        keepTrying(this::postRequests);
    }

    /** Adds a little from each source, and now and then something large. */
    void feed(Random dice) throws IOException {
        if (dice.nextInt(8) == 0) {
            feedLarge(dice);
        }
        traffic.dropOrders(1 + dice.nextInt(8));
        traffic.queueOrders(1 + dice.nextInt(40));
        traffic.requestOrders(1 + dice.nextInt(12));
        switch (dice.nextInt(5)) {
            case 0 -> traffic.dropInterchange();
            case 1 -> traffic.dropStatement();
            case 2 -> traffic.offerOrder(partners.vendorsOrders());
            case 3 -> traffic.dropLedger(20);
            default -> {
                traffic.dropBadOrder("<PurchaseOrder><Items>");
                traffic.queueBadOrder("<Invoice/>");
            }
        }
        traffic.dropReplies(dice.nextInt(20));
    }

    /** Unless enough is waiting already. */
    void feedLarge(Random dice) throws IOException {
        if (traffic.isWaitingWithLargeFile()) {
            return;
        }
        switch (dice.nextInt(6)) {
            case 0 -> traffic.dropBatch(2 * Traffic.ORDERS_PER_CHUNK);
            case 1 -> traffic.queueLargeBatch();
            case 2, 3 -> traffic.dropLedgerThatParksAtItsEnd(3 * Traffic.ROWS_PER_CHUNK);
            default -> traffic.dropLedger(3 * Traffic.ROWS_PER_CHUNK);
        }
    }

    void awaitReady() throws Exception {
        for (MortalBus bus : buses) {
            bus.api();
        }
        for (Future<Void> sender : sending) {
            if (sender.isDone()) {
                sender.get();
            }
        }
    }

    /** Does not wait for the new one. */
    void replace(MortalBus dead) throws IOException {
        buses.set(buses.indexOf(dead), MortalBus.start(waybill));
    }

    /** Lets a last bus, whose schedule is at rest, finish everything. Returns the broker's address. */
    String settle() throws Exception {
        awaitReady();
        ending = true;
        for (Future<Void> sender : sending) {
            sender.get();
        }
        for (MortalBus bus : buses) {
            bus.kill();
        }
        waybill.environment.put("WAYBILL_PARAM_EXPORTS", "0 0 29 2 *");
        MortalBus last = MortalBus.start(waybill);
        Api api = last.api();
        String url = brokerOf(last);
        traffic.send(url);
        await().atMost(Waybill.PATIENCE).until(() -> traffic.post(api));
        await().atMost(Waybill.PATIENCE)
                .until(() -> SyncedFiles.visibleIn(partners.vendorsOrders()).isEmpty());
        traffic.dropReplies(0);
        awaitNoOpenMessage();
        traffic.awaitHandled(url);
        // Its last order may be one that waits.
        traffic.dropReplies(0);
        awaitNoOpenMessage();
        api.post("routes/frequent-export/trigger", "");
        awaitNoOpenMessage();
        partners.readFolders();
        return url;
    }

    @Override
    public void close() throws Exception {
        ending = true;
        senders.shutdownNow();
        while (!opened.isEmpty()) {
            opened.pop().close();
        }
    }

    private void awaitNoOpenMessage() {
        await().atMost(Waybill.PATIENCE)
                .untilAsserted(() -> assertThat(
                                waybill.sql(
                                        "select id, name, state from waybill_message where state in ('pending', 'waiting') limit 5"))
                        .as("open messages")
                        .isEmpty());
    }

    private void writeRoutes() throws IOException, InterruptedException {
        assertThat(waybill.run("init").exit()).isZero();
        Path orders = waybill.home.resolve("config/routes/orders.yaml");
        String shipped = Files.readString(orders);
        assertThat(shipped).containsOnlyOnce(LAST_STEP);
        SyncedFiles.write(orders, shipped.replaceFirst("( *)" + LAST_STEP, "$0\n$1- to: direct:further"));
        try (InputStream further = Site.class.getResourceAsStream("/campaign/further.yaml")) {
            SyncedFiles.write(orders.resolveSibling("further.yaml"), new String(further.readAllBytes(), UTF_8));
        }
    }

    private interface Sender {
        void sendTo(MortalBus bus) throws Exception;
    }

    /** On a thread of its own, so that faults fall in the middle of its sends. */
    private void keepTrying(Sender sender) {
        sending.add(senders.submit(() -> {
            while (!ending) {
                for (MortalBus bus : buses) {
                    if (bus.isServing()) {
                        sender.sendTo(bus);
                    }
                    Thread.sleep(30);
                }
            }
            return null;
        }));
    }

    private void sendMessages(MortalBus bus) throws IOException, InterruptedException {
        try {
            // The client can miss that its broker has died, and by default would wait 30 seconds for an answer.
            traffic.send(brokerOf(bus) + "?callTimeout=5000");
        } catch (JMSException outage) {
            // The broker is to roll back the transaction before it sees the same duplicate id again.
            Thread.sleep(1_000);
        }
    }

    private void postRequests(MortalBus bus) throws IOException {
        traffic.post(bus.apiOnceReady());
    }

    private String brokerOf(MortalBus bus) throws IOException {
        return setup == Setup.NODES ? broker.url() : bus.brokerOnceReady();
    }

    private String newDatabase(Path owner) {
        String url = Postgres.create(owner);
        keep(() -> Postgres.drop(owner));
        return url;
    }

    private <T extends AutoCloseable> T keep(T resource) {
        opened.push(resource);
        return resource;
    }
}
