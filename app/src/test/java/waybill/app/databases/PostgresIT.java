package waybill.app.databases;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import waybill.app.bus.Bus;
import waybill.app.fixtures.Homes;
import waybill.app.fixtures.InProcess;
import waybill.app.fixtures.Postgres;
import waybill.app.fixtures.Waybill;

/** What only PostgreSQL has. The other suites run on it too, with {@code -Ddatabase=postgres}. */
@Tag("slow")
class PostgresIT {
    @TempDir
    private Path folder;

    @Test
    void rowsHaveRealTypesAndAwkwardTextSurvivesCopy() throws Exception {
        InProcess waybill = onPostgres("home");
        waybill.drop(
                "ledger/a.csv", Homes.ledger(500) + "02/22/09,\"a\\N\tb\nc\\\",007,02/22/09,Gift,$0.10,$0.00,\\.\n");
        waybill.drain();

        assertThat(waybill.sql("select pg_typeof(max(rcv_dt)), pg_typeof(sum(dpst_amt)), sum(dpst_amt) from ledger"))
                .containsExactly("date|numeric|625.1");
        assertThat(waybill.sql("select mbr_nm, comments from ledger where chk_nbr = '007'"))
                .containsExactly("a\\N\tb\nc\\|\\.");
        assertThat(waybill.run("audit").exit()).isZero();
    }

    @Test
    void theBusOutlastsACrashOfTheServerAndRefusesASecondBus() throws Exception {
        InProcess waybill = onPostgres("home");
        try (Bus bus = waybill.start()) {
            InProcess second = new InProcess(folder.resolve("second"));
            second.settings.putAll(waybill.settings);
            assertThat(second.run("run", "--drain").err()).contains("Another bus is using this database");
            for (int i = 0; i < 600; i++) {
                waybill.drop("orders/" + i + ".xml", Homes.order(i, "WXJ-1"));
                if (i == 300) {
                    await().pollInterval(Duration.ofMillis(5))
                            .atMost(Waybill.PATIENCE)
                            .until(() -> bus.tally().total() > 0);
                    Postgres.kill();
                }
            }
            try {
                await().atMost(Duration.ofMinutes(1))
                        .until(() -> bus.status().toString().contains("The database"));
            } finally {
                Postgres.start();
            }
            await().atMost(Duration.ofMinutes(1))
                    .untilAsserted(
                            () -> assertThat(waybill.sql("select state, count(*) from waybill_message group by 1"))
                                    .containsExactly("delivered|600"));
            assertThat(waybill.sql("select count(*), count(distinct order_number) from purchase_order"))
                    .containsExactly("600|600");
            await().untilAsserted(() -> assertThat(bus.status().queues()).containsEntry("ImportantPOQ", 600L));
        }
        assertThat(waybill.run("audit").exit()).isZero();
    }

    @Test
    void aHomeWithoutMessagesNeedsNoMove() throws Exception {
        InProcess waybill = new InProcess(folder.resolve("home"));
        waybill.run("init");
        waybill.write(
                "config/migrations/V2__rates.sql", "create table rate (code text); insert into rate values ('EUR');");
        waybill.start().close();
        waybill.run("user", "add", "night-shift", "--role", "operator");
        waybill.drop("orders/a.xml", Homes.order(1, "WXJ-1"));
        waybill.settings.put("database.url", Postgres.create(waybill.home));

        waybill.drain();

        assertThat(waybill.states()).containsExactly("a.xml|delivered");
        assertThat(waybill.sql("select code from rate")).containsExactly("EUR");
        assertThat(waybill.run("user", "list").out()).contains("night-shift");
        waybill.settings.remove("database.url");
        assertThat(waybill.run("run", "--drain").err()).contains("Set database.url");
    }

    @Test
    void aHomeMovesFromSqliteAndGoesOn() throws Exception {
        InProcess waybill = new InProcess(folder.resolve("home"));
        waybill.run("restore", "src/test/resources/format-1.tar.gz");
        waybill.drop("ledger/a.csv", Homes.ledger(50));
        waybill.drain();
        waybill.settings.put("database.url", Postgres.create(waybill.home));
        assertThat(waybill.run("run", "--drain").err()).contains("waybill move-data");
        assertThat(waybill.run("move-data").err()).isEmpty();

        waybill.drop("replies/reply", "7");
        waybill.drop("ledger/b.csv", Homes.ledger(2));
        waybill.drop("orders/again.xml", Homes.order(1, "WXJ-1"));
        waybill.drain();
        assertThat(waybill.states()).contains("bad.xml|parked", "café.txt|delivered", "again.xml|duplicate");
        assertThat(waybill.sql("select max(id), sum(dpst_amt) from ledger")).containsExactly("52|65");
        assertThat(waybill.run("audit").exit()).isZero();
    }

    private InProcess onPostgres(String name) {
        Postgres.create(folder.resolve(name));
        return new InProcess(folder.resolve(name));
    }
}
