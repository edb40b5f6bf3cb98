package waybill.app.databases;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import waybill.app.bus.Bus;
import waybill.app.contract.ContractTarget;
import waybill.app.contract.DeliveryContract;
import waybill.app.contract.LocalSource;
import waybill.app.fixtures.Homes;
import waybill.app.fixtures.InProcess;

/** What every further database promises as a target. Each kind has a subclass. */
abstract class DatabaseContract {
    @TempDir
    Path folder;

    InProcess waybill;
    private String url;

    /** Makes an empty database, and returns its address. */
    abstract String create() throws Exception;

    abstract void kill() throws Exception;

    abstract void restart() throws Exception;

    /** The settings that bind it as {@code erp}. */
    Map<String, String> settings(String address) {
        return Map.of("database.erp.url", address);
    }

    Connection connect(String address) throws SQLException {
        return DriverManager.getConnection(address);
    }

    @BeforeEach
    void bind() throws Exception {
        url = create();
        waybill = new InProcess(folder.resolve("a home"));
        waybill.settings.putAll(settings(url));
    }

    @Test
    void eachMessageArrivesOnceWhereverThePathBreaks() throws Exception {
        erp("create table notes (message_id bigint, note text)");
        waybill.write("config/tables/notes.yaml", "table: notes\ncolumns: {note: serialize(.)}");
        ContractTarget target = new ContractTarget() {
            @Override
            public String uri() {
                return "table:notes?database=erp";
            }

            @Override
            public List<String> take(InProcess unused, Bus bus) throws SQLException {
                List<String> notes = erp("select note from notes order by message_id limit 99 offset " + waybill.taken);
                waybill.taken += notes.size();
                return notes;
            }
        };

        DeliveryContract.check(LocalSource.FOLDER, target, waybill);
    }

    @Test
    void rowsArriveAsTheyAreAndAKeyReplacesThem() throws Exception {
        String awkward = "'); drop table item; -- \\' \"?\" \\N é 😀";
        routeSales();
        waybill.drop("in/1.xml", sale(1, "first", "<item n='1'>1234567890.12</item><item n='2'>0.1</item>"));
        waybill.drop("in/2.xml", sale(1, awkward, "<item n='3'>-7.25</item>"));
        Path tried = waybill.write("tried.xml", sale(9, "only tried", "<item n='1'>5</item>"));

        assertThat(waybill.run("check").out()).containsPattern("route sales +exactly once");
        assertThat(waybill.run("try", tried.toString(), "--route", "sales").out())
                .contains("table erp.sale would get 1 row", "only tried");
        waybill.drain();
        waybill.write("config/tests/sales.yaml", """
                - name: a sale
                  route: sales
                  input: "%s"
                  expect: {rows: {erp.sale: [{id: 8}], erp.item: 1}}
                """.formatted(sale(8, "only tested", "<item n='1'>5</item>")));
        assertThat(waybill.run("test", "a sale").out()).endsWith("1 passed, 0 failed\n");
        assertThat(waybill.run("what-if").exit()).isZero();

        assertThat(erp("select id, made, note from sale")).containsExactly("1|2026-01-31|" + awkward);
        assertThat(erp("select price from item order by n")).containsExactly("1234567890.12", "0.1", "-7.25");
        assertThat(waybill.run("audit").out()).contains("table erp.item", "The audit agrees");
        erp("update item set price = 1 where n = 3");
        assertThat(waybill.run("audit").out())
                .contains("2.xml: The table erp.item holds price of 1.00, and the record says -7.25");
    }

    @Test
    void aRefusedMessageLeavesNoRowAndARetryRunsItsRouteAgain() throws Exception {
        routeSales();
        waybill.drop("in/1.xml", sale(1, "a", "<item n='1'>1</item>"));
        waybill.drop("in/2.xml", sale(2, "b", "<item n='1'>1</item><item n='1'>2</item>"));
        waybill.drop("in/3.xml", sale(3, "a", "<item n='1'>1</item>"));

        assertThat(waybill.drain().exit()).isEqualTo(3);
        assertThat(reasonOf("2.xml")).contains("The table erp.item refused its rows");
        // Its note is unique, and must not replace the sale that has it.
        assertThat(reasonOf("3.xml"))
                .contains("The table erp.sale refused its rows")
                .containsIgnoringCase("unique");
        assertThat(erp("select id from sale")).containsExactly("1");

        Path corrected = waybill.write("corrected.xml", sale(2, "b", "<item n='1'>3</item>"));
        assertThat(waybill.run("retry", waybill.idOf("2.xml"), "--body", corrected.toString())
                        .exit())
                .isZero();
        assertThat(erp("select sale_id, price from item order by 1")).containsExactly("1|1", "2|3");
        assertThat(waybill.run("audit").exit()).isZero();
    }

