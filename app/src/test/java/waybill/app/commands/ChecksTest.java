package waybill.app.commands;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import waybill.app.bus.Bus;
import waybill.app.fixtures.Homes;
import waybill.app.fixtures.InProcess;
import waybill.app.fixtures.Waybill;
import waybill.delivery.internal.checks.SqlCheck;
import waybill.delivery.store.Database;

class ChecksTest {
    private static InProcess waybill;

    @BeforeAll
    static void makeHome(@TempDir Path home) {
        waybill = new InProcess(home);
        waybill.drain();
    }

    /** Each statement is: account, currency, first and last day in January, opening, closing. A dash is unknown. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            out of order        | A EUR 3 4 20 30; A EUR 1 2 10 20 |
            missing             | A EUR 5 6 0.3 9; A EUR 1 2 10 0.1 | between 2026-01-02 and 2026-01-05: the balance goes from 0.10 to 0.30, a difference of 0.20 EUR
            found               | A EUR 5 6 30 40; A EUR 1 2 10 20; A EUR 3 4 20 30 |
            repeated            | A EUR 1 2 10 20; A EUR 1 2 10 20; A EUR 5 6 30 40; A EUR 5 6 30 40 | from 20.00 to 30.00
            overlapping         | A EUR 1 4 10 25; A EUR 3 6 20 40; A EUR 6 7 35 50 |
            inside another      | A EUR 1 8 10 50; A EUR 2 3 15 20; A EUR 5 6 30 40; A EUR 9 9 50 60 |
            on one day          | A EUR 1 1 20 30; A EUR 1 1 10 20; A EUR 2 2 40 50; A EUR 2 2 30 40 |
            missing after those | A EUR 1 1 20 30; A EUR 1 1 10 20; A EUR 3 3 50 60; A EUR 3 3 45 50 | from 30.00 to 45.00
            unknown balances    | A EUR 1 2 10 20; A EUR 3 4 - -; A EUR 5 6 30 40 |
            unknown accounts    | - EUR 1 2 10 20; - EUR 5 6 30 40 |
            filled by such      | A EUR 1 2 10 20; - - 3 4 20 30; A EUR 5 6 30 40 |
            unknown currency    | A EUR 1 2 10 20; A - 3 4 20 30; A EUR 5 6 30 40 |
            others              | A EUR 1 2 10 20; A USD 3 4 70 80; B EUR 5 6 30 40 |
            """)
    void onlyAMissingStatementIsAGap(String name, String statements, String gap) throws Exception {
        load(statements);
        try (Database database = new Database(waybill.settings.getOrDefault(
                "database.url", "jdbc:sqlite:" + waybill.home.resolve("data/waybill.db")))) {
            assertThat(new SqlCheck(waybill.home.resolve("config/checks/statement-gaps.sql")).findings(database))
                    .hasSize(gap == null ? 0 : 1)
                    .allSatisfy(finding -> assertThat(finding.words()).contains(gap));
        }
    }

    @Test
    void aFindingIsInTheAuditAndInTheStatusUntilItsCauseEnds() throws Exception {
        load("A EUR 1 2 10 20; A EUR 5 6 30 40");
        assertThat(waybill.run("audit").out()).contains("account A is missing", "found 1 difference");
        assertThat(waybill.run("status").out()).contains("check statement-gaps: A statement of account A");
        try (Bus bus = waybill.start()) {
            await().until(() -> bus.status().troubles().toString().contains("account A is missing"));
            load("A EUR 1 2 10 20");
            waybill.drop("ledger/1.csv", Homes.ledger(1));
            await().atMost(Duration.ofSeconds(50))
                    .until(() -> bus.status().troubles().isEmpty());
        }
    }

    @Test
    void checkNamesEachFaultyQuery() throws Exception {
        List<Path> files = List.of(
                waybill.write("config/checks/good.sql", "select 'x' as finding where 1 = 0; -- none\n"),
                waybill.write("config/checks/typo.sql", "select finding from nowhere"),
                waybill.write("config/checks/unnamed.sql", "select 1"),
                waybill.write("config/checks/writes.sql", "delete from ledger returning comments as finding"));
        Waybill.Result result = waybill.run("check");
        for (Path file : files) {
            Files.delete(file);
        }
        assertThat(result.exit()).isNotZero();
        assertThat(result.out() + result.err())
                .contains("typo.sql: ", "unnamed.sql: it has no column named finding", "writes.sql: ")
                .doesNotContain("good.sql");
    }

    private static void load(String statements) throws SQLException {
        waybill.sql("delete from bank_statement");
        for (String statement : statements.split("; ")) {
            String values =
                    "'%s', '%s', '2026-01-0%s', '2026-01-0%s', %s, %s".formatted((Object[]) statement.split(" "));
            waybill.sql(
                    "insert into bank_statement (message_id, balanced, account, currency, first_date, last_date, opening, closing)"
                            + " values (1, 'yes', " + values.replaceAll("'-'|(?<= )-", "null") + ")");
        }
    }
}
