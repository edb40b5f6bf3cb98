package waybill.delivery;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import waybill.delivery.record.Origin;

class StoredBodiesTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"abd, its checksum differs", "ab, 'it had 3 bytes, and has 2'", "abcd, 'it had 3 bytes, and has 4'"})
    void anArchivedFileThatHasChangedCanBeReadButNotRun(String changed, String cause) throws Exception {
        Origin origin = new Origin("a test", 3, Body.of("abc").checksum(), false, "a.xml", Map.of(), null, null, false);
        Files.writeString(folder.resolve("a.xml"), changed);
        try (Rig rig = new Rig(folder)) {
            Body body =
                    new StoredBodies(rig.database, folder).original(1, origin).orElseThrow();

            assertThat(body.bytes()).asString().isEqualTo(changed);
            assertThatThrownBy(body::checksum)
                    .isInstanceOf(Parking.RefusedException.class)
                    .hasMessageContainingAll("archive/a.xml", cause);
        }
    }

    @Test
    void aRetryRefusesABodyThatHasChangedOnRecord() throws Exception {
        try (Rig rig = new Rig(folder)) {
            rig.offer("bad").poll(Rig::wordByWord);
            long id = rig.number("select id from waybill_message");
            rig.database.change(sql -> sql.update(
                    "update waybill_body set content = ?", Body.of("bat").bytes()));
            Parking parking = new Parking(
                    rig.database,
                    new StoredBodies(rig.database, folder),
                    rig.path,
                    route -> Optional.of(Rig::wordByWord),
                    rig.clock);

            Parking.Retried retried = parking.retry(List.of(id), new Parking.Retry("a test", null, false));

            assertThat(retried.refusals()).singleElement().asString().contains("has changed since it was received");
            assertThat(rig.states()).containsExactly("bad:parked");
        }
    }
}
