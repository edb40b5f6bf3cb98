package waybill.connectors.folder;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import waybill.delivery.work.Claim;
import waybill.delivery.work.Node;

/** Shares the files of one folder among nodes: each takes the oldest that no other has in hand. */
final class FileClaims {
    private final Node node;
    private final Claim claim;
    private boolean othersHaveSome;

    FileClaims(Node node, String folderName) {
        this.node = node;
        this.claim = node.claim("files of " + folderName);
    }

    /** Those of the files that are this node's until {@link #release}, and are still as they were found. */
    List<FolderScanner.Found> claim(List<FolderScanner.Found> files) throws IOException {
        if (!node.isShared()) {
            return files;
        }
        List<FolderScanner.Found> present = unchanged(files);
        Set<String> granted =
                claim.hold(present.stream().map(FolderScanner.Found::place).collect(Collectors.toSet()));
        othersHaveSome |= granted.size() < present.size();
        // Another node may have finished one just before the claim.
        return unchanged(
                present.stream().filter(file -> granted.contains(file.place())).toList());
    }

    void newScan() {
        othersHaveSome = false;
    }

    /** Whether a file of the last scan was in another node's hand. It comes free if that node dies. */
    boolean othersHaveSome() {
        return othersHaveSome;
    }

    void confirm() {
        claim.confirm();
    }

    Path fenced(Path file) {
        return claim.fenced(file);
    }

    void release() {
        claim.release();
    }

    private static List<FolderScanner.Found> unchanged(List<FolderScanner.Found> files) throws IOException {
        List<FolderScanner.Found> same = new ArrayList<>();
        for (FolderScanner.Found file : files) {
            if (file.stamp().equals(FileStamp.of(file.path()))) {
                same.add(file);
            }
        }
        return same;
    }
}
