package waybill.app.crashes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import jakarta.jms.JMSException;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.extension.TestExecutionExceptionHandler;
import org.junit.jupiter.api.io.TempDir;
import waybill.app.fixtures.Api;
import waybill.app.fixtures.Waybill;
import waybill.delivery.Boundary;
import waybill.delivery.Source;

/**
 * Kills the bus over and over under traffic. {@code -Dcrash.seed} repeats a plan of kills, though not the timing of the
 * threads. For a long run:
 *
 * <pre>
 * mvn -Dquick -Pslow -pl app -am verify -Dit.test=CrashIT -Dfailsafe.failIfNoSpecifiedTests=false -Dcrash.kills=500
 * </pre>
 */
@Tag("slow")
class CrashIT {
    private static final long SEED = Long.getLong("crash.seed", new Random().nextLong());
    private static final int KILLS = Integer.getInteger("crash.kills", 30);
    /** With one at each boundary they make a round, and a run goes on until it has died at every boundary. */
    private static final int RANDOM_KILLS_PER_ROUND = 4;

    private static final Set<String> ONLY_IN_LOADS = Set.of(Boundary.STAGED.name(), Boundary.CHUNK_LOADED.name());
    private static final Duration BETWEEN_SENDS = Duration.ofMillis(50);
    /** The client can miss that its broker has died, and by default would wait 30 seconds for an answer. */
    private static final String IMPATIENTLY = "?callTimeout=2000";

    @RegisterExtension
    static final TestExecutionExceptionHandler NAME_THE_SEED = (test, failure) -> {
        throw new AssertionError("With -Dcrash.seed=" + SEED + " -Dcrash.kills=" + KILLS + ": " + failure, failure);
    };

    @TempDir
    Path folder;

    private final Random random = new Random(SEED);
    private final List<Kill> plan = new ArrayList<>();
    private final Set<Boundary> diedAt = EnumSet.noneOf(Boundary.class);
    private int kills;
    private boolean senderGaveUp;
    private Waybill waybill;
    private Traffic traffic;

    @BeforeEach
    void open() {
        waybill = new Waybill(folder);
        traffic = new Traffic(waybill);
    }

    @AfterEach
    void close() {
        waybill.close();
    }

    @Test
    void killsLoseNothingAndDoubleNothing() throws Exception {
        traffic.dropOrders(2_000);
        traffic.dropBatch(3 * Traffic.ORDERS_PER_CHUNK);
        traffic.dropLedger(12 * Traffic.ROWS_PER_CHUNK);
        killInBacklog();
        // Three deaths in a row with one message in hand would rightly park it, so the bus catches up after two.
        while (kills < KILLS || diedAt.size() < Boundary.values().length) {
            killAfterCatchingUp();
            if (random.nextInt(6) == 0) {
                killWhileStarting();
            } else {
                killInBacklog();
            }
        }

        assertNoFaults();
        assertThat(diedAt).containsExactlyInAnyOrder(Boundary.values());
        System.out.printf(
                "Seed %d: %d orders and %d ledger rows came through %d kills.%n",
                SEED, traffic.orders(), traffic.ledgerRows(), kills);
    }

    @Test
    void aLongLedgerThatIsKilledHereAndThereIsNotParked() throws Exception {
        int chunks = 10;
        traffic.dropLedger(chunks * Traffic.ROWS_PER_CHUNK);
        List<Integer> places =
                new ArrayList<>(Stream.iterate(1, n -> n < chunks, n -> n + 1).toList());
        Collections.shuffle(places, random);

        for (int chunk : places.subList(0, 4)) {
            Kill kill = Kill.at(Boundary.STAGED, chunk);
            MortalBus.startDoomed(waybill, kill).assertDiesOf(kill);
        }

        assertNoFaults();
    }

    @Test
    void killsWhileOneBatchCommitsAndTheNextIsRoutedLoseNothingAndDoubleNothing() throws Exception {
        int backlog = 5 * Source.BATCH_MESSAGES / 2;
        for (Kill kill : List.of(Kill.at(Boundary.WRITTEN, 2), Kill.at(Boundary.COMMITTED, 1))) {
            traffic.dropOrders(backlog);
            MortalBus.startDoomed(waybill, kill).assertDiesOf(kill);

            MortalBus bus = MortalBus.start(waybill);
            traffic.awaitHandled(bus.broker());
            bus.doom(kill);
            traffic.queueOrders(backlog);
            feedUntilDead(bus, kill);
            MortalBus next = MortalBus.start(waybill);
            traffic.awaitHandled(next.broker());
            next.kill();
        }

        assertNoFaults();
    }

