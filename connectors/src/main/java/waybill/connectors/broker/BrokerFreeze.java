package waybill.connectors.broker;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.apache.activemq.artemis.core.config.Configuration;
import org.apache.activemq.artemis.core.journal.Journal;
import org.apache.activemq.artemis.core.journal.impl.JournalFile;
import org.apache.activemq.artemis.core.persistence.StorageManager;
import org.apache.activemq.artemis.core.server.ActiveMQServer;
import waybill.delivery.work.Causes;

/**
 * Keeps a running Artemis from writing, with the locks that it takes to start a replica. Its files are then as a crash would
 * leave them. Clients stay connected, and wait.
 */
final class BrokerFreeze {
    private BrokerFreeze() {}

    static void during(ActiveMQServer server, EmbeddedBroker.Copier copier) throws IOException {
        StorageManager storage = server.getStorageManager();
        Configuration config = server.getConfiguration();
        List<Journal> journals = List.of(storage.getMessageJournal(), storage.getBindingsJournal());
        storage.writeLock();
        try {
            // What was appended before the lock is still on its way, and needs the journal's own lock to get there.
            for (Journal journal : journals) {
                journal.flush();
            }
            journals.forEach(Journal::synchronizationLock);
            try {
                List<Path> reused = new ArrayList<>(newestPages(config.getPagingLocation()));
                for (Journal journal : journals) {
                    journal.forceMoveNextFile();
                    for (JournalFile data : journal.getDataFiles()) {
                        reused.add(data.getFile().getJavaFile().toPath());
                    }
                }
                copier.copy(
                        List.of(
                                config.getPagingLocation().toPath(),
                                config.getLargeMessagesLocation().toPath()),
                        reused);
            } finally {
                journals.forEach(Journal::synchronizationUnlock);
            }
        } catch (Exception e) {
            throw e instanceof IOException failure ? failure : new IOException(Causes.describe(e), e);
        } finally {
            storage.writeUnlock();
        }
    }

    /** Each address appends to its last page. */
    private static List<Path> newestPages(File paging) {
        return childrenOf(paging).stream()
                .flatMap(address -> childrenOf(address).stream()
                        .filter(file -> file.getName().endsWith(".page"))
                        .max(Comparator.comparing((File page) -> page.getName().length())
                                .thenComparing(File::getName))
                        .stream())
                .map(File::toPath)
                .toList();
    }

    private static List<File> childrenOf(File folder) {
        File[] children = folder.listFiles();
        return children == null ? List.of() : Arrays.asList(children);
    }
}
