package waybill.connectors.folder;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import waybill.connectors.Archive;
import waybill.delivery.Receipt;
import waybill.delivery.work.Causes;
import waybill.delivery.work.OutageException;
import waybill.delivery.work.Overlap;

/** Moves handled files to the archive. In a backlog that runs beside the next batch, for it takes as long as the routing. */
final class Archiving {
    private final Path folder;
    private final FolderRules rules;
    private final Archive archive;
    private final FileClaims claims;
    private final GrowthWatch growth;
    private final Overlap moving = new Overlap();
    private final List<Receipt<FileArrival>> moved = new ArrayList<>();
    private @Nullable IOException failure;

    Archiving(Path folder, FolderRules rules, Archive archive, FileClaims claims, GrowthWatch growth) {
        this.folder = folder;
        this.rules = rules;
        this.archive = archive;
        this.claims = claims;
        this.growth = growth;
    }

    void begin(List<Receipt<FileArrival>> receipts) {
        finish();
        moving.start(() -> moveAll(receipts));
    }

    void moveNow(List<Receipt<FileArrival>> receipts) {
        moving.await();
        moveAll(receipts);
        finish();
    }

    /** @throws OutageException if a file stayed in the inbox, where the next scan finds it again */
    void finish() {
        moving.await();
        for (Receipt<FileArrival> receipt : moved) {
            FolderScanner.Found file = receipt.arrival().file();
            growth.watch(receipt.messageId(), file.name(), requireNonNull(receipt.archived()), file.stamp());
        }
        moved.clear();
        IOException failed = failure;
        failure = null;
        if (failed != null) {
            throw new OutageException(
                    "A handled file cannot be moved to the archive: " + Causes.describe(failed), failed);
        }
    }

    void close() {
        moving.close();
    }

    private void moveAll(List<Receipt<FileArrival>> receipts) {
        for (Receipt<FileArrival> receipt : receipts) {
            try {
                move(receipt);
            } catch (IOException e) {
                failure = e;
            } catch (RuntimeException e) {
                failure = new IOException(e);
            }
        }
    }

    private void move(Receipt<FileArrival> receipt) throws IOException {
        FolderScanner.Found file = receipt.arrival().file();
        try {
            archive.keep(claims.fenced(file.path()), requireNonNull(receipt.archived()));
            if (receipt.arrival().body() != null) {
                moved.add(receipt);
            }
        } catch (NoSuchFileException e) {
            if (Files.exists(file.path(), LinkOption.NOFOLLOW_LINKS)) {
                throw e;
            }
        }
        for (String doneFile : rules.doneFilesOf(file.name())) {
            Files.deleteIfExists(claims.fenced(folder.resolve(doneFile)));
        }
    }
}
