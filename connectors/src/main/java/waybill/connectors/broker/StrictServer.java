package waybill.connectors.broker;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import org.apache.activemq.artemis.api.core.ActiveMQException;
import org.apache.activemq.artemis.api.core.ActiveMQIOErrorException;
import org.apache.activemq.artemis.api.core.Message;
import org.apache.activemq.artemis.api.core.SimpleString;
import org.apache.activemq.artemis.core.config.Configuration;
import org.apache.activemq.artemis.core.io.SequentialFileFactory;
import org.apache.activemq.artemis.core.paging.PagingStoreFactory;
import org.apache.activemq.artemis.core.paging.impl.PagingStoreFactoryNIO;
import org.apache.activemq.artemis.core.server.ServerSession;
import org.apache.activemq.artemis.core.server.impl.ActiveMQServerImpl;
import org.apache.activemq.artemis.core.server.plugin.ActiveMQServerMessagePlugin;
import org.apache.activemq.artemis.core.transaction.Transaction;
import org.jspecify.annotations.Nullable;
import waybill.delivery.internal.files.DurableFiles;

/**
 * An Artemis that confirms no message that it has failed to write. The stock one, when the write of a page or of a large
 * message fails, begins to stop on another thread and meanwhile commits as if nothing had happened.
 */
final class StrictServer extends ActiveMQServerImpl {
    private volatile @Nullable Throwable ioError;

    StrictServer(Configuration config, BrokerSecurity security) {
        super(config, null, security);
        registerIOCriticalErrorListener(
                (cause, message, file) -> ioError = cause == null ? new IOException(message) : cause);
        // A large message is written before it is sent on.
        config.registerBrokerPlugin(new ActiveMQServerMessagePlugin() {
            @Override
            public void beforeSend(
                    ServerSession session, Transaction tx, Message message, boolean direct, boolean noAutoCreateQueue)
                    throws ActiveMQException {
                Throwable error = ioError;
                if (error != null) {
                    throw new ActiveMQIOErrorException("The broker cannot write: " + error.getMessage());
                }
                // Its last write may have been cut short, which is no error.
                if (message.isLargeMessage()
                        && config.getLargeMessagesLocation().getUsableSpace() == 0) {
                    throw new ActiveMQIOErrorException("The broker cannot write: its disk is full.");
                }
            }
        });
    }

    /** What has made it stop itself, if anything. */
    @Nullable
    Throwable ioError() {
        return ioError;
    }

    @Override
    protected PagingStoreFactory getPagingStoreFactory() {
        Configuration config = getConfiguration();
        return new PagingStoreFactoryNIO(
                getStorageManager(),
                config.getPagingLocation(),
                config.getPageSyncTimeout(),
                scheduledPool,
                pageExecutorFactory,
                config.isJournalSyncNonTransactional(),
                ioCriticalErrorListener,
                config::isPurgePageFolders) {
            /** Artemis does not sync the file that names a folder's address, and ignores all pages if it is empty. */
            @Override
            public synchronized SequentialFileFactory newFileFactory(SimpleString address) throws Exception {
                SequentialFileFactory pages = super.newFileFactory(address);
                Path folder = pages.getDirectory().toPath();
                DurableFiles.sync(folder.resolve(ADDRESS_FILE));
                DurableFiles.sync(folder);
                DurableFiles.sync(config.getPagingLocation().toPath());
                return pages;
            }

            @Override
            protected SequentialFileFactory newFileFactory(String folder) {
                return new CheckedPageFiles(new File(config.getPagingLocation(), folder), ioCriticalErrorListener);
            }
        };
    }
}
