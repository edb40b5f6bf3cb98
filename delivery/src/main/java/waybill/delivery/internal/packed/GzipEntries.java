package waybill.delivery.internal.packed;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNullElse;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.Charset;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.apache.commons.io.input.CloseShieldInputStream;
import org.apache.commons.io.input.ProxyInputStream;
import org.jspecify.annotations.Nullable;
import waybill.delivery.Body;

/** The one entry of a gzip file, or those of the tar file in it. */
final class GzipEntries implements PackedFile {
    private static final int TAR_HEADER = 512;

    private final Body body;
    private final Charset names;
    private final UnpackLimits limits;
    private final InputStream packed;
    private final InputStream unpacked;
    private final String ownName;
    private final @Nullable TarArchiveInputStream tar;
    private int number;

    GzipEntries(Body body, Charset names, UnpackLimits limits) throws IOException {
        this.body = body;
        this.names = names;
        this.limits = limits;
        packed = new BufferedInputStream(body.open(), 1 << 16);
        try {
            GzipCompressorInputStream gzip = GzipCompressorInputStream.builder()
                    .setInputStream(packed)
                    .setDecompressConcatenated(true)
                    .get();
            ownName = decode(requireNonNullElse(gzip.getMetaData().getFileName(), ""));
            unpacked = new BufferedInputStream(limited(gzip), 1 << 16);
            unpacked.mark(TAR_HEADER);
            byte[] head = unpacked.readNBytes(TAR_HEADER);
            unpacked.reset();
            tar = TarArchiveInputStream.matches(head, head.length)
                    ? new TarArchiveInputStream(unpacked, ISO_8859_1.name())
                    : null;
        } catch (IOException | RuntimeException e) {
            packed.close();
            throw e;
        }
    }

    @Override
    public @Nullable Entry next() throws IOException {
        number++;
        if (tar == null) {
            return number == 1 ? new Entry(ownName, -1, -1) : null;
        }
        for (TarArchiveEntry found = tar.getNextEntry(); found != null; found = tar.getNextEntry()) {
            Entry entry = new Entry(decode(found.getName()), found.getSize(), -1);
            if (!found.isDirectory() && !entry.isHidden()) {
                if (found.isSymbolicLink() || found.isLink() || found.isSparse()) {
                    throw new RefusedException("The archive's entry " + entry.path()
                            + " is a link or a sparse file. Pack the file itself, and drop the archive again.");
                }
                limits.requireSize(entry.size());
                return entry;
            }
        }
        // The checksum is at the very end.
        unpacked.transferTo(OutputStream.nullOutputStream());
        return null;
    }

    @Override
    public InputStream content() {
        return CloseShieldInputStream.wrap(tar == null ? unpacked : tar);
    }

    @Override
    public Body.Opener opener() {
        int inHand = number;
        return () -> PackedFile.openEntry(body, inHand);
    }

    @Override
    public void close() throws IOException {
        try (packed) {
            unpacked.close();
        }
    }

    /** Names are read as Latin-1, which keeps their bytes. Only an extended tar header is read as Unicode. */
    private String decode(String name) {
        return ISO_8859_1.newEncoder().canEncode(name) ? EntryNames.decode(name.getBytes(ISO_8859_1), names) : name;
    }

    private InputStream limited(GzipCompressorInputStream gzip) {
        return new ProxyInputStream(gzip) {
            @Override
            protected void afterRead(int count) throws IOException {
                limits.requireSize(gzip.getBytesRead());
            }
        };
    }
}
