package waybill.connectors.folder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import waybill.connectors.Home;
import waybill.connectors.Spool;
import waybill.delivery.Body;
import waybill.delivery.Parcel;

class FolderTransportTest {
    private Spool spool;
    private Path target;
    private FolderTransport transport;

    @BeforeEach
    void open(@TempDir Path home) {
        spool = new Spool(new Home(home));
        target = home.resolve("outbox/out/a.csv");
        transport = new FolderTransport(target.getParent(), spool);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "who", "whale"})
    void aSpooledFileThatHasChangedWaitsUntilItIsPutBack(String damaged) throws IOException {
        String kept = spool.keep(new Spool.Made(Files.writeString(spool.newFile(), "whole"), 5));
        Files.writeString(spool.resolve(kept), damaged);

        assertThatThrownBy(() -> sendSpooled(kept)).hasMessageContaining("has changed since its route made it");
        assertThat(target).doesNotExist();

        Files.writeString(spool.resolve(kept), "whole");
        sendSpooled(kept);
        assertThat(target).hasContent("whole");
    }

    @Test
    void aFileThatWasSpooledWithoutAChecksumIsDelivered() throws IOException {
        sendSpooled(Files.writeString(spool.newFile(), "whole").getFileName().toString());

        assertThat(target).hasContent("whole");
    }

    @Test
    void aFileThatIsShorterThanWhatWasWrittenIsNotKept() throws IOException {
        Spool.Made made = new Spool.Made(Files.writeString(spool.newFile(), "who"), 5);

        assertThatThrownBy(() -> spool.keep(made)).hasMessageContaining("has 3 bytes, and 5 were written");
    }

    @Test
    void aBodyThatEndsEarlyIsNotDelivered() {
        Body body = Body.streamed(() -> new ByteArrayInputStream(new byte[3]), 5, false);

        assertThatThrownBy(() -> send(Map.of(FolderTransport.FILE_NAME, "a.csv"), body))
                .hasMessageContaining("3 of its 5 bytes");
        assertThat(target).doesNotExist();
    }

    private void sendSpooled(String name) throws IOException {
        send(Map.of(FolderTransport.FILE_NAME, "a.csv", FolderTransport.SPOOLED, name), Body.EMPTY);
    }

    private void send(Map<String, String> headers, Body body) throws IOException {
        transport.send(List.of(new Parcel("p", List.of(new Parcel.Item(7, headers, body)))));
    }
}
