package waybill.delivery.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SqliteValuesTest {
    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16le"})
    void aCursorGivesEachKindOfValueAsItIsStored(String encoding, @TempDir Path folder) throws SQLException {
        String url = "jdbc:sqlite:" + folder.resolve("values.db");
        try (Connection first = DriverManager.getConnection(url);
                Statement sql = first.createStatement()) {
            sql.executeUpdate("pragma encoding = '" + encoding + "'; create table t (a, b, c, d, e, f)");
            sql.executeUpdate("insert into t values (5000000000, 0.1, 'café 😀', '', x'00ff', null)");
        }
        try (Database database = new Database(url)) {
            Object[] row = database.read(sql -> {
                try (Sql.Cursor cursor = sql.open("select * from t")) {
                    cursor.rows().next();
                    return sql.valuesOf(cursor).ofCurrentRow();
                }
            });
            assertThat(row).containsExactly(5_000_000_000L, 0.1, "café 😀", "", new byte[] {0, -1}, null);
        }
    }
}
