package waybill.delivery;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import waybill.delivery.record.Trace;
import waybill.delivery.record.Wait;
import waybill.delivery.work.OutageException;

class ResumerTest {
    private static final int MANY = 150_000;
    private static final Wait NO_TIME = new Wait("nap", "k", 0L, "direct:next", "direct:next", null, null, Map.of());

    private Rig rig;

    @BeforeEach
    void pauseTwoMessagesThatHaveWrittenARow(@TempDir Path folder) throws Exception {
        rig = new Rig(folder);
        rig.offer("large", "small").poll(handling -> {
            Rig.wordByWord(handling);
            handling.pause(NO_TIME, handling.body());
        });
    }

    @AfterEach
    void close() {
        rig.close();
    }

    @Test
    void whatALegStagedBeforeAnOutageIsNotLoaded() {
        Resumer duringOutage = resumer(rig.clock, handling -> {
            if (addRowsIfLarge(handling, "last")) {
                handling.failBatch(new OutageException("The look-up is down."));
            }
        });
        assertThatThrownBy(duringOutage::resumeOnce).hasMessage("The look-up is down.");
        rig.finishLoads();
        assertThat(rig.number("select count(*) from rows")).isEqualTo(2);

        resumer(Clock.offset(rig.clock, Duration.ofMinutes(1)), handling -> addRowsIfLarge(handling, "last"))
                .resumeOnce();
        rig.finishLoads();
        assertThat(rig.number("select count(*) from rows")).isEqualTo(2 + MANY + 1);
    }

    @Test
    void aLargeLegThatATableRefusesLeavesWhatCameBeforeTheWait() throws Exception {
        resumer(rig.clock, handling -> addRowsIfLarge(handling, "refused")).resumeOnce();
        rig.finishLoads();
        assertThat(rig.states()).containsExactly("large:parked", "small:pending");
        assertThat(rig.number("select count(*) from rows")).isEqualTo(2);

        rig.parking(handling -> addRowsIfLarge(handling, "last"))
                .retry(List.of(1L), new Parking.Retry("tester", null, false));
        rig.finishLoads();
        rig.relay(() -> {});
        assertThat(rig.states()).containsExactly("large:delivered", "small:delivered");
        assertThat(rig.messages.story(1).orElseThrow().trace().tables())
                .extracting(Trace.TableTotals::rows)
                .containsExactly(1L, MANY + 1L);
        assertThat(rig.number("select count(*) from rows")).isEqualTo(2 + MANY + 1);
    }

    private Resumer resumer(Clock clock, Router router) {
        return new Resumer(
                rig.database,
                new StoredBodies(rig.database, rig.folder),
                rig.path,
                route -> Optional.of(router),
                Set::of,
                clock);
    }

    private static boolean addRowsIfLarge(Handling handling, String lastName) {
        boolean large = handling.name().equals("large");
        for (int i = 0; large && i <= MANY; i++) {
            handling.addRow(Rig.ROWS, new Object[] {i < MANY ? "row" : lastName, BigDecimal.ONE});
        }
        return large;
    }
}
