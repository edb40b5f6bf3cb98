package waybill.connectors.remote;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import waybill.delivery.internal.files.DurableFiles;
import waybill.delivery.work.Claim;

/**
 * Empty files on the bus's disk, each of which says that an upload is whole. Only the node that holds the claim can add or
 * remove one: the node that has taken over from it may be about to rely on it.
 */
record UploadMarkers(Path folder, Claim claim) {
    /** Each node uploads under a name of its own, so one that was taken for dead cannot write into another's file. */
    static String uploadOf(String key, String nodeId) {
        return nodeId.isEmpty() ? key : key + "." + nodeId;
    }

    /** The whole upload of a send, by any node. A disk that cannot tell is an error, and does not mean that there is none. */
    Optional<String> find(String key) throws IOException {
        try (DirectoryStream<Path> markers = Files.newDirectoryStream(DurableFiles.createFolders(folder))) {
            for (Path marker : markers) {
                String upload = String.valueOf(marker.getFileName());
                if (upload.equals(key) || upload.startsWith(key + ".")) {
                    return Optional.of(upload);
                }
            }
            return Optional.empty();
        }
    }

    void add(String upload) throws IOException {
        Files.createFile(claim.fenced(folder.resolve(upload)));
    }

    void remove(String upload) throws IOException {
        Files.deleteIfExists(claim.fenced(folder.resolve(upload)));
    }

    void sync() throws IOException {
        DurableFiles.sync(folder);
    }
}
