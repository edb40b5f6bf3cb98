package waybill.app.crashes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import waybill.app.fixtures.LoopDisk;
import waybill.delivery.internal.files.DurableFiles;

/** Shows that the cuts of {@link PowerCutIT} do lose data, and only on their own disk. */
@Tag("slow")
class LoopDiskIT {
    @TempDir
    Path folder;

    @Test
    void aCutLosesWhatWasNotSynced() throws Exception {
        Path root = folder.resolve("disk");
        try (LoopDisk disk = new LoopDisk(root)) {
            Path emptied = Files.writeString(root.resolve("before"), "x");
            Path kept = root.resolve("new/folders/file");
            DurableFiles.write(kept, new byte[] {'x'});
            Path gone = Files.writeString(root.resolve("after"), "x");

            disk.cutPower();
            disk.restorePower();

            assertThat(emptied).isEmptyFile();
            assertThat(kept).hasContent("x");
            assertThat(gone).doesNotExist();
        }
    }

    /** Both wrong folders are on images of this test, so a broken guard would harm nothing else. */
    @Test
    void aCutAnywhereButAtTheDisksOwnMountPointIsRefused() throws Exception {
        Path one = folder.resolve("one");
        Path other = folder.resolve("other");
        try (LoopDisk disk = new LoopDisk(one);
                LoopDisk otherDisk = new LoopDisk(other)) {
            Path inside = Files.createDirectory(one.resolve("inside"));

            assertThatThrownBy(() -> disk.cutPowerAt(inside)).hasMessageContaining("is no mount point");
            assertThatThrownBy(() -> otherDisk.cutPowerAt(one)).hasMessageContaining("is not on /dev/loop");

            assertThat(Files.writeString(one.resolve("alive"), "x")).hasContent("x");
        }
    }
}