    @Test
    void aRefusedMessageThatWentElsewhereTooIsHeldAndARetrySendsOnlyItsRows() throws Exception {
        routeSales("folder:copies");
        erp("alter table item rename to away");
        waybill.drop("in/1.xml", sale(1, "a", "<item n='1'>1</item>"));
        waybill.drain();
        assertThat(reasonOf("1.xml")).contains("The table erp.item refused its rows");
        assertThat(erp("select id from sale")).isEmpty();

        erp("alter table away rename to item");
        Path other = waybill.write("other.xml", "<sale/>");
        assertThat(waybill.run("retry", waybill.idOf("1.xml"), "--body", other.toString())
                        .err())
                .contains("retry it without one");
        assertThat(waybill.run("retry", "--all").exit()).isZero();

        assertThat(erp("select sale_id, price from item")).containsExactly("1|1");
        assertThat(waybill.home.resolve("outbox/copies").toFile().listFiles(File::isFile))
                .hasSize(1);
        assertThat(waybill.run("audit").exit()).isZero();
    }

    @Test
    void aTargetThatGoesDownHoldsUpOnlyItsOwnRows() throws Exception {
        routeSales("queue:copies");
        try (Bus bus = waybill.start()) {
            dropSales(0, 100);
            await().atMost(Duration.ofMinutes(1))
                    .pollInterval(Duration.ofMillis(5))
                    .until(() -> bus.tally().total() > 0);
            kill();
            try {
                dropSales(100, 120);
                await().atMost(Duration.ofMinutes(1)).untilAsserted(() -> {
                    assertThat(bus.status().queues()).containsEntry("copies", 120L);
                    assertThat(bus.status().toString())
                            .contains("The database erp failed")
                            .doesNotContain(MariaDb.PASSWORD);
                });
            } finally {
                restart();
            }
            await().atMost(Duration.ofMinutes(1))
                    .untilAsserted(
                            () -> assertThat(waybill.sql("select state, count(*) from waybill_message group by 1"))
                                    .containsExactly("delivered|120"));
        }
        assertThat(erp("select count(*) from item")).containsExactly("120");
        assertThat(waybill.run("audit").exit()).isZero();
    }

    @Test
    void aTableWhoseOwnNameHasADotIsWrittenAndAudited() throws Exception {
        erp("create table " + quote("old.notes") + " (message_id bigint, note text)");
        routeTo("table: old.notes\ncolumns: {note: .}");
        waybill.drop("in/1", "<r>a</r>");

        waybill.drain();

        assertThat(erp("select note from " + quote("old.notes"))).containsExactly("a");
        assertThat(waybill.run("audit").exit()).isZero();
    }

    String quote(String name) {
        return '"' + name + '"';
    }

    void routeTo(String mapping) throws IOException {
        waybill.write("config/tables/one.yaml", mapping);
        waybill.write("config/routes/one.yaml", "- from: {uri: 'inbox:in', steps: [to: 'table:one?database=erp']}");
    }

    void routeSales(String... furtherTargets) throws IOException, SQLException {
        erp("create table sale (id integer primary key, message_id bigint, made date, note varchar(60) unique)");
        erp("create table item (sale_id integer, n integer, message_id bigint, price numeric(12,2),"
                + " primary key (sale_id, n), foreign key (sale_id) references sale (id))");
        waybill.write("config/tables/sales.yaml", """
                - table: sale
                  key: [id]
                  columns:
                    id: {type: integer, value: "@id"}
                    made: {type: date, value: made}
                    note: note
                - table: item
                  rows: /sale/item
                  columns:
                    sale_id: {type: integer, value: ../@id}
                    n: "@n"
                    price: {type: amount, value: .}
                """);
        waybill.write(
                "config/routes/sales.yaml",
                """
                - route:
                    id: sales
                    from:
                      uri: inbox:in
                      steps:
                        - to: table:sales?database=erp
                """
                        + Stream.of(furtherTargets)
                                .map(target -> "        - to: " + target + "\n")
                                .collect(joining()));
    }

    static String sale(int id, String note, String items) {
        return "<sale id='" + id + "'><made>2026-01-31</made><note>" + note + "</note>" + items + "</sale>";
    }

    String reasonOf(String name) throws SQLException {
        return String.join(
                "", waybill.sql("select reason from waybill_message where state = 'parked' and name = '" + name + "'"));
    }

    List<String> erp(String statement) throws SQLException {
        return Homes.sql(connect(url), statement);
    }

    private void dropSales(int from, int to) throws IOException {
        for (int id = from; id < to; id++) {
            waybill.drop("in/" + id + ".xml", sale(id, "sale " + id, "<item n='1'>1</item>"));
        }
    }
}
