package waybill.app.crashes;

import static org.assertj.core.api.Assertions.assertThat;
import static waybill.app.fixtures.Interchanges.acknowledgementsIn;
import static waybill.app.fixtures.Interchanges.x12;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import waybill.app.fixtures.Waybill;
import waybill.delivery.Boundary;

@Tag("slow")
class ControlNumbersIT {
    @Test
    void noKillRepeatsOrSkipsAControlNumber(@TempDir Path folder) throws Exception {
        List<Boundary> kills = List.of(Boundary.WRITTEN, Boundary.COMMITTED, Boundary.SENT);
        try (Waybill waybill = new Waybill(folder)) {
            waybill.run("init");
            int sent = 0;
            for (Boundary boundary : kills) {
                for (int file = 0; file < 3; file++) {
                    sent++;
                    waybill.drop("orders/" + sent + ".edi", x12(100 + sent, "A" + sent));
                }
                Kill kill = Kill.at(boundary, 1);
                MortalBus.startDoomed(waybill, kill).assertDiesOf(kill);
            }
            assertThat(waybill.run("run", "--drain").exit()).isZero();

            List<String> answers = acknowledgementsIn(waybill.home);
            List<Integer> all = IntStream.rangeClosed(1, sent).boxed().toList();
            assertThat(answers).map(text -> numberAfter("IEA*1*", text)).containsExactlyInAnyOrderElementsOf(all);
            assertThat(answers).map(text -> numberAfter("GE*1*", text)).containsExactlyInAnyOrderElementsOf(all);
            assertThat(answers)
                    .map(text -> numberAfter("AK1*PO*", text) - 100)
                    .containsExactlyInAnyOrderElementsOf(all);
            assertThat(waybill.sql("select count(*) from purchase_order")).containsExactly(String.valueOf(sent));
        }
    }

    private static int numberAfter(String start, String text) {
        int at = text.indexOf(start) + start.length();
        return Integer.parseInt(text.substring(at, text.indexOf('~', at)));
    }
}
