package waybill.app.commands;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.sql.SQLException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import waybill.app.bus.Bus;
import waybill.app.fixtures.Api;
import waybill.app.fixtures.Homes;
import waybill.app.fixtures.InProcess;
import waybill.app.fixtures.Waybill;

class AuditTest {
    private InProcess waybill;

    @BeforeEach
    void deliverSomething(@TempDir Path home) throws IOException {
        waybill = new InProcess(home);
        waybill.drop(
                "orders/batch.xml",
                "<PurchaseOrders>" + Homes.order(1, "A") + Homes.order(2, "WXJ-1") + "</PurchaseOrders>");
        waybill.drop(
                "ledger/a.csv",
                Homes.ledgerRow(1, "$0.10")
                        + Homes.ledgerRow(2, "$0.20")
                        + Homes.ledgerRow(3, "$999999999999.99")
                        + Homes.ledgerRow(4, "abc"));
        waybill.drain();
    }

    @Test
    void agreesToTheCent() {
        Waybill.Result audit = waybill.run("audit");

        assertThat(audit.out())
                .contains("5 messages: 4 delivered, 1 parked", "3 rows, dpst_amt 1000000000000.29", "The audit agrees");
        assertThat(audit.exit()).isZero();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "delete from ledger where chk_nbr = '1'|a.csv: The table ledger holds 2 of its rows, and the record says 3",
                "update ledger set dpst_amt = 0.21 where chk_nbr = '2'|dpst_amt of 1000000000000.30, and the record says 1000000000000.29",
                "update ledger set pymt_amt = 'NaN' where chk_nbr = '2'|not a number",
                "delete from purchase_order where order_number = '2'|batch.xml#2: The table purchase_order holds 0 of its rows",
                "insert into ledger (message_id) values (9999)|message 9999: The table ledger holds 1 rows that no message",
                "insert into ledger (message_id) select id from waybill_message where state = 'parked'|a.csv:4: The table ledger holds 1 of its rows",
                "drop table purchase_order_line|The table purchase_order_line is gone",
                "delete from waybill_message where name = 'a.csv:4'|a.csv: It was split into 1 messages, and 0 are on record",
                "update waybill_message set state = 'lost' where name = 'a.csv:4'|It is in no known state",
                "update waybill_message set state = 'pending', open_work = 1 where name = 'batch.xml#1'|missing from the outbox"
            })
    void namesTheMessageWhereTheyDiffer(String damage, String finding) throws SQLException {
        waybill.sql(damage);

        Waybill.Result audit = waybill.run("audit");

        assertThat(audit.out()).contains(finding);
        assertThat(audit.exit()).isEqualTo(1);
    }

    @Test
    void findsWhatIsStuckInTheOutboxAndAFileThatGrewWhileTheBusWasDown() throws Exception {
        waybill.sql("update waybill_message set state = 'pending', open_work = 1 where name = 'batch.xml#1'");
        waybill.sql("insert into waybill_outbox values (1, " + waybill.idOf("batch.xml#1")
                + ", 'queue:Q', 'p', '', 1, 0, '')");
        Files.writeString(
                waybill.home
                        .resolve("archive")
                        .toFile()
                        .listFiles((folder, name) -> name.endsWith("a.csv"))[0]
                        .toPath(),
                "more",
                StandardOpenOption.APPEND);

        assertThat(waybill.run("audit").out())
                .contains("stuck in the outbox, on its way to queue:Q", "a.csv: Its file had", "found 2 differences");
    }

    @Test
    void aDeepAuditFindsOtherBytesOfTheSameSize() throws IOException {
        Path file = waybill.home
                .resolve("archive")
                .toFile()
                .listFiles((folder, name) -> name.endsWith("a.csv"))[0]
                .toPath();
        assertThat(waybill.run("audit", "--deep").out())
                .contains("the size and the checksum of 2 files", "The audit agrees");
        Files.writeString(file, Files.readString(file).replace("$0.10", "$0.90"));
        assertThat(waybill.run("audit").out())
                .contains("Not compared", "the bytes of its files", "only while the bus runs", "The audit agrees");
        assertThat(waybill.run("audit", "--deep").out())
                .contains("a.csv no longer has the bytes", "found 1 difference");
    }

    @Test
    void theBrokerIsAskedWhatItHasReceived() throws Exception {
        try (Bus bus = waybill.start()) {
            waybill.drop("orders/new.xml", Homes.order(3, "WXJ-1"));
            bus.drain();
            assertThat(waybill.run("audit").out())
                    .contains(
                            "has received 2 messages since it started, and the record says that it was sent 1",
                            "The audit agrees");
            waybill.sql("update waybill_trace set trace = replace(trace, 'POQ\":1', 'POQ\":5') where message_id = "
                    + waybill.idOf("new.xml"));
            assertThat(Api.admin(bus).get("audit").get("findings").toString())
                    .contains("it was sent 5", "messages are missing");
        }
    }

    @Test
    void aTableWithAKeyIsComparedAsFarAsItsRowsHaveNotBeenReplaced() throws Exception {
        waybill.write(
                "config/migrations/V2__stock.sql",
                "create table stock (part text primary key, worth numeric, message_id bigint);");
        waybill.write(
                "config/tables/stock.yaml",
                "- {table: stock, rows: /*/*, key: [part], columns: {part: name(), worth: {type: amount, value: .}}}");
        waybill.write(
                "config/routes/stock.yaml",
                "- route: {id: stock, from: {uri: 'inbox:stock', steps: [to: 'table:stock']}}");
        waybill.drop("stock/1.xml", "<s><a>1</a><b>2</b><c>3</c></s>");
        waybill.drain();
        waybill.drop("stock/2.xml", "<s><b>5</b><d>6</d><d>7</d></s>");
        waybill.drop("stock/3.xml", "<s><e>8</e></s>");
        waybill.drain();
        assertThat(waybill.run("show", waybill.idOf("2.xml")).out()).contains("3 rows (1 new, 2 replaced another)");
        assertThat(waybill.run("audit").out())
                .contains(
                        "table stock: the count and the sums of 1 row",
                        "holds 5 rows, and the record says that 5 were added",
                        "table stock: the sums of 6 rows",
                        "The audit agrees");
        waybill.sql("delete from stock where part = 'a'");
        waybill.sql("update stock set worth = 9 where part = 'e'");
        assertThat(waybill.run("audit").out()).contains("stock holds 4 rows", "worth of 9", "found 2 differences");
    }

    @Test
    void judgesOnlyItsPeriod() throws SQLException {
        waybill.sql("update waybill_message set received_at = 31622400000 where route = 'ledger'");
        waybill.sql("delete from ledger where chk_nbr = '1'");

        assertThat(waybill.run("audit", "--from", "7d").exit()).isZero();
        assertThat(waybill.run("audit", "--from", "1971-01-01", "--to", "1971-01-03")
                        .out())
                .contains("2 messages", "found 1 difference");
        assertThat(waybill.run("audit", "--from", "yesterday").exit()).isEqualTo(2);
    }
}
