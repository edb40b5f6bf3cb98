package waybill.routes;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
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

    @ParameterizedTest
    @ValueSource(ints = {1, 10, 11})
    void aFileWithNoGoodRowIsParkedWhole(int rows) {
        assertParkedWhole(TestRoutes.run(ROUTES, "ledger", BAD.repeat(rows)), "line 1: depositAmount \"abc\"");
    }

    @Test
    void aFilteredRowDoesNotMakeABadFileDelivered() {
        String filtered = "02/22/09,P,1,,Cash,-$5.00,,\n";

        assertParkedWhole(TestRoutes.run(ROUTES, "ledger", filtered + BAD), "line 2: depositAmount");
        assertThat(TestRoutes.run(ROUTES, "ledger", filtered).state()).isEqualTo(MessageState.FILTERED);
    }

    @Test
    void aFileWhoseRowsAllFailInASplitIsParkedWhole(@TempDir Path home) throws IOException {
        TestRoutes.write(home, "formats/sums.yaml", "columns: {name: {}, sum: {type: amount}}");
        try (RouteSet routes = TestRoutes.withSteps(home, """
                - to: records:sums
                - split:
                    simple: ${body}
                    steps:
                      - validate: {xpath: "/record/sum > 0"}
                      - to: queue:sums
                """)) {
            assertParkedWhole(TestRoutes.run(routes, "test", "name,sum\na,-1\nb,-2\n"), "line 3: ");
            assertParkedWhole(TestRoutes.run(routes, "test", "name,sum\na,-1\nb,abc\n"), "2 bad rows");
            assertParkedWhole(TestRoutes.run(routes, "test", "name,sum\n" + "a,-1\n".repeat(11)), "more than 10");

            DryRun.Result oneGood = TestRoutes.run(routes, "test", "name,sum\na,-1\nb,2\n");
            assertThat(oneGood.state()).isEqualTo(MessageState.DELIVERED);
            assertThat(oneGood.parts()).hasSize(1);
        }
    }

    private static void assertParkedWhole(DryRun.Result file, String reason) {
        assertThat(file.state()).isEqualTo(MessageState.PARKED);
        assertThat(file.reason()).contains(reason).doesNotContain("the rest of the file is loaded");
        assertThat(file.parts()).isEmpty();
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
