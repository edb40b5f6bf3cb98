package waybill.delivery;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import waybill.delivery.internal.outbox.CourierLane;
import waybill.delivery.record.Event;
import waybill.delivery.record.Wait;
import waybill.delivery.work.OutageException;

class ParkingTest {
    private final List<String> taken = new ArrayList<>();
    private final Set<String> keys = new HashSet<>();
    private Consumer<String> partner = body -> {
        if (body.equals("poison")) {
            throw new OutageException("It answered 500.");
        }
    };
    private Rig rig;
    private CourierLane lane;

    @BeforeEach
    void open(@TempDir Path folder) {
        rig = new Rig(folder);
        lane = new CourierLane(rig.database, rig.clock, new Tally(), "out", new Courier() {
            @Override
            public String send(String key, Parcel.Item item) {
                keys.add(key);
                String body = new String(item.body().bytes(), UTF_8);
                partner.accept(body);
                taken.add(body);
                return null;
            }

            @Override
            public void close() {}
        });
    }

    @AfterEach
    void close() {
        rig.close();
    }

    @Test
    void thoseBehindGoOnAndARetrySendsTheRestUnderItsOldKey() throws Exception {
        rig.offer("a poison", "b").poll(Rig::wordByWord);
        lane.relayOnce();
        assertThatThrownBy(lane::relayOnce).hasMessage("It answered 500.");
        assertThatThrownBy(() -> Parking.discard(rig.database, List.of(1L), event()))
                .hasMessageContaining("park it first");

        Parking.park(rig.database, 1, event());
        lane.relayOnce();
        assertThat(rig.states()).containsExactly("a poison:parked", "b:delivered");
        assertThat(rig.messages.find(1).orElseThrow().reason())
                .contains("parked by tester on its way to out", "answered 500");

        partner = body -> {};
        rig.parking(Rig::wordByWord).retry(List.of(1L), new Parking.Retry("tester", null, false));
        lane.relayOnce();
        assertThat(rig.states()).containsExactly("a poison:delivered", "b:delivered");
        assertThat(taken).containsExactly("a", "b", "poison");
        assertThat(keys).hasSize(3);
    }

    @Test
    void aSendThatArrivesWhileItIsParkedIsDelivered() throws Exception {
        rig.offer("a").poll(Rig::wordByWord);
        partner = body -> Parking.park(rig.database, 1, event());
        lane.relayOnce();
        assertThat(rig.states()).containsExactly("a:delivered");
        assertThatThrownBy(() -> Parking.park(rig.database, 1, event()))
                .hasMessageContaining("is delivered, and has no send");
    }

    @Test
    void theSendOfADiscardedMessageIsGivenUp() throws Exception {
        rig.offer("poison").poll(handling -> {
            Rig.wordByWord(handling);
            handling.pause(new Wait("out", "1", null, "direct:next", null, null, null, Map.of()), Body.EMPTY);
        });
        Parking.discard(rig.database, List.of(1L), event());
        Parking.park(rig.database, 1, event());
        assertThat(lane.relayOnce()).isFalse();
        assertThat(rig.states()).containsExactly("poison:discarded");
    }

    @Test
    void aParcelForAQueueIsHeldOnlyWhole() throws Exception {
        Router toQueue = handling -> handling.addSend(new Send("queue:q", Map.of(), handling.body()));
        rig.offer("a", "b").poll(toQueue);
        rig.offer("alone").poll(toQueue);
        assertThatThrownBy(() -> Parking.park(rig.database, 1, event())).hasMessageContaining("together with others");
        Parking.park(rig.database, 3, event());
        assertThat(rig.states()).containsExactly("a:pending", "b:pending", "alone:parked");
    }

    private Event event() {
        return new Event(rig.clock.instant(), "tester", "parked", "");
    }
}
