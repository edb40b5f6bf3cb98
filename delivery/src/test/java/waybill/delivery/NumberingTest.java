package waybill.delivery;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NumberingTest {
    @Test
    void onlyAMessageThatIsCommittedTakesANumberAndAllItsSendsShareIt(@TempDir Path folder) throws Exception {
        Router numbered = handling -> {
            String number = handling.nextNumber("partner", 3);
            handling.nextNumber("partner", 3);
            String word = new String(handling.body().bytes(), UTF_8);
            handling.addRow(Rig.ROWS, new Object[] {word, BigDecimal.ONE});
            handling.addSend(new Send("out", Map.of("name", "ack-" + number), Body.of(word + number)));
            handling.addSend(new Send("out", Map.of(), Body.of("copy" + number)));
            if (word.equals("bad")) {
                handling.park("It is bad.", null);
            }
        };
        try (Rig rig = new Rig(folder)) {
            rig.offer("a", "bad", "refused", "é").poll(numbered);
            rig.restart();
            rig.offer("c").poll(numbered);
            rig.relay(() -> {});

            List<Parcel.Item> sent = rig.received.stream()
                    .flatMap(parcel -> parcel.items().stream())
                    .toList();
            assertThat(sent)
                    .extracting(item -> new String(item.body().bytes(), UTF_8))
                    .containsExactly("a001", "copy001", "é002", "copy002", "c003", "copy003");
            assertThat(sent.get(2).headers()).isEqualTo(Map.of("name", "ack-002"));
        }
    }

    @Test
    void aRowCannotHoldAPlaceholder(@TempDir Path folder) {
        try (Rig rig = new Rig(folder)) {
            assertThatThrownBy(() -> rig.offer("a")
                            .poll(handling -> handling.addRow(
                                    Rig.ROWS, new Object[] {handling.nextNumber("partner", 0), BigDecimal.ONE})))
                    .hasMessageContaining("A row cannot hold a number that is taken only at the commit");
        }
    }
}
