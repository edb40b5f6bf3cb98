package waybill.app.crashes;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.jms.JMSException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.extension.TestExecutionExceptionHandler;
import org.junit.jupiter.api.io.TempDir;
import waybill.app.fixtures.Waybill;
import waybill.delivery.Boundary;
import waybill.delivery.Source;

/** Kills that the {@link Campaign} is unlikely to hit upon. {@code -Dcrash.seed} repeats their places. */
@Tag("slow")
class CrashIT {
    private static final long SEED = Long.getLong("crash.seed", new Random().nextLong());
    private static final Duration BETWEEN_SENDS = Duration.ofMillis(50);
    /** The client can miss that its broker has died, and by default would wait 30 seconds for an answer. */
    private static final String IMPATIENTLY = "?callTimeout=2000";

    @RegisterExtension
    static final TestExecutionExceptionHandler NAME_THE_SEED = (test, failure) -> {
        throw new AssertionError("With -Dcrash.seed=" + SEED + ": " + failure, failure);
    };

    @TempDir
    Path folder;

    private final Random random = new Random(SEED);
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
            sendUntilDead(bus, kill);
            MortalBus next = MortalBus.start(waybill);
            traffic.awaitHandled(next.broker());
            next.kill();
        }

        assertNoFaults();
    }

    private void assertNoFaults() throws Exception {
        assertThat(Reckoning.faults(waybill, traffic, MortalBus.start(waybill).broker()))
                .isEmpty();
    }

    private void sendUntilDead(MortalBus bus, Kill kill) throws Exception {
        try {
            do {
                traffic.send(bus.brokerOnceReady() + IMPATIENTLY);
                traffic.queueOrders(30);
            } while (!bus.diesWithin(BETWEEN_SENDS));
        } catch (JMSException diedOrSlow) {
            // Only a restart settles the transaction for sure, so the sender tries again in the bus's next life.
        }
        bus.assertDiesOf(kill);
    }
}
