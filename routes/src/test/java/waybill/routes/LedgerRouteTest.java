package waybill.routes;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import waybill.delivery.DryRun;
import waybill.delivery.record.MessageState;
import waybill.delivery.record.Trace;

class LedgerRouteTest {
    private static final String GOOD = "02/22/09,Person1,0087,02/22/09, offertery ,\"$1,234.56\",$0.00,a note\n";
    private static final String BAD = "02/22/09,Person1,1,02/22/09,Cash,abc,$0.00,\n";
    private static final RouteSet ROUTES = TestRoutes.shipped();

    @AfterAll
    static void close() {
        ROUTES.close();
    }

    @Test
    void everyRowIsWrittenFilteredOrRejected() {
        DryRun.Result file = TestRoutes.run(
                ROUTES, "ledger", GOOD + GOOD + BAD + "02/22/09,P,1,,Cash,-$5.00,,\n02/30/09,P,1,,Cash,$5.00,,\n");

        assertThat(file.trace().file())
                .isEqualTo(new Trace.TableFile(
                        5,
                        2,
                        1,
                        2,
                        0,
                        Map.of("depositAmount", new BigDecimal("2469.12"), "paymentAmount", new BigDecimal("0.00"))));
        assertThat(file.rows().get("ledger"))
                .hasSize(2)
                .first()
                .satisfies(row -> assertThat(row.values())
                        .containsExactly(
                                LocalDate.of(2009, 2, 22),
                                "Person1",
                                "0087",
                                LocalDate.of(2009, 2, 22),
                                "OFFERTERY",
                                new BigDecimal("1234.56"),
                                new BigDecimal("0.00"),
                                "a note"));
        assertThat(file.parts()).extracting(DryRun.Result::name).containsExactly("input:3", "input:5");
        assertThat(file.parts().get(0).reason()).startsWith("line 3: depositAmount \"abc\"");
    }

    @Test
    void theEleventhBadRowParksTheFile() {
        DryRun.Result ten = TestRoutes.run(ROUTES, "ledger", GOOD + BAD.repeat(10));
        DryRun.Result eleven = TestRoutes.run(ROUTES, "ledger", GOOD + BAD.repeat(11));

        assertThat(ten.parts()).hasSize(10);
        assertThat(eleven.state()).isEqualTo(MessageState.PARKED);
        assertThat(eleven.rows()).isEmpty();
        assertThat(eleven.parts()).isEmpty();
    }
}
