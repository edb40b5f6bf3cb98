package waybill.app.databases;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import waybill.app.fixtures.Homes;
import waybill.app.fixtures.Waybill;

/** What a database server promises beyond that, since its columns have types and sizes. */
@Tag("slow")
abstract class DatabaseServerContract extends DatabaseContract {
    @Test
    void noValueIsRoundedOrCut() throws Exception {
        routeSales();
        waybill.drop("in/fine.xml", sale(1, "a", "<item n='1'>1.2500</item>"));
        waybill.drop("in/places.xml", sale(2, "b", "<item n='1'>1.255</item>"));
        waybill.drop("in/large.xml", sale(3, "c", "<item n='1'>12345678901</item>"));
        waybill.drop("in/long.xml", sale(4, "d".repeat(61), ""));
        waybill.drop("in/fraction.xml", sale(5, "e", "<item n='1.5'>1</item>"));

        waybill.drain();

        assertThat(erp("select id, price from sale left join item on sale_id = id"))
                .containsExactly("1|1.25");
        assertThat(reasonOf("places.xml")).contains("the column price cannot hold 1.255 exactly");
        assertThat(reasonOf("large.xml")).containsAnyOf("overflow", "Out of range");
        assertThat(reasonOf("long.xml")).contains("too long");
        assertThat(reasonOf("fraction.xml")).contains("the column n cannot hold 1.5 exactly");
    }

    @Test
    void looseColumnsTakeWhatTheyCanHoldAndNoMore() throws Exception {
        erp("create table loose (d date, t timestamp(0) null, f float4, g float8)");
        routeTo("table: loose\nmessageColumn: none\ncolumns: {d: d, t: t, f: f, g: g}");
        waybill.drop(
                "in/fine", "<r><d>2026-01-31</d><t>2026-01-31 10:00:00.000</t><f>1.125</f><g>123456789.125</g></r>");
        waybill.drop("in/d", "<r><d>2026-01-31 10:00:00</d></r>");
        waybill.drop("in/t", "<r><t>2026-01-31 10:00:00.5</t></r>");
        waybill.drop("in/offset", "<r><t>2026-01-31T10:00:00+02:00</t></r>");
        waybill.drop("in/f", "<r><f>1234567.89</f></r>");

        waybill.drain();

        assertThat(erp("select d, f, g from loose")).containsExactly("2026-01-31|1.125|123456789.125");
        for (String column : List.of("d", "t", "f")) {
            assertThat(reasonOf(column)).contains("the column " + column + " cannot hold");
        }
        assertThat(reasonOf("offset")).contains("the column t cannot hold", "no place for an offset");

        // The way forward that the manual gives.
        routeTo("""
                table: loose
                messageColumn: none
                columns:
                  t: >-
                    t ! format-dateTime(adjust-dateTime-to-timezone(xs:dateTime(.), xs:dayTimeDuration('PT0H')),
                    '[Y0001]-[M01]-[D01] [H01]:[m01]:[s01].[f000001]')
                """);
        assertThat(waybill.run("retry", waybill.idOf("offset")).exit()).isZero();
        assertThat(erp("select count(*) from loose where t = '2026-01-31 08:00:00'"))
                .containsExactly("1");
    }

    @Test
    void aTableInAnotherSchemaIsWrittenAndAudited() throws Exception {
        erp("create schema sales");
        erp("create table sales.orders (message_id bigint, total numeric(12,2))");
        erp("create table sales.latest (message_id bigint, id integer primary key)");
        erp("create table orders (message_id bigint, total numeric(12,3))");
        routeTo("""
                - {table: sales.orders, columns: {total: {type: amount, value: .}}}
                - {table: sales.latest, key: [id], columns: {id: "1"}}
                """);
        waybill.drop("in/1", "<r>1.25</r>");
        waybill.drop("in/2", "<r>1.255</r>");
        waybill.drop("in/3", "<r>2</r>");

        waybill.drain();

        assertThat(erp("select total from sales.orders order by 1")).containsExactly("1.25", "2");
        assertThat(erp("select id from sales.latest")).containsExactly("1");
        assertThat(reasonOf("2")).contains("erp.sales.orders refused its rows: the column total cannot hold");
        assertThat(waybill.run("audit").exit()).isZero();
        erp("delete from sales.orders where total = 2");
        assertThat(waybill.run("audit").out()).contains("The table erp.sales.orders holds 0 of its rows");

        routeTo("table: missing.orders\ncolumns: {total: .}");
        waybill.drop("in/4", "<r>4</r>");
        waybill.drain();
        assertThat(reasonOf("4")).contains("erp.missing.orders refused its rows");
    }

    @Test
    void aLargeLedgerLoadsInASmallHeap() throws Exception {
        erp(
                "create table ledger (message_id bigint, rcv_dt date, mbr_nm text, chk_nbr text, chk_dt date, pymt_typ text,"
                        + " dpst_amt numeric(12,2), pymt_amt numeric(12,2), comments text)");
        waybill.run("init");
        Path route = waybill.home.resolve("config/routes/ledger.yaml");
        Files.writeString(route, Files.readString(route).replace("to: table:ledger", "to: table:ledger?database=erp"));
        waybill.drop("ledger/large.csv", Homes.ledger(400_000));
        List<String> arguments = new ArrayList<>(List.of("run", "--drain"));
        waybill.settings.forEach((key, value) -> arguments.addAll(List.of("--set", key + "=" + value)));

        try (Waybill process = new Waybill(folder)) {
            process.environment.put("JAVA_OPTS", "-Xmx128m -XX:TieredStopAtLevel=1");
            assertThat(process.run(arguments.toArray(String[]::new)).out()).isEqualTo("ledger: 1 delivered\n");
        }

        assertThat(erp("select count(*), sum(dpst_amt), max(rcv_dt) from ledger"))
                .containsExactly("400000|500000|2009-02-22");
        assertThat(waybill.run("audit").exit()).isZero();
    }
}
