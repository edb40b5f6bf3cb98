package waybill.connectors.folder;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import waybill.connectors.Archive;
import waybill.connectors.internal.InputCauses;
import waybill.delivery.Arrival;
import waybill.delivery.Body;
import waybill.delivery.internal.ParkCause;
import waybill.delivery.record.Origin;
import waybill.formats.BadInputException;

/** A file in an inbox folder. */
final class FileArrival implements Arrival {
    private final FolderScanner.Found file;
    private final String source;
    private final @Nullable Body body;
    private final @Nullable BadInputException refusal;
    private final String key;

    FileArrival(FolderScanner.Found file, String source, @Nullable Body body, @Nullable BadInputException refusal) {
        this.file = file;
        this.source = file.subfolder() == null ? source : source + "/" + file.subfolder();
        this.body = body;
        this.refusal = refusal;
        FileStamp stamp = file.stamp();
        this.key = "f" + Long.toHexString(stamp.changed()) + "." + Long.toHexString(stamp.inode()) + "."
                + Integer.toHexString((source + file.place()).hashCode()) + "."
                + (body == null
                        ? Long.toHexString(stamp.size())
                        : body.checksum().substring(0, 12));
    }

    FolderScanner.Found file() {
        return file;
    }

    @Override
    public String key() {
        return key;
    }

    @Override
    public String name() {
        return file.name();
    }

    @Override
    public String source() {
        return source;
    }

    @Override
    public @Nullable Body body() {
        return body;
    }

    @Override
    public @Nullable String fingerprint() {
        return body == null ? null : fingerprintOf(file, body);
    }

    /** The same bytes in two subfolders are two messages. As a sender's key, the fingerprint stays the same at a retry. */
    static String fingerprintOf(FolderScanner.Found file, Body body) {
        return file.subfolder() == null
                ? body.checksum()
                : Origin.SENDER_KEY + file.subfolder() + "/" + body.checksum();
    }

    @Override
    public Map<String, String> headers() {
        return headersOf(file);
    }

    static Map<String, String> headersOf(FolderScanner.Found file) {
        String subfolder = file.subfolder();
        return subfolder == null ? Map.of() : Map.of(FolderSource.SUBFOLDER, subfolder);
    }

    @Override
    public @Nullable String refusal() {
        return refusal == null ? null : refusal.getMessage();
    }

    @Override
    public ParkCause refusalCause() {
        return InputCauses.of(requireNonNull(refusal));
    }

    @Override
    public String archiveName(long id, Instant receivedAt) {
        return Archive.nameFor(id, receivedAt, file.name());
    }

    @Override
    public boolean isUnchanged() {
        try {
            return file.stamp().equals(FileStamp.of(file.path()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
