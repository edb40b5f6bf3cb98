package waybill.delivery;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import waybill.delivery.work.OutageException;

class EarlyRowsTest {
    /** Enough for several chunks. */
    private static final int MANY = 700;

    private static final String WIDE = "x".repeat(10_000);
    private static final String ROWS = "select count(*) from rows";

    private Rig rig;

    @BeforeEach
    void open(@TempDir Path folder) {
        rig = new Rig(folder);
        rig.path.start();
    }

    @AfterEach
    void close() {
        rig.path.stop(Duration.ofSeconds(10));
        rig.close();
    }

    @Test
    void theyAreInBeforeTheCommitWhichThenDelivers() throws Exception {
        rig.offer("large").poll(handling -> {
            addRows(handling);
            assertThat(handling.sink().hasEarlyRows()).isTrue();
            assertThat(rig.number(ROWS)).isPositive();
        });

        assertThat(rig.states()).containsExactly("large:delivered");
        assertThat(rig.number(ROWS)).isEqualTo(MANY);
    }

    @Test
    void aRefusalBehindThemTakesThemBack() throws Exception {
        rig.offer("large").poll(handling -> {
            addRows(handling);
            handling.addRow(Rig.ROWS, new Object[] {"refused", BigDecimal.ONE});
            addRows(handling);
        });
        rig.finishLoads();

        assertThat(rig.states()).containsExactly("large:parked");
        assertThat(rig.number(ROWS)).isZero();
    }

    @Test
    void anOutageTakesThemBackAndTheNextTryLoadsThemOnce() throws Exception {
        rig.offer("large");
        assertThatThrownBy(() -> rig.poll(handling -> {
                    addRows(handling);
                    handling.failBatch(new OutageException("A partner is down."));
                }))
                .isInstanceOf(OutageException.class);

        rig.poll(EarlyRowsTest::addRows);

        rig.finishLoads();
        assertThat(rig.number(ROWS)).isEqualTo(MANY);
    }

    @Test
    void theStartAfterACrashTakesThemBack(@TempDir Path crashed) throws Exception {
        rig.offer("large").poll(handling -> {
            addRows(handling);
            assertThat(handling.sink().hasEarlyRows()).isTrue();
            rig.database.read(sql ->
                    sql.update("vacuum into ?", crashed.resolve("test.db").toString()));
        });

        try (Rig restarted = new Rig(crashed)) {
            assertThat(restarted.number(ROWS)).isPositive();
            restarted.path.start();
            restarted.path.stop(Duration.ofSeconds(10));
            assertThat(restarted.number(ROWS)).isZero();
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "create trigger told after insert on ROWS begin select 1; end",
                "create table own (code text references rows (code))"
            })
    void aTableWhoseRowsHaveOtherEffectsGetsThemAfterTheCommit(String change) throws Exception {
        rig.database.change(sql -> {
            sql.execute("alter table rows add column code text");
            sql.execute("create unique index by_code on rows (code)");
            sql.execute(change);
        });

        rig.offer("large").poll(handling -> {
            addRows(handling);
            assertThat(handling.sink().hasEarlyRows()).isFalse();
        });
        rig.finishLoads();

        assertThat(rig.states()).containsExactly("large:delivered");
        assertThat(rig.number(ROWS)).isEqualTo(MANY);
    }

    private static void addRows(Handling handling) {
        handling.sink().allowEarlyRowsIn("rows");
        for (int i = 0; i < MANY; i++) {
            handling.addRow(Rig.ROWS, new Object[] {WIDE, BigDecimal.ONE});
        }
    }
}
