package waybill.connectors;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ArchiveTest {
    @Test
    void onlyTheSameKeyGetsTheSameScratchFile(@TempDir Path folder) throws IOException {
        Archive archive = new Archive(folder);
        String longKey = "q".repeat(300);

        assertThat(archive.scratch("a/b")).isEqualTo(archive.scratch("a/b")).isNotEqualTo(archive.scratch("a:b"));
        assertThat(archive.scratch(longKey + 1)).isNotEqualTo(archive.scratch(longKey + 2));
    }
}
