package waybill.app.commands;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.sql.SQLException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import waybill.app.fixtures.Homes;
import waybill.app.fixtures.InProcess;

class RepeatedRowsTest {
    private static final String A = Homes.ledgerRow(1, "$1.00");
    private static final String B = Homes.ledgerRow(2, "$2.00");
    private static final String C = Homes.ledgerRow(3, "$4.00");

    private InProcess waybill;

    @BeforeEach
    void makeHome(@TempDir Path home) {
        waybill = new InProcess(home);
    }

    @Test
    void aCorrectedLedgerThatIsDroppedAgainDoesNotDoubleItsGoodRows() throws Exception {
        waybill.drop("ledger/1.csv", A + A + B + Homes.ledgerRow(3, "four"));
        waybill.drop("ledger/2.csv", A + A + B + C + A);
        waybill.drain();
        String second = waybill.idOf("2.csv");
        assertThat(waybill.run("show", second).out())
                .contains("parked", "3 of its 5 rows were loaded by message 1", "--new-rows");
        assertThat(sum()).isEqualTo("3|4");

        assertThat(waybill.run("retry", second, "--new-rows").exit()).isZero();
        assertThat(sum()).isEqualTo("5|9");
        assertThat(waybill.run("show", second).out())
                .contains("5 read = 2 written + 3 repeated + 0 filtered + 0 rejected", "depositAmount 5.00");

        waybill.drop("ledger/3.csv", B + C);
        waybill.drain();
        assertThat(waybill.run("retry", waybill.idOf("3.csv"), "--new-rows").out())
                .contains("filtered", "loaded before");
        assertThat(waybill.run("retry", waybill.idOf("3.csv"), "--all-rows").exit())
                .isZero();
        assertThat(sum()).isEqualTo("7|15");
        assertThat(waybill.run("audit").out()).contains("The audit agrees");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "to: 'table:ledger'}, {split: {simple: '${body}', steps: [to: 'folder:out']}",
                "split: {simple: '${body}', steps: [to: 'table:ledger', to: 'folder:out']}"
            })
    void onlyNewRowsGoOnAfterTheTable(String steps) throws Exception {
        waybill.run("init");
        waybill.write(
                "config/routes/ledger.yaml",
                "- route: {id: ledger, from: {uri: 'inbox:ledger', steps: [to: 'records:ledger', {" + steps + "}]}}");
        waybill.drop("ledger/1.csv", A + B);
        waybill.drop("ledger/2.csv", B + A + C);
        waybill.drain();
        assertThat(waybill.states()).containsExactly("1.csv|delivered", "2.csv|parked");
        waybill.run("retry", "2", "--new-rows");
        assertThat(waybill.run("show", "2").out()).contains("3 read = 1 written + 2 repeated + 0 filtered");
        assertThat(waybill.home.resolve("outbox/out").toFile().list()).hasSize(3);
    }

    private String sum() throws SQLException {
        return waybill.sql("select count(*), sum(dpst_amt) from ledger").get(0);
    }
}
