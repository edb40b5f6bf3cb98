package waybill.delivery.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DataMoveTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "update waybill_sequence set next_id = 2 where name = 'message'",
                "create table own as select 1 as a"
            })
    void aDatabaseIsBlankUntilItIsUsed(String use, @TempDir Path folder) {
        try (Database database = new Database("jdbc:sqlite:" + folder.resolve("a.db"))) {
            Migrations.migrateRecord(database);
            assertThat(DataMove.isBlank(database, database)).isTrue();

            database.change(sql -> sql.execute(use));

            assertThat(DataMove.isBlank(database, database)).isFalse();
        }
    }
}
