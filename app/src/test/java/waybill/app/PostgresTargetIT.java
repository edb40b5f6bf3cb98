package waybill.app;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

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
    void aConstraintThatObjectsAtTheCommitParksTheMessage() throws Exception {
        routeSales();
        erp("alter table item add unique (price) deferrable initially deferred");
        waybill.drop("in/1.xml", sale(1, "a", "<item n='1'>1</item><item n='2'>1</item>"));

        waybill.drain();

        assertThat(reasonOf("1.xml")).contains("The database erp refused its rows: duplicate key");
        assertThat(erp("select id from sale")).isEmpty();
    }
}
