package waybill.delivery.internal.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import waybill.delivery.Source;

class CrashCountsTest {
    private final ByteBuffer ring = ByteBuffer.allocate(CrashCounts.SIZE);

    @Test
    void aWholeBatchOfKillersIsRememberedHoweverManyCameBefore() {
        int last = 10 * Source.BATCH_MESSAGES;
        CrashCounts suspects = afterRestart();
        for (long message = 1; message <= last; message++) {
            suspects.charge(message, 0);
            suspects.charge(message, 0);
        }

        assertThat(LongStream.range(0, Source.BATCH_MESSAGES)
                        .map(back -> last - back)
                        .map(afterRestart()::deaths))
                .containsOnly(2L);
        assertThat(afterRestart().deaths(1)).isZero();
    }

    @Test
    void deathsAddUpOnlyAtTheSamePlace() {
        afterRestart().charge(1, 5);
        afterRestart().charge(1, 5);
        assertThat(afterRestart().deaths(1)).isEqualTo(2);

        afterRestart().charge(1, 6);
        assertThat(afterRestart().deaths(1)).isEqualTo(1);
    }

    @Test
    void aBystanderIsAcquittedAndTheKillerIsNot() {
        afterRestart().charge(1, 0);
        afterRestart().charge(2, 0);

        afterRestart().acquit(2);

        assertThat(afterRestart().deaths(1)).isEqualTo(1);
        assertThat(afterRestart().deaths(2)).isZero();
    }

    private CrashCounts afterRestart() {
        return new CrashCounts(ring);
    }
}
