package waybill.app.edi;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import waybill.app.fixtures.Damage;

class EdiFuzzTest {
    private static final Damage DAMAGE = new Damage(
            "\n\r\0 *~>^+:'?09IU\u00C3\u00FF",
            List.of("ISA*", "UNA", "UNB+", "TA1*1~", "GE*0*1~", "UNE+0+1'", "??", "\u00EF\u00BB\u00BF"));

    @Test
    @Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void aDamagedFileGivesSoundPiecesOrAReason() {
        EdiFuzzTarget.SEEDS.forEach(good -> DAMAGE.feed(good, EdiFuzzTarget::fuzzerTestOneInput));
    }
}
