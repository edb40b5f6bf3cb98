package waybill.connectors.remote;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One login at a partner's server. Paths start at its root, and hold names as {@link RemoteNames} does.
 *
 * <p>Camel sets up the login, and its client library is then used directly: Camel's file operations answer alike for a
 * file that is absent and for a server that fails, and a file's delivery depends on that difference.
 */
interface Server extends AutoCloseable {
    /** @param modified in milliseconds, by the server's clock */
    record Stamp(long size, long modified) {}

    /** @param name for an unreadable entry, the whole line of the listing */
    record Entry(String name, Kind kind) {}

    enum Kind {
        FILE,
        FOLDER,
        /** A link, a device or a pipe. */
        SPECIAL,
        UNREADABLE
    }

    boolean isOpen();

    String loginFolder();

    boolean isFolder(String path) throws IOException;

    void makeFolder(String path) throws IOException;

    List<Entry> list(String folder) throws IOException;

    /** Null only if the server says that there is no such file. */
    @Nullable
    Stamp stamp(String path) throws IOException;

    /** Returns false if the file is gone, or may not be read. */
    boolean download(String path, OutputStream out) throws IOException;

    void upload(String path, InputStream in) throws IOException;

    void rename(String from, String to) throws IOException;

    void delete(String path) throws IOException;

    @Override
    void close();
}
