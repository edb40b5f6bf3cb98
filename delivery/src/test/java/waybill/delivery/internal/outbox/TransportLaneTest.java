package waybill.delivery.internal.outbox;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import waybill.delivery.Parcel;
import waybill.delivery.Rig;
import waybill.delivery.Transport;
import waybill.delivery.record.Event;
import waybill.delivery.work.OutageException;

class TransportLaneTest {
    private final List<Parcel> sent = new ArrayList<>();
    private final List<Parcel> forgotten = new ArrayList<>();
    private int room = Integer.MAX_VALUE;
    private Rig rig;
    private TransportLane lane;

    @BeforeEach
    void queueTwoParcels(@TempDir Path folder) throws Exception {
        rig = new Rig(folder);
        rig.offer("a b").poll(Rig::wordByWord);
        rig.offer("c").poll(Rig::wordByWord);
        lane = new TransportLane(rig.database, rig.clock, "out", new Transport() {
            @Override
            public void send(List<Parcel> parcels) {
                if (parcels.size() > room) {
                    throw new OutageException("It is full.");
                }
                sent.addAll(parcels);
            }

            @Override
            public void forget(List<Parcel> parcels) {
                forgotten.addAll(parcels);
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
    void aFailedSendIsInEachStoryOnce() {
        room = 0;
        assertThatThrownBy(lane::relayOnce).hasMessage("It is full.");
        assertThatThrownBy(lane::relayOnce).hasMessage("It is full.");

        for (long id : List.of(1L, 2L)) {
            assertThat(rig.messages.story(id).orElseThrow().events())
                    .containsExactly(new Event(rig.clock.instant(), Event.BUS, "send failed", "out: It is full."));
        }
    }

    @Test
    void aTargetWithLittleRoomGetsFewerParcelsAtATime() throws Exception {
        room = 1;
        assertThatThrownBy(lane::relayOnce).hasMessage("It is full.");

        lane.relayOnce();
        assertThat(rig.states()).containsExactly("a b:delivered", "c:pending");
        lane.relayOnce();
        assertThat(rig.states()).containsExactly("a b:delivered", "c:delivered");
    }

    @Test
    void whatHasArrivedIsNeitherSentAgainNorForgottenWhileTheDatabaseFails() throws Exception {
        rig.database.change(sql -> sql.execute(
                "create trigger down before delete on waybill_outbox begin select raise(abort, 'down'); end"));
        assertThatThrownBy(lane::relayOnce).isInstanceOf(OutageException.class);
        assertThat(forgotten).isEmpty();
        rig.database.change(sql -> sql.execute("drop trigger down"));

        lane.relayOnce();

        assertThat(sent).hasSize(2);
        assertThat(forgotten).hasSize(2);
        assertThat(rig.states()).containsExactly("a b:delivered", "c:delivered");
    }
}
