package waybill.app.databases;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import waybill.app.fixtures.Homes;
import waybill.app.fixtures.InProcess;

class ExportTest {
    private static final String HEADER =
            "receiptDate,memberName,checkNumber,checkDate,paymentType,depositAmount,paymentAmount,comments\n";

    private InProcess waybill;

    @BeforeEach
    void open(@TempDir Path home) {
        waybill = new InProcess(home);
    }

    @Test
    void theLedgerExportWritesEachRowOnceAndNoFormula() throws Exception {
        waybill.drop("ledger/a.csv", "02/22/09,=cmd(),007,,x,\"$1,234.50\",,\"a, \"\"b\"\"\"\n");
        waybill.drain();

        assertThat(waybill.run("trigger", "ledger-export").exit()).isZero();
        assertThat(takeFiles("ledger"))
                .containsExactly(HEADER + "2009-02-22,'=cmd(),007,,X,1234.50,,\"a, \"\"b\"\"\"\n");

        assertThat(waybill.run("trigger", "ledger-export").out()).contains("filtered");
        waybill.drop("ledger/b.csv", Homes.ledger(30_000));
        waybill.drain();
        waybill.run("trigger", "ledger-export");

        assertThat(takeFiles("ledger"))
                .singleElement()
                .asString()
                .hasLineCount(30_001)
                .doesNotContain("cmd");
        assertThat(waybill.home.resolve("data/spool")).isEmptyDirectory();
        assertThat(waybill.run("trigger", "orders").err()).contains("no scheduled route orders");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "format: fixed-width\\ncolumns: {n: {width: 4}, a: {width: 7, decimals: 2, pad: '0'}, d: {width: 8, datePattern: ddMMyyyy}}|`<é> -001.5002012026\\n`",
                "format: xml\\nroot: all|`<?xml version=\"1.0\" encoding=\"UTF-8\"?>\\n<all>\\n  <row><n>&lt;é&gt;</n><a>-1.5</a><d>2026-01-02</d></row>\\n</all>\\n`",
                "separator: ';'\\nheader: false|`<é>;-1.5;2026-01-02\\n`"
            })
    void eachFormatIsWritten(String format, String expected) throws Exception {
        exportRoute(format.replace("\\n", "\n"));

        assertThat(waybill.run("trigger", "out").exit()).isZero();

        assertThat(takeFiles("out")).containsExactly(expected.replace("\\n", "\n"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "format: fixed-width\\ncolumns: {n: {width: 2}}|longer than its width",
                "encoding: US-ASCII|US-ASCII lacks"
            })
    void whatAFormatCannotHoldWritesNoFile(String format, String reason) throws Exception {
        exportRoute(format.replace("\\n", "\n"));

        assertThat(waybill.run("trigger", "out").out()).contains("parked", reason);

        assertThat(waybill.home.resolve("outbox")).isEmptyDirectory();
    }

    @Test
    void theEmployeesExampleLooksUpDepartments() throws Exception {
        runExample("employees", "employees/employees.csv");

        assertThat(waybill.sql("select employee_id, department, salary from employee"))
                .containsExactly("E-001|IT|72500", "E-002|Finance|118000", "E-003|Sales|54250.5");
        assertThat(waybill.run("show", "1").out()).contains("queue salary.review: 1 message");
    }

    @Test
    void aDaysBalanceIsTheSameHoweverOftenItRuns() throws Exception {
        runExample("balances", "entries/entries.csv");

        for (String day : List.of("2026-01-01", "2026-01-02", "2026-01-02")) {
            assertThat(waybill.run("trigger", "balances", "--header", "day=" + day)
                            .out())
                    .contains("delivered");
        }

        assertThat(waybill.sql("select * from account_balance order by 1, 2"))
                .containsExactly(
                        "1000|2026-01-01|500.1", "1000|2026-01-02|380.1", "2000|2026-01-01|75", "2000|2026-01-02|75");
        assertThat(waybill.run("trigger", "balances", "--header", "day=2026-02-30")
                        .exit())
                .isEqualTo(1);
        assertThat(waybill.run("trigger", "balances").exit()).isZero();
    }

    private void runExample(String name, String sample) throws IOException {
        assertThat(waybill.run("init", "--example", name).err()).isEmpty();
        waybill.drop(sample, Files.readString(waybill.home.resolve("samples").resolve(sample)));
        assertThat(waybill.drain().exit()).isZero();
    }

    private void exportRoute(String format) throws IOException {
        waybill.write(
                "config/routes/out.yaml",
                "- route: {id: out, from: {uri: 'schedule:out', steps: [to: 'export:out', to: 'folder:out']}}");
        waybill.write("config/exports/out.yaml", "query: select '<é>' as n, -1.5 as a, '2026-01-02' as d\n" + format);
        waybill.run("init");
    }

    private List<String> takeFiles(String folder) throws IOException {
        List<String> texts = new ArrayList<>();
        for (File file : waybill.home.resolve("outbox").resolve(folder).toFile().listFiles()) {
            texts.add(Files.readString(file.toPath()));
            Files.delete(file.toPath());
        }
        return texts;
    }
}
