package waybill.delivery.internal.checks;

import static org.assertj.core.api.Assertions.assertThatCode;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import waybill.delivery.Rig;

class SqlCheckTest {
    @Test
    void aCheckDoesNotWaitForTheWriter(@TempDir Path folder) throws Exception {
        SqlCheck check =
                new SqlCheck(Files.writeString(folder.resolve("gap.sql"), "select 'a gap' as finding from rows"));
        try (Rig rig = new Rig(folder)) {
            rig.database.change(
                    sql -> assertThatCode(() -> check.verify(rig.database)).doesNotThrowAnyException());
        }
    }
}
