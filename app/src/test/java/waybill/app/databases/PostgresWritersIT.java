package waybill.app.databases;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import waybill.app.fixtures.Postgres;
import waybill.delivery.internal.WriteLock;
import waybill.delivery.store.Database;

/** How transactions write to PostgreSQL. */
@Tag("slow")
class PostgresWritersIT {
    @TempDir
    private Path home;

    private String url;
    private Database database;

    @BeforeEach
    void open() {
        url = Postgres.create(home);
        database = new Database(url);
    }

    @AfterEach
    void close() throws SQLException {
        if (database != null) {
            database.close();
            Postgres.drop(home);
        }
    }

    @Test
    void aWriterHoldsOnlyTheLocksOfItsKind() {
        assertThat(heldBy(WriteLock.NEW_MESSAGES)).containsExactly("write");
        assertThat(heldBy(WriteLock.OPEN_WORK)).containsExactly("open work");
        assertThat(heldBy(WriteLock.CLAIMS)).containsExactly("claims");
        assertThat(heldBy(WriteLock.RECORD)).containsExactly("open work", "write");
    }

    @Test
    void copyKeepsEveryValueWhereverItsPiecesEnd() {
        Random random = new Random(3);
        List<String> bits = List.of("\\", "\t", "\n", "\r", "\\N", "\\.", "é", "€", "\uD83D\uDE00", "\b", "a");
        List<Object[]> rows = new ArrayList<>();
        for (long id = 0; id < 2_000; id++) {
            StringBuilder text = new StringBuilder();
            random.ints(random.nextInt(200), 0, bits.size()).forEach(i -> text.append(bits.get(i)));
            byte[] bytes = new byte[random.nextInt(100)];
            random.nextBytes(bytes);
            rows.add(new Object[] {
                id,
                id % 50 == 0 ? null : text.toString(),
                bytes,
                BigDecimal.valueOf(random.nextLong(), random.nextInt(12)),
                LocalDate.ofEpochDay(id)
            });
        }

        database.change(sql -> {
            sql.execute("create table copied (id bigint, words text, bytes bytea, amount numeric, day date)");
            sql.insert("copied (id, words, bytes, amount, day)", rows);
        });

        List<Object[]> stored = database.read(sql -> sql.list("select * from copied order by id", row -> new Object[] {
            row.getLong(1), row.getString(2), row.getBytes(3), row.getBigDecimal(4), row.getObject(5, LocalDate.class)
        }));
        assertThat(stored.toArray()).isEqualTo(rows.toArray());
    }

    /** The locks that another node cannot get meanwhile. */
    private List<String> heldBy(WriteLock lock) {
        try (Database other = new Database(url)) {
            return database.write(
                    lock,
                    unused -> other.aside(sql -> sql.list(
                            "select name from unnest(array['claims', 'open work', 'write']) name"
                                    + " where not pg_try_advisory_xact_lock(hashtext('waybill ' || name), hashtext(current_schema()))",
                            row -> row.getString(1))));
        }
    }
}
