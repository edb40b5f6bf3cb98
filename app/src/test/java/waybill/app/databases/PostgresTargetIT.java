package waybill.app.databases;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import waybill.app.fixtures.Postgres;

class PostgresTargetIT extends DatabaseServerContract {
    @Override
    String create() {
        return Postgres.create(folder.resolve("erp"));
    }

    @Override
    void kill() {
        Postgres.kill();
    }

    @Override
    void restart() {
        Postgres.start();
    }

    @Test
    void aPolicyParksTheRowsThatItRefusesAndAMissingRightIsAnOutage() throws Exception {
        erp("""
                create role clerk login; grant create on schema public to clerk;
                create table guarded (message_id bigint, n integer);
                alter table guarded enable row level security; create policy small on guarded using (n < 10)""");
        waybill.settings.put("database.erp.user", "clerk");
        waybill.settings.put("drain.patience", "1s");
        routeTo("table: guarded\ncolumns: {n: .}");
        waybill.drop("in/1", "<r>1</r>");
        waybill.drop("in/2", "<r>10</r>");
        assertThat(waybill.run("run", "--drain").err()).contains("permission denied");
        assertThat(waybill.states()).containsExactly("1|pending", "2|pending");

        erp("grant select, insert on guarded to clerk");
        waybill.settings.remove("drain.patience");
        waybill.drain();

        assertThat(erp("select n from guarded")).containsExactly("1");
        assertThat(reasonOf("2")).contains("violates row-level security policy");
        assertThat(waybill.run("audit").exit()).isZero();
        erp("alter policy small on guarded using (false)");
        assertThat(waybill.run("audit").out()).contains("row-level security may hide rows");
    }

    @Test
    void aConstraintThatObjectsAtTheCommitParksTheMessage() throws Exception {
        routeSales();
        erp("alter table item add unique (price) deferrable initially deferred");
        waybill.drop("in/1.xml", sale(1, "a", "<item n='1'>1</item><item n='2'>1</item>"));

        waybill.drain();

        assertThat(reasonOf("1.xml")).contains("The database erp refused its rows: duplicate key");
        assertThat(erp("select id from sale")).isEmpty();
    }
}
