package waybill.delivery.work;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class WorkerTest {
    private static final Duration LONG = Duration.ofHours(1);

    private final Health health = new Health(Clock.systemUTC());

    @Test
    void theBackOffDoublesUpToFiveSeconds() {
        assertThat(IntStream.of(1, 2, 3, 6, 7, 64, Integer.MAX_VALUE)
                        .mapToObj(failures -> Worker.backOffMillis(failures, false)))
                .containsExactly(100L, 200L, 400L, 3_200L, 5_000L, 5_000L, 5_000L);
    }

    @Test
    void aFailureIsReportedUntilAStepSucceeds() throws Exception {
        List<List<String>> seen = new CopyOnWriteArrayList<>();
        CountDownLatch done = new CountDownLatch(4);
        Worker.Step step = () -> {
            seen.add(health.troubles().stream().map(Health.Trouble::cause).toList());
            done.countDown();
            return switch (seen.size()) {
                case 1 -> throw new OutageException("It is down.");
                case 2 -> throw new OutOfMemoryError("No room");
                default -> seen.size() == 3;
            };
        };
        Worker worker = new Worker("part", step, LONG, health).start();

        done.await();

        assertThat(worker.stop(LONG)).isTrue();
        assertThat(seen).containsExactly(List.of(), List.of("It is down."), List.of("No room."), List.of());
    }

    @Test
    void aBugIsNamedAsOneHoweverItIsWrappedAndIsTriedEverMoreRarely() throws Exception {
        CountDownLatch tries = new CountDownLatch(2);
        Worker.Step step = () -> {
            tries.countDown();
            throw new OutageException("The broker failed.", new NullPointerException());
        };
        Worker worker = new Worker("part", step, LONG, health).start();
        tries.await();
        assertThat(health.troubles())
                .singleElement()
                .extracting(Health.Trouble::cause)
                .asString()
                .contains("no outage: NullPointerException at ", "WorkerTest.java");
        worker.stop(LONG);
        assertThat(Worker.backOffMillis(64, true)).isEqualTo(300_000);
        assertThat(Bugs.in(new OutageException("It is down.", new IllegalStateException("closed"))))
                .isEmpty();
    }

    @Test
    void aWorkerThatKeepsFailingStopsAndLeavesNoTrouble() throws Exception {
        CountDownLatch tries = new CountDownLatch(2);
        Worker.Step step = () -> {
            tries.countDown();
            throw new OutageException("It is down.");
        };
        Worker worker = new Worker("part", step, LONG, health).start();
        tries.await();
        assertThat(health.troubles()).hasSize(1);

        assertThat(worker.stop(LONG)).isTrue();
        assertThat(health.troubles()).isEmpty();
    }
}
