package waybill.app.statements;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import waybill.app.fixtures.BankFile;
import waybill.app.fixtures.Waybill;

/** The bus has a heap of 256 MB. */
@Tag("slow")
class LargeStatementIT {
    @ParameterizedTest
    @EnumSource(BankFile.class)
    void twoHundredThousandEntriesLoadAndThenOnlyTheNewOnes(BankFile format, @TempDir Path folder) throws Exception {
        List<BankFile.Entry> history = BankFile.deposits(200_100);
        try (Waybill waybill = new Waybill(folder)) {
            for (int size : new int[] {200_000, 200_100}) {
                waybill.drop("statements/main/" + size + ".txt", format.write("main", history.subList(0, size)));

                assertThat(waybill.run("run", "--drain").out()).isEqualTo("statements: 1 delivered\n");
                assertThat(waybill.sql("select count(*), cast(sum(amount) as integer) from statement_entry"))
                        .containsExactly(size + "|" + size * 5 / 4);
            }
            assertThat(waybill.run("audit").exit()).isZero();
        }
    }
}
