package waybill.app.statements;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import waybill.app.fixtures.BankFile;
import waybill.app.fixtures.InProcess;

class StatementsRouteTest {
    private static final List<BankFile.Entry> HISTORY = BankFile.deposits(6);

    private InProcess waybill;

    @BeforeEach
    void makeHome(@TempDir Path home) {
        waybill = new InProcess(home);
    }

    @Test
    void aFileThatDoesNotBalanceIsParkedForThatBeforeAnyDoubtAndLoadsOnRequest() throws Exception {
        waybill.drop("statements/1.ofx", BankFile.OFX.write("main", HISTORY.subList(0, 2)));
        waybill.drop("statements/2.sta", mt940(0, 3).replace("Deposit", "Cash").replace("EUR3,75", "EUR4,00"));
        waybill.drain();
        assertThat(waybill.run("show", "2").out())
                .contains("parked", "line 11: ", "a difference of 0.25 EUR", "retry 2 --all-rows")
                .doesNotContain("were loaded by");
        assertThat(waybill.run("retry", "2").out()).contains("does not balance");

        assertThat(waybill.run("retry", "2", "--all-rows").exit()).isZero();
        assertThat(waybill.sql("select count(*) from statement_entry")).containsExactly("5");
        assertThat(waybill.sql("select format, balanced from bank_statement order by id"))
                .containsExactly("ofx|unknown", "mt940|no");
    }

    @Test
    void onlyEntriesAreCountedAndEachCurrencyHasItsSum() throws Exception {
        String dollars = BankFile.MT940.write("other", HISTORY.subList(0, 1)).replace("EUR", "USD");
        String pending = BankFile.CAMT.write("third", HISTORY.subList(0, 1)).replace("BOOK", "PDNG");
        waybill.drop("statements/1.sta", mt940(0, 2));
        waybill.drop("statements/2.sta", mt940(0, 2) + mt940(2, 5) + dollars);
        waybill.drop("statements/3.sta", mt940(2, 5).replace(":20:1", ":20:again"));
        waybill.drop("statements/4.xml", pending.replaceAll("(CLBD.*?)1\\.25", "$10.00"));
        waybill.drain();

        assertThat(waybill.states())
                .containsExactly("1.sta|delivered", "2.sta|delivered", "3.sta|filtered", "4.xml|delivered");
        assertThat(waybill.run("show", "2").out())
                .contains("6 read = 4 written + 2 repeated + 0 filtered", "amount EUR 3.75, amount USD 1.25");
        assertThat(waybill.run("show", "4").out()).contains("1 read = 0 written + 1 filtered", "1 entry is pending");
        assertThat(waybill.sql("select account, entries from bank_statement order by id"))
                .containsExactly("main|2", "main|3", "other|1", "third|0");
        assertThat(waybill.run("audit").out()).contains("The audit agrees");
    }

    @Test
    void aSplitAfterTheTableRoutesOnlyNewEntries() throws Exception {
        waybill.run("init");
        String steps =
                Files.readString(Path.of("../docs/statements.md")).replaceFirst("(?s).*?```yaml\n(.*?)```.*", "$1");
        waybill.write(
                "config/routes/statements.yaml",
                "- from:\n    uri: inbox:statements\n    steps:\n"
                        + steps.replace("queue:", "folder:")
                                .replace("10000", "1")
                                .indent(6));
        waybill.drop("statements/1.sta", mt940(0, 2));
        waybill.drop("statements/2.sta", mt940(1, 3));
        waybill.drain();

        assertThat(waybill.home.resolve("outbox/large.payments").toFile().listFiles(File::isFile))
                .extracting(file -> Files.readString(file.toPath()).replaceFirst(".*<balance>(.*)</balance>.*", "$1"))
                .containsExactlyInAnyOrder("1.25", "2.50", "3.75");
        assertThat(waybill.run("show", "2").out()).contains("2 read = 1 written + 1 repeated + 0 filtered");
    }

    private static String mt940(int from, int to) {
        return BankFile.MT940.write("main", HISTORY.subList(from, to));
    }
}