    private void assertNoFaults() throws Exception {
        assertThat(Reckoning.faults(waybill, traffic, withRequestsAnswered().broker()))
                .isEmpty();
    }

    private MortalBus withRequestsAnswered() throws IOException {
        MortalBus bus = MortalBus.start(waybill);
        Api api = bus.api();
        await().atMost(Waybill.PATIENCE).pollInterval(Duration.ofMillis(1)).until(() -> traffic.post(api));
        return bus;
    }

    private Kill nextKill() {
        if (plan.isEmpty()) {
            planRound();
        }
        return plan.remove(0);
    }

    private void planRound() {
        for (Boundary boundary : Boundary.values()) {
            plan.add(Kill.at(boundary, 1 + random.nextInt(4)));
        }
        for (int i = 0; i < RANDOM_KILLS_PER_ROUND; i++) {
            plan.add(new Kill(Boundary.TAKEN.name(), 1, 1 + random.nextInt(600)));
        }
        Collections.shuffle(plan, random);
    }

    /** The bus is killed while it recovers from the last kill. */
    private void killInBacklog() throws Exception {
        Kill kill = nextKill();
        feedUntilDead(MortalBus.startDoomed(waybill, kill), kill);
    }

    private void killAfterCatchingUp() throws Exception {
        Kill kill = nextKill();
        MortalBus bus = withRequestsAnswered();
        traffic.awaitHandled(bus.broker());
        bus.doom(kill);
        feedUntilDead(bus, kill);
    }

    private void killWhileStarting() throws Exception {
        MortalBus bus = MortalBus.start(waybill);
        assertThat(bus.diesWithin(Duration.ofMillis(random.nextInt(1_500)))).isFalse();
        bus.kill();
        kills++;
    }

    private void feedUntilDead(MortalBus bus, Kill kill) throws Exception {
        // Its own dice, because the number of throws depends on timing and must not change the plan.
        Random dice = new Random(random.nextLong());
        Optional<String> broker = bus.brokerIfStarted();
        senderGaveUp = false;
        if (broker.isPresent()) {
            Api api = bus.apiOnceReady();
            boolean needsLoads = ONLY_IN_LOADS.contains(kill.words());
            // Something large keeps the bus at work until a random moment comes.
            if (needsLoads || kill.delayMillis() > 0 || dice.nextInt(4) == 0) {
                feedLarge(dice);
            }
            await().atMost(Waybill.PATIENCE)
                    .pollInSameThread()
                    .pollInterval(Duration.ofMillis(1))
                    .until(() -> {
                        if (needsLoads && !traffic.isWaiting("ledger") && !isLoading()) {
                            traffic.dropLedger(4 * Traffic.ROWS_PER_CHUNK);
                        }
                        feedSmall(dice, broker.get());
                        traffic.requestOrders(1 + dice.nextInt(16));
                        traffic.post(api);
                        return bus.diesWithin(BETWEEN_SENDS);
                    });
        }
        bus.assertDiesOf(kill);
        kills++;
        if (kill.delayMillis() == 0) {
            diedAt.add(Boundary.valueOf(kill.words()));
        }
    }

    private boolean isLoading() throws Exception {
        return !waybill.sql("select id from waybill_load").isEmpty();
    }

    private void feedLarge(Random dice) throws IOException {
        switch (dice.nextInt(5)) {
            case 0, 1 -> traffic.dropBatch(2 * Traffic.ORDERS_PER_CHUNK);
            case 2, 3 -> traffic.dropLedger(4 * Traffic.ROWS_PER_CHUNK);
            default -> traffic.queueLargeBatch();
        }
    }

    private void feedSmall(Random dice, String broker) throws IOException {
        traffic.dropOrders(1 + dice.nextInt(60));
        traffic.queueOrders(1 + dice.nextInt(60));
        if (dice.nextInt(3) == 0) {
            traffic.dropBadOrder("<PurchaseOrder><Items>");
            traffic.queueBadOrder("<Invoice/>");
        }
        try {
            if (!senderGaveUp) {
                traffic.send(broker + IMPATIENTLY);
            }
        } catch (JMSException diedOrSlow) {
            // Only a restart settles the transaction for sure, so the sender tries again in the bus's next life.
            senderGaveUp = true;
        }
    }
}
