package waybill.delivery.internal.outbox;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.InstantSource;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import waybill.delivery.DatabaseCarrier;
import waybill.delivery.Handling;
import waybill.delivery.Rig;
import waybill.delivery.Table;
import waybill.delivery.Tally;
import waybill.delivery.internal.ParkCause;
import waybill.delivery.internal.messages.MessageStates;
import waybill.delivery.record.Trace;
import waybill.delivery.store.Database;
import waybill.delivery.store.TargetDatabase;

class DatabaseLaneTest {
    private static final Table WORDS = new Table("words", List.of("word"), List.of(), "message_id", List.of(), "erp");

    private final List<DatabaseCarrier> carriers = new ArrayList<>();
    private String url;
    private Database erp;
    private Rig rig;

    @TempDir
    private Path folder;

    @BeforeEach
    void createTarget() {
        rig = new Rig(folder);
        url = "jdbc:sqlite:" + folder.resolve("erp.db");
        erp = new Database(url);
        erp.change(sql -> sql.execute("create table words (message_id bigint, word text check (word <> 'bad'))"));
    }

    @AfterEach
    void close() {
        carriers.forEach(DatabaseCarrier::close);
        erp.close();
        rig.close();
    }

    @Test
    void smallMessagesGoTogetherAndOneThatIsRefusedStaysBehindAlone() throws Exception {
        rig.offer("a", "b", "c bad", "d", "e").poll(DatabaseLaneTest::wordByWord);

        lane(rig, rig.clock).relayOnce();

        assertThat(words()).containsExactly("a", "b", "d", "e");
        assertThat(rig.states())
                .containsExactly("a:delivered", "b:delivered", "c bad:parked", "d:delivered", "e:delivered");
    }

    @Test
    void rowsThatReplaceOthersAreCountedHereAndThereAndInALargeLoad() throws Exception {
        String create = "create table keyed (message_id bigint, word text unique)";
        erp.change(sql -> sql.execute(create));
        rig.database.change(sql -> sql.execute(create));
        String padding = "w".repeat(1 << 20);
        rig.offer("a b", "b c c", "a d e f g g").poll(handling -> {
            for (String word : handling.name().split(" ", -1)) {
                for (String database : Arrays.asList("erp", null)) {
                    handling.addRow(
                            new Table("keyed", List.of("word"), List.of(), "message_id", List.of("word"), database),
                            new Object[] {word + padding});
                }
            }
        });
        rig.finishLoads();
        DatabaseLane lane = lane(rig, rig.clock);
        while (lane.relayOnce()) {
            assertThat(words()).isEmpty();
        }
        assertThat(Stream.of(1, 2, 3)
                        .flatMap(id -> rig.messages.story(id).orElseThrow().trace().tables().stream())
                        .map(Trace.TableTotals::replaced))
                .containsExactly(0L, 0L, 2L, 2L, 2L, 2L);
    }

    @Test
    void aNodeThatWakesAfterAnotherHasSettledAddsNothing() throws Exception {
        rig.offer("a b").poll(DatabaseLaneTest::wordByWord);
        DatabaseLane other = lane(rig, rig.clock);
        AtomicBoolean frozen = new AtomicBoolean(true);
        // A lane asks for the time between reading the outbox and sending.
        Clock freezing = ((InstantSource) () -> {
                    if (frozen.getAndSet(false)) {
                        assertThatCode(other::relayOnce).doesNotThrowAnyException();
                        assertThat(rig.states()).containsExactly("a b:delivered");
                    }
                    return rig.clock.instant();
                })
                .withZone(ZoneOffset.UTC);

        assertThat(lane(rig, freezing).relayOnce()).isTrue();

        assertThat(frozen).isFalse();
        assertThat(words()).containsExactly("a", "b");
        assertThat(rig.number("select open_work from waybill_message")).isZero();
    }

    @Test
    void aLargeMessageWaitsUntilItIsWholeAndArrivesWholeOrNotAtAll() throws Exception {
        String word = "w".repeat(1 << 20);
        rig.offer("good", "bad").poll(handling -> {
            for (int i = 0; i < 8; i++) {
                handling.addRow(WORDS, new Object[] {word});
            }
            if (handling.name().equals("bad")) {
                wordByWord(handling);
            }
        });
        DatabaseLane lane = lane(rig, rig.clock);

        rig.path.loadOnce();
        assertThat(rig.number("select count(*) from waybill_outbox")).isOne();
        assertThat(lane.relayOnce()).isFalse();
        rig.finishLoads();
        lane.relayOnce();
        lane.relayOnce();

        assertThat(words()).hasSize(8);
        assertThat(rig.states()).containsExactly("good:delivered", "bad:parked");
        assertThat(rig.number("select count(*) from waybill_outbox")).isZero();
    }

    @Test
    void aLargeMessageThatAPartnerParksDuringItsLoadStillDeliversAllItsRows() throws Exception {
        rig.offer("large").poll(handling -> {
            for (int i = 0; i < 8; i++) {
                handling.addRow(WORDS, new Object[] {"w".repeat(1 << 20)});
            }
        });
        rig.path.loadOnce();
        rig.database.write(sql -> new MessageStates(sql, rig.clock.instant())
                .hold(1, ParkCause.PARTNER_REFUSED, "A partner refused it.", "call:partner"));

        rig.finishLoads();
        lane(rig, rig.clock).relayOnce();

        assertThat(words()).hasSize(8);
    }

    @Test
    void twoBusesWithTheSameMessageKeepApartAndEachPrunesOnlyItsOwnOldReceipts() throws Exception {
        try (Rig second = new Rig(Files.createDirectory(folder.resolve("second")))) {
            for (Rig bus : List.of(rig, second)) {
                bus.offer("a").poll(DatabaseLaneTest::wordByWord);
                lane(bus, bus.clock).relayOnce();
            }
        }
        assertThat(words()).containsExactly("a", "a");

        for (int days : List.of(29, 31)) {
            rig.offer("day" + days).poll(DatabaseLaneTest::wordByWord);
            DatabaseLane later = lane(rig, Clock.offset(rig.clock, Duration.ofDays(days)));
            later.relayOnce();
            later.relayOnce();
            long receipts = erp.read(sql -> sql.number("select count(*) from waybill_receipt where message_id = 1"));
            assertThat(receipts).isEqualTo(days < 30 ? 2 : 1);
        }
    }

    private static void wordByWord(Handling handling) {
        for (String word : handling.name().split(" ", -1)) {
            handling.addRow(WORDS, new Object[] {word});
        }
    }

    private DatabaseLane lane(Rig bus, Clock clock) {
        DatabaseCarrier carrier = new DatabaseCarrier(new TargetDatabase("erp", url, null, null));
        carriers.add(carrier);
        return new DatabaseLane(bus.database, clock, new Tally(), "database:erp", carrier);
    }

    private List<String> words() {
        return erp.read(sql -> sql.list("select word from words order by rowid", row -> row.getString(1)));
    }
}
