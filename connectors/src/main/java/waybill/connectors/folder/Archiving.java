package waybill.connectors.folder;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.util.List;
import waybill.connectors.Archive;
import waybill.delivery.Receipt;
import waybill.delivery.work.Causes;
import waybill.delivery.work.OutageException;

/** Moves handled files to the archive. */
final class Archiving {
    private final FolderRules rules;
    private final Archive archive;
    private final FileClaims claims;
    private final GrowthWatch growth;

    Archiving(FolderRules rules, Archive archive, FileClaims claims, GrowthWatch growth) {
        this.rules = rules;
        this.archive = archive;
        this.claims = claims;
        this.growth = growth;
    }

    /** @throws OutageException if a file stayed in the inbox, where the next scan finds it again */
    void moveAll(List<Receipt<FileArrival>> receipts) {
        IOException failure = null;
        for (Receipt<FileArrival> receipt : receipts) {
            try {
                move(receipt);
            } catch (IOException e) {
                failure = e;
            }
        }
        if (failure != null) {
            throw new OutageException(
                    "A handled file cannot be moved to the archive: " + Causes.describe(failure), failure);
        }
    }

    private void move(Receipt<FileArrival> receipt) throws IOException {
        FolderScanner.Found file = receipt.arrival().file();
        String archived = requireNonNull(receipt.archived());
        try {
            archive.keep(claims.fenced(file.path()), archived);
            if (receipt.arrival().body() != null) {
                growth.watch(receipt.messageId(), file, archived);
            }
        } catch (NoSuchFileException e) {
            if (Files.exists(file.path(), LinkOption.NOFOLLOW_LINKS)) {
                throw e;
            }
        }
        for (String doneFile : rules.doneFilesOf(file.name())) {
            Files.deleteIfExists(claims.fenced(file.path().resolveSibling(doneFile)));
        }
    }
}
