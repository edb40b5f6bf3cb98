package waybill.connectors.remote;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import waybill.delivery.work.Claim;

class UploadMarkersTest {
    @TempDir
    private Path home;

    @Test
    void findsTheUploadOfAnyNodeAndOfNoOtherSend() throws IOException {
        UploadMarkers markers = markersUnder(Claim.UNCONTESTED);
        assertThat(markers.find("parcel-1")).isEmpty();

        markers.add(UploadMarkers.uploadOf("parcel-12", ""));
        markers.add(UploadMarkers.uploadOf("parcel-13", "node"));

        assertThat(markers.find("parcel-1")).isEmpty();
        assertThat(markers.find("parcel-12")).contains("parcel-12");
        assertThat(markers.find("parcel-13")).contains("parcel-13.node");
    }

    @Test
    void aNodeThatWasTakenForDeadCanNeitherAddNorRemoveOne() throws IOException {
        Path fence = Files.createDirectory(home.resolve("fence"));
        UploadMarkers markers = markersUnder((Claim) Proxy.newProxyInstance(
                getClass().getClassLoader(),
                new Class<?>[] {Claim.class},
                (claim, fenced, arguments) -> fence.resolve(fence.relativize((Path) arguments[0]))));
        assertThat(markers.find("parcel-1")).isEmpty();
        markers.add("parcel-1.node");

        Files.delete(fence);
        markers.remove("parcel-1.node");

        assertThat(markers.find("parcel-1")).contains("parcel-1.node");
        assertThatThrownBy(() -> markers.add("parcel-2.node")).isInstanceOf(IOException.class);
    }

    @Test
    void aFolderThatCannotBeReadIsAnError() throws IOException {
        Files.createFile(home.resolve("uploaded"));

        assertThatThrownBy(() -> markersUnder(Claim.UNCONTESTED).find("parcel-1"))
                .isInstanceOf(IOException.class);
    }

    private UploadMarkers markersUnder(Claim claim) {
        return new UploadMarkers(home.resolve("uploaded"), claim);
    }
}
