package waybill.app.databases;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import waybill.app.fixtures.Homes;
import waybill.app.fixtures.InProcess;
import waybill.app.fixtures.Postgres;

/** The tables of a home whose own database is PostgreSQL. */
@Tag("slow")
class PostgresTablesIT {
    private InProcess waybill;

    @BeforeEach
    void open(@TempDir Path home) {
        Postgres.create(home);
        waybill = new InProcess(home);
    }

    @Test
    void aLargeFileIsTakenBackFromATableInAnotherSchema() throws Exception {
        moveLedgerToSchema();
        waybill.sql("alter table books.ledger add check (mbr_nm <> 'Person59999')");

        loadOneFileAndRefuseTheEndOfAnother("violates check constraint");

        assertThat(waybill.run("check").exit()).isZero();
        assertThat(waybill.run("audit").out()).contains("table books.ledger", "The audit agrees");
    }

    @Test
    void aLargeFileLeavesNoRowInATableWhosePoliciesAllowNoDelete() throws Exception {
        moveLedgerToSchema();
        waybill.sql("""
                create role loader login; grant all on schema public, books to loader;
                grant all on all tables in schema public, books to loader;
                alter table books.ledger enable row level security;
                create policy reads on books.ledger for select using (true);
                create policy writes on books.ledger for insert with check (mbr_nm <> 'Person59999')""");
        waybill.settings.put("database.user", "loader");

        loadOneFileAndRefuseTheEndOfAnother("violates row-level security policy");

        assertThat(waybill.run("audit").exit()).isZero();
    }

    @Test
    void aTriggerParksItsMessageWithAnyStateOfItsOwnAlsoAtTheCommit() throws Exception {
        waybill.sql("""
                create table judged (message_id bigint, state text);
                create function judge() returns trigger language plpgsql as $$ begin
                  if new.state <> 'fine' then raise 'not %', new.state using errcode = new.state; end if; return new; end $$;
                create trigger early before insert on judged for each row when (new.state <> 'LATE1') execute function judge();
                create constraint trigger late after insert on judged initially deferred for each row execute function judge()""");
        routeTo("table: judged\ncolumns: {state: .}");
        List<String> states = List.of("AB123", "45000", "42501", "55000", "LATE1");
        for (String state : states) {
            waybill.drop("in/" + state, "<r>" + state + "</r>");
        }
        waybill.drop("in/fine", "<r>fine</r>");

        waybill.drain();

        for (String state : states) {
            assertThat(reasonOf(state)).contains("refused its rows: not " + state);
        }
        assertThat(waybill.sql("select state from judged")).containsExactly("fine");
    }

    @Test
    void aValueIsStoredExactlyOrParked() throws Exception {
        waybill.sql(
                "create table exact (message_id bigint, t timestamp, z timestamptz, d date, n numeric(5,2), f float8)");
        routeTo("table: exact\ncolumns: {t: t, z: z, d: d, n: n, f: f}");
        waybill.drop("in/fine", """
                <r><t>2026-01-31T10:00:00.25Z</t><z>2026-01-31T10:00:00+02:00</z><d>20260131</d><n>1.250</n>
                <f>0.30000000000000004</f></r>""");
        waybill.drop("in/t", "<r><t>2026-01-31T10:00:00+02:00</t></r>");
        waybill.drop("in/z", "<r><z>2026-01-31T10:00:00.1234567Z</z></r>");
        waybill.drop("in/d", "<r><d>2026-01-31T10:00:00</d></r>");
        waybill.drop("in/n", "<r><n>1.255</n></r>");

        waybill.drain();

        assertThat(waybill.sql("select t::text, (z at time zone 'UTC')::text, d, n, f from exact"))
                .containsExactly("2026-01-31 10:00:00.25|2026-01-31 08:00:00|2026-01-31|1.25|0.30000000000000004");
        for (String column : List.of("t", "z", "d", "n")) {
            assertThat(reasonOf(column)).contains("the column " + column + " cannot hold");
        }

        routeTo("""
                table: exact
                columns: {t: "adjust-dateTime-to-timezone(xs:dateTime(t), xs:dayTimeDuration('PT0H'))"}""");
        assertThat(waybill.run("retry", waybill.idOf("t")).exit()).isZero();
        assertThat(waybill.sql("select min(t)::text from exact")).containsExactly("2026-01-31 08:00:00");
    }

    private void moveLedgerToSchema() throws IOException, SQLException {
        waybill.drain();
        waybill.sql("create schema books; alter table ledger set schema books");
        Path mapping = waybill.home.resolve("config/tables/ledger.yaml");
        Files.writeString(mapping, Files.readString(mapping).replace("table: ledger", "table: books.ledger"));
    }

    private void loadOneFileAndRefuseTheEndOfAnother(String reason) throws IOException, SQLException {
        waybill.drop("ledger/small.csv", Homes.ledger(3).replace("Person", "Other"));
        waybill.drop("ledger/large.csv", Homes.ledger(60_000));

        waybill.drain();

        assertThat(reasonOf("large.csv")).contains("The table books.ledger refused its rows", reason);
        assertThat(waybill.sql("select count(*) from books.ledger")).containsExactly("3");
    }

    private void routeTo(String mapping) throws IOException {
        waybill.write("config/tables/one.yaml", mapping);
        waybill.write("config/routes/one.yaml", "- from: {uri: 'inbox:in', steps: [to: 'table:one']}");
    }

    private String reasonOf(String name) throws SQLException {
        return String.join("", waybill.sql("select reason from waybill_message where name = '" + name + "'"));
    }
}
