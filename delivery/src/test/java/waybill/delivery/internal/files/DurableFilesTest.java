package waybill.delivery.internal.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DurableFilesTest {
    @TempDir
    Path folder;

    @Test
    void aReplacedFileStaysAsPrivateAsItWas() throws IOException {
        Path file = Files.writeString(folder.resolve("settings"), "old");
        Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("r--------"));

        DurableFiles.write(file, new byte[] {'x'});

        assertThat(file).hasContent("x");
        assertThat(Files.getPosixFilePermissions(file)).isEqualTo(PosixFilePermissions.fromString("r--------"));
    }

    @Test
    void createReplacesNothingAndLeavesNothingBehind() throws IOException {
        Path file = folder.resolve("new/folder/file");
        DurableFiles.create(file, new byte[] {'x'});

        assertThatThrownBy(() -> DurableFiles.create(file, new byte[] {'y'}))
                .isInstanceOf(FileAlreadyExistsException.class);

        assertThat(file).hasContent("x");
        assertThat(file.getParent().toFile().list()).containsExactly("file");
    }
}
