package waybill.delivery;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.Semaphore;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(60)
class IntakeTest {
    @Test
    void aStopThatTimesOutClosesTheSourceOnceItsBatchHasEnded(@TempDir Path folder) throws Exception {
        Semaphore inRoute = new Semaphore(0);
        Semaphore mayEnd = new Semaphore(0);
        try (Rig rig = new Rig(folder)) {
            Intake<Rig.Note> intake = rig.offer("slow").intake(handling -> {
                inRoute.release();
                mayEnd.acquireUninterruptibly();
            });
            intake.start(Duration.ofMillis(10));
            inRoute.acquire();
            intake.stop(Duration.ZERO);
            assertThat(rig.sourceClosed.getCount()).isOne();
            mayEnd.release();
            rig.sourceClosed.await();
            assertThat(rig.states()).containsExactly("slow:filtered");
        }
    }
}
