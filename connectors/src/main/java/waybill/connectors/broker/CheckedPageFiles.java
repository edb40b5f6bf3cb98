package waybill.connectors.broker;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import org.apache.activemq.artemis.core.io.IOCriticalErrorListener;
import org.apache.activemq.artemis.core.io.SequentialFile;
import org.apache.activemq.artemis.core.io.nio.NIOSequentialFile;
import org.apache.activemq.artemis.core.io.nio.NIOSequentialFileFactory;

/**
 * Page files whose writes throw unless every byte is written, since only that fails the senders' transactions. The write
 * that fills a disk is cut short without an error, and Artemis does not look at the count.
 */
final class CheckedPageFiles extends NIOSequentialFileFactory {
    private static final String NO_SPACE = "No space left on device";

    private final File folder;

    CheckedPageFiles(File folder, IOCriticalErrorListener listener) {
        super(folder, false, listener, 1);
        this.folder = folder;
    }

    @Override
    public SequentialFile createSequentialFile(String name) {
        return new NIOSequentialFile(this, folder, name, 1) {
            @Override
            public void writeDirect(ByteBuffer bytes, boolean sync) throws Exception {
                super.writeDirect(bytes, sync);
                if (size() < position()) {
                    onIOError(new IOException(NO_SPACE), NO_SPACE, name);
                }
            }
        };
    }

    @Override
    public void onIOError(Throwable cause, String message, String file) {
        super.onIOError(cause, message, file);
        throw new UncheckedIOException(new IOException(message, cause));
    }
}
