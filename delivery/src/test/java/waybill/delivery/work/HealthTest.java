package waybill.delivery.work;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Clock;
import java.time.Instant;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class HealthTest {
    private static final Instant NOW = Instant.EPOCH;
    private static final Instant LATER = NOW.plus(Announcements.QUIET).plusSeconds(1);

    private final Health health = new Health(Clock.systemUTC());
    private final Announcements log = new Announcements();

    @Test
    void aTroubleKeepsItsBeginningWhenItsCauseChanges() {
        health.report("part", "Down.");
        Instant since = health.troubles().get(0).since();
        health.report("part", "Full.");

        assertThat(health.troubles()).containsExactly(new Health.Trouble("part", "Full.", since, true));
    }

    @Test
    void onlyAHoldStopsTheIntake() {
        health.report("broker", "Down.");
        assertThat(health.intakeHold()).isEmpty();
        health.holdIntake("disk", "Full.");
        assertThat(health.intakeHold()).contains("Full.");
        health.clear("disk");
        assertThat(health.intakeHold()).isEmpty();
    }

    @Test
    void aCauseIsToldOnceAndEndsWithItsLastPart() {
        assertThat(log.begin("one", "Down.", NOW)).isTrue();
        assertThat(log.begin("other", "Down.", NOW)).isFalse();
        assertThat(log.begin("one", "Down.", LATER)).isFalse();
        assertThat(log.end("one")).isFalse();
        assertThat(log.end("other")).isTrue();
    }

    @Test
    void aCauseThatComesBackAtOnceIsToldOnlyIfItLasts() {
        log.begin("part", "Full.", NOW);
        log.end("part");

        assertThat(log.begin("part", "Full.", NOW)).isFalse();
        assertThat(log.end("part")).isFalse();
        assertThat(log.begin("part", "Full.", NOW)).isFalse();
        assertThat(log.begin("part", "Full.", LATER)).isTrue();
    }

    @Test
    void aCauseThatIsNewAtEveryTryIsNoFlood() {
        assertThat(IntStream.range(0, 100).filter(i -> log.begin("part", "File " + i, NOW)))
                .hasSize(Announcements.MOST_CAUSES_PER_PART);
    }
}
