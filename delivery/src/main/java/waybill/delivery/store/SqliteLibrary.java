package waybill.delivery.store;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.sqlite.SQLiteJDBCLoader;
import org.sqlite.util.LibraryLoaderUtil;
import waybill.delivery.internal.files.DurableFiles;

/** Keeps SQLite's native library in the home. The driver would unpack it at every start, and leave a copy at every kill. */
public final class SqliteLibrary {
    private static final Logger LOG = LoggerFactory.getLogger(SqliteLibrary.class);
    private static final String PATH = "org.sqlite.lib.path";

    private SqliteLibrary() {}

    public static void keepIn(Path folder) {
        String platform = (System.getProperty("os.name") + "-" + System.getProperty("os.arch")).replace(' ', '-');
        Path place = folder.resolve("sqlite-" + SQLiteJDBCLoader.getVersion() + "-" + platform);
        Path library = place.resolve(LibraryLoaderUtil.getNativeLibName());
        try {
            if (!Files.exists(library)) {
                unpack(library);
            }
            System.getProperties().putIfAbsent(PATH, place.toString());
        } catch (IOException e) {
            LOG.debug("The driver will unpack its library by itself", e);
        }
    }

    private static void unpack(Path library) throws IOException {
        String resource = LibraryLoaderUtil.getNativeLibResourcePath() + "/" + library.getFileName();
        try (InputStream in = SQLiteJDBCLoader.class.getResourceAsStream(resource)) {
            if (in == null) {
                throw new NoSuchFileException(resource);
            }
            DurableFiles.write(library, in.readAllBytes());
        }
    }
}
