package waybill.connectors.remote;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import waybill.connectors.Archive;

class DownloadsTest {
    private static final Server.Stamp SIX_BYTES = new Server.Stamp(6, 1_000);

    @TempDir
    Path archive;

    @Test
    void whatACrashLeavesIsJudgedByItsLength() throws IOException {
        Files.writeString(downloads(".csv").begin("whole\uDCFC.csv", SIX_BYTES).copy(), "abcdef");
        Files.writeString(downloads(".csv").begin("cut.csv", SIX_BYTES).copy(), "abc");
        new Archive(archive).removeScratch();

        assertThat(downloads(".xml").list()).isEmpty();
        assertThat(downloads(".csv").list())
                .map(download -> download.name() + " " + download.isFinal())
                .containsExactly("whole\uDCFC.csv true", "cut.csv false");
    }

    @Test
    void ofSeveralCutTriesTheLongestIsKept() throws IOException {
        for (String arrived : new String[] {"ab", "abcd", "", "abcd", "a"}) {
            Files.writeString(downloads("").begin("cut.csv", SIX_BYTES).copy(), arrived);
        }

        assertThat(downloads("").list()).map(Download::size).containsExactly(4L);
    }

    @Test
    void aDownloadThatCannotFitDoesNotBegin() {
        assertThatThrownBy(() -> downloads("").begin("huge.csv", new Server.Stamp(Long.MAX_VALUE, 0)))
                .hasMessageContaining("no room for huge.csv");
        assertThat(downloads("").leftOver()).isEmpty();
    }

    private Downloads downloads(String suffix) {
        return new Downloads(new Archive(archive), "remote vendor", name -> name.endsWith(suffix));
    }
}
