package waybill.delivery;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Semaphore;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import waybill.delivery.work.Health;

@Timeout(120)
class RelayTest {
    @Test
    void idleLanesBeyondSixteenAreClosedAndOpenAgainWhenNeeded(@TempDir Path folder) throws Exception {
        List<String> arrived = new CopyOnWriteArrayList<>();
        Semaphore closed = new Semaphore(0);
        Router toFortyQueues = handling -> IntStream.range(0, 40)
                .forEach(queue -> handling.addSend(new Send("queue:" + queue, Map.of(), Body.EMPTY)));
        try (Rig rig = new Rig(folder)) {
            Relay relay =
                    new Relay(rig.database, rig.clock, new Health(rig.clock), new Tally(), target -> new Transport() {
                        @Override
                        public void send(List<Parcel> parcels) {
                            parcels.forEach(parcel -> arrived.add(target));
                        }

                        @Override
                        public void close() {
                            closed.release();
                        }
                    });
            rig.offer("a").poll(toFortyQueues);
            relay.start();
            closed.acquire(40 - 16);
            rig.offer("b").poll(toFortyQueues);
            while (!relay.isEmpty()) {
                Thread.sleep(20);
            }
            relay.stop(Duration.ofSeconds(5));
            assertThat(arrived).hasSize(80);
            assertThat(rig.states()).containsExactly("a:delivered", "b:delivered");
        }
    }
}
