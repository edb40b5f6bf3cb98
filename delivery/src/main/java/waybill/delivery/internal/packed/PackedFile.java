package waybill.delivery.internal.packed;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.Closeable;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import waybill.delivery.Body;

/** The entries of a zip, gzip or gzipped tar file, one after the other. Folders and hidden files are not among them. */
public interface PackedFile extends Closeable {
    /**
     * @param path as the archive has it; empty for a gzip file that does not name its content
     * @param size -1 if the archive does not say
     * @param crc -1 if reading it checks it
     */
    record Entry(String path, long size, long crc) {
        public String name() {
            return path.substring(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);
        }

        boolean isHidden() {
            return Pattern.compile("(?i)(^|[/\\\\])(\\.[^./\\\\]|~\\$|__MACOSX[/\\\\]|(thumbs\\.db|desktop\\.ini)$)")
                    .matcher(path)
                    .find();
        }
    }

    /** What is wrong with an archive that is not damaged. Its message is a whole reason. */
    final class RefusedException extends IOException {
        private static final long serialVersionUID = 1L;

        public RefusedException(String reason) {
            super(reason);
        }
    }

    /** Null after the last. */
    @Nullable
    Entry next() throws IOException;

    /** The bytes of the entry in hand. Call it once for an entry, and close the stream before the next. */
    InputStream content() throws IOException;

    /** The bytes of the entry in hand, to be read any number of times, also once this is closed. */
    Body.Opener opener();

    /** By its first bytes. A workbook is a zip file too, and is not meant. */
    static boolean isPacked(byte[] head) {
        String text = new String(head, ISO_8859_1);
        return text.startsWith("\u001f\u008b")
                || (text.startsWith("PK")
                        && text.matches("(?s)PK(\3\4|\5\6|\7\10).*")
                        && !ZipEntries.startsAsDocument(text));
    }

    /** Enough for {@link #isPacked}. */
    static byte[] headOf(Body body) throws IOException {
        try (InputStream in = body.open()) {
            return in.readNBytes(64);
        }
    }

    /** Empty for any other file. Nothing is unpacked yet. */
    static Optional<PackedFile> open(Body body, Charset names, UnpackLimits limits) throws IOException {
        byte[] head = headOf(body);
        if (!isPacked(head)) {
            return Optional.empty();
        }
        return head[0] == 'P'
                ? ZipEntries.open(body, names, limits)
                : Optional.of(new GzipEntries(body, names, limits));
    }

    /** One entry of an archive that has been unpacked before. The first is number 1. */
    static InputStream openEntry(Body archive, int number) throws IOException {
        PackedFile file = open(archive, ISO_8859_1, UnpackLimits.NONE)
                .orElseThrow(() -> new IOException("It is no longer an archive"));
        try {
            for (int i = 0; i < number; i++) {
                if (file.next() == null) {
                    throw new IOException("The archive has lost its entry " + number);
                }
            }
            return new FilterInputStream(file.content()) {
                @Override
                public void close() throws IOException {
                    try (file) {
                        super.close();
                    }
                }
            };
        } catch (IOException | RuntimeException e) {
            file.close();
            throw e;
        }
    }
}
