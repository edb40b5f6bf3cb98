package waybill.delivery;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BodyTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(ints = {10, Body.IN_MEMORY_BYTES + 10})
    void aFileThatIsShorterThanSaidIsNotRead(int size) throws IOException {
        Path file = Files.write(folder.resolve("cut"), new byte[size - 1]);

        assertThatThrownBy(() -> Body.ofFile(file, size, false).checksum())
                .hasMessageContaining(file + " ends after " + (size - 1) + " of its " + size + " bytes");
    }

    @ParameterizedTest
    @ValueSource(ints = {10, Body.IN_MEMORY_BYTES + 10})
    void aFileThatHasGrownIsReadAsItWas(int size) throws IOException {
        Path file = Files.write(folder.resolve("grown"), new byte[size + 1]);

        assertThat(Body.ofFile(file, size, false).checksum())
                .isEqualTo(Body.of(new byte[size]).checksum());
    }

    @ParameterizedTest
    @CsvSource({"4, ends after 4 of its 5 bytes", "6, has more than its 5 bytes"})
    void aStreamOfAnotherLengthIsNotRead(int length, String cause) {
        Body body = Body.streamed(() -> new ByteArrayInputStream(new byte[length]), 5, false);

        assertThatThrownBy(body::bytes).hasMessageContaining(cause);
    }
}
