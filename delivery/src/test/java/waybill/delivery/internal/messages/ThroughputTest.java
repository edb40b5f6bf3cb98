package waybill.delivery.internal.messages;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import waybill.delivery.Rig;
import waybill.delivery.internal.ParkCause;
import waybill.delivery.internal.effects.MessageIdentity;
import waybill.delivery.internal.effects.Outcome;
import waybill.delivery.record.MessageRecord;
import waybill.delivery.record.MessageState;
import waybill.delivery.record.Origin;

/** Messages 1 and 2 are pending, and 3 is parked. */
class ThroughputTest {
    private Rig rig;
    private Instant now;

    @BeforeEach
    void recordThree(@TempDir Path folder) throws Exception {
        rig = new Rig(folder);
        now = rig.clock.instant();
        rig.offer("a", "b", "bad").poll(Rig::wordByWord);
    }

    @AfterEach
    void close() {
        rig.close();
    }

    @Test
    void aRetryNeitherCountsAgainNorTakesTheFailureBack() {
        rerun(3, MessageState.PARKED);
        rerun(3, MessageState.DELIVERED);
        assertThat(slots()).containsExactly("03:04:05 3 1");
    }

    @Test
    void aLaterRefusalCountsOnceWhenItHappens() {
        for (int again = 0; again < 2; again++) {
            rig.database.change(sql -> new MessageStates(sql, now.plusSeconds(61))
                    .hold(1, ParkCause.PARTNER_REFUSED, "Refused.", "call:a"));
        }
        assertThat(slots()).containsExactly("03:04:05 3 1", "03:05:05 0 1");
    }

    @Test
    void aTransactionThatFailsCountsNothing() {
        assertThatThrownBy(() -> rig.database.change(sql -> {
                    new MessageStates(sql, now).hold(1, ParkCause.PARTNER_REFUSED, "Refused.", "call:a");
                    throw new SQLException("The disk is full");
                }))
                .hasMessageContaining("full");
        assertThat(slots()).containsExactly("03:04:05 3 1");
    }

    @Test
    void theCountsOutliveTheMessages() {
        rig.database.change(sql -> new MessageStates(sql, now).forget(List.of(1L, 2L, 3L)));
        assertThat(slots()).containsExactly("03:04:05 3 1");
    }

    @Test
    void slotsOfMoreThanAnHourAgoJoinTheirQuarter() {
        rig.database.change(sql ->
                new MessageStates(sql, now.plusSeconds(600)).hold(1, ParkCause.PARTNER_REFUSED, "Refused.", "call:a"));
        Throughput.coarsen(rig.database, now.plus(Duration.ofMinutes(61)));
        assertThat(slots()).containsExactly("03:00:00 3 1", "03:14:05 0 1");
        Throughput.coarsen(rig.database, now.plus(Duration.ofHours(2)));
        assertThat(slots()).containsExactly("03:00:00 3 2");
    }

    private void rerun(long id, MessageState state) {
        MessageRecord message = rig.messages.find(id).orElseThrow();
        Origin origin = rig.messages.story(id).orElseThrow().trace().origin().withFingerprint(null);
        rig.database.change(sql -> {
            MessageStates states = new MessageStates(sql, now.plusSeconds(60));
            assertThat(states.removeForRerun(message)).isTrue();
            states.record(
                    List.of(Outcome.unrouted(
                            MessageIdentity.of(message, null, null, message.attempts() + 1), state, "", origin, null)),
                    new TraceTexts(List.of()));
        });
    }

    private List<String> slots() {
        return Throughput.between(rig.database, Instant.EPOCH, now.plus(Duration.ofDays(1))).stream()
                .map(slot -> slot.at().toString().substring(11, 19) + " " + slot.handled() + " " + slot.parked())
                .toList();
    }
}
