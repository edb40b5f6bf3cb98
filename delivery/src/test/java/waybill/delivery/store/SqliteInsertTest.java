package waybill.delivery.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SqliteInsertTest {
    private static final Object[] VALUES = {
        null,
        "",
        "1",
        1L,
        1,
        new BigDecimal("1"),
        new BigDecimal("1.0"),
        new BigDecimal("1E+3"),
        LocalDate.of(2026, 1, 2),
        "2026-01-02",
        "é\0",
        new byte[] {1},
        new byte[0]
    };

    @TempDir
    private Path folder;

    @Test
    void rowsInBlocksAreStoredAsEachAloneIsWhateverRepeats() {
        Random random = new Random(7);
        List<Object[]> rows = new ArrayList<>();
        while (rows.size() < 1_234) {
            rows.add(new Object[] {VALUES[random.nextInt(VALUES.length)], VALUES[random.nextInt(2)], "same"});
        }
        try (Database database = open()) {
            database.change(sql -> {
                sql.execute("create table blocks (a, b, c)");
                sql.execute("create table alone (a, b, c)");
                sql.load("blocks (a, b, c)", "", rows);
                for (Object[] row : rows) {
                    sql.update("insert into alone values (?, ?, ?)", row);
                }
            });

            assertThat(contents(database, "blocks")).hasSameSizeAs(rows).isEqualTo(contents(database, "alone"));
        }
    }

    @Test
    void aRefusalInALaterBlockIsReported() {
        List<Object[]> rows = LongStream.range(0, 300)
                .mapToObj(number -> new Object[] {number % 200})
                .toList();
        try (Database database = open()) {
            database.change(sql -> sql.execute("create table once (a unique)"));

            assertThatThrownBy(() -> database.change(sql -> sql.load("once (a)", "", rows)))
                    .rootCause()
                    .hasMessageContaining("UNIQUE constraint failed: once.a");
        }
    }

    private Database open() {
        return new Database("jdbc:sqlite:" + folder.resolve("test.db"));
    }

    private static List<String> contents(Database database, String table) {
        return database.read(sql -> sql.list(
                "select typeof(a) || hex(a) || typeof(b) || hex(b) || c from " + table + " order by rowid",
                row -> row.getString(1)));
    }
}
