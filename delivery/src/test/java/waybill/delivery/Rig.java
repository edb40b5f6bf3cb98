package waybill.delivery;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import waybill.delivery.internal.outbox.TransportLane;
import waybill.delivery.record.Messages;
import waybill.delivery.store.Database;
import waybill.delivery.store.Migrations;
import waybill.delivery.work.Health;

/** A delivery path on a real SQLite file, with a source and a target in memory and no threads. */
public final class Rig implements AutoCloseable {
    public static final Table ROWS =
            new Table("rows", List.of("name", "amount"), List.of("amount"), "message_id", List.of());

    public record Note(String key, String name, Body body, String fingerprint) implements Arrival {
        @Override
        public String source() {
            return "a test";
        }
    }

    final Deque<Note> waiting = new ArrayDeque<>();
    final List<Parcel> received = new ArrayList<>();
    public final Clock clock = Clock.fixed(Instant.parse("2026-01-02T03:04:05Z"), ZoneOffset.UTC);
    final CountDownLatch sourceClosed = new CountDownLatch(1);
    final Path folder;
    public final Database database;
    public final Messages messages;
    public DeliveryPath path;
    boolean acknowledgementFails;
    private int keys;

    public Rig(Path folder) {
        this.folder = folder;
        database = new Database("jdbc:sqlite:" + folder.resolve("test.db"));
        Migrations.migrateRecord(database);
        database.change(
                sql -> sql.execute(
                        "create table if not exists rows (message_id bigint, name text check (name <> 'refused'), amount numeric)"));
        messages = new Messages(database);
        restart();
    }

    /** Another process on the same database. */
    Rig beside() {
        Rig other = new Rig(folder);
        other.keys = keys + 1_000;
        return other;
    }

    /** One row and one send for each word of the body. */
    public static void wordByWord(Handling handling) {
        for (String word : new String(handling.body().bytes(), UTF_8).split(" ")) {
            handling.addRow(ROWS, new Object[] {word, new BigDecimal("0.10")});
            handling.addSend(new Send("out", Map.of(), Body.of(word)));
            if (word.equals("bad")) {
                handling.park("It is bad.", "a step");
            }
        }
    }

    /** Forgets all that is not in the database. */
    void restart() {
        path = new DeliveryPath(database, clock, new Health(clock), targets -> {});
    }

    public Rig offer(String... bodies) {
        for (String text : bodies) {
            Body body = Body.of(text);
            waiting.add(new Note("key" + keys++, text, body, body.checksum()));
        }
        return this;
    }

    public int poll(Router router) throws Exception {
        return intake(router).pollOnce();
    }

    Intake<Note> intake(Router router) throws IOException {
        return new Intake<>(
                "route", new Notes(), router, path, CrashGuard.open(folder.resolve("in-hand"), 3), new Health(clock));
    }

    Parking parking(Router router) {
        return new Parking(database, new StoredBodies(database, folder), path, route -> Optional.of(router), clock);
    }

    public void finishLoads() {
        for (int i = 0; path.loadOnce(); i++) {
            assertThat(i).as("chunks").isLessThan(1_000);
        }
    }

    boolean relay(Runnable afterSending) throws Exception {
        return new TransportLane(database, clock, "out", new Transport() {
                    @Override
                    public void send(List<Parcel> parcels) {
                        received.addAll(parcels);
                        afterSending.run();
                    }

                    @Override
                    public void close() {}
                })
                .relayOnce();
    }

    /** Oldest first, as {@code name:state}. */
    public List<String> states() {
        return database.read(sql ->
                sql.list("select name || ':' || state from waybill_message order by id", row -> row.getString(1)));
    }

    public long number(String query) {
        return database.read(sql -> sql.number(query));
    }

    @Override
    public void close() {
        database.close();
    }

    private final class Notes implements Source<Note> {
        @Override
        public String name() {
            return "notes";
        }

        @Override
        public List<Note> take() {
            return List.copyOf(waiting);
        }

        @Override
        public void await(Duration longest) {}

        @Override
        public void acknowledge(List<Receipt<Note>> receipts) throws IOException {
            if (acknowledgementFails) {
                throw new IOException("The source is gone");
            }
            receipts.forEach(receipt -> waiting.remove(receipt.arrival()));
        }

        @Override
        public void release() {}

        @Override
        public void close() {
            sourceClosed.countDown();
        }
    }
}
