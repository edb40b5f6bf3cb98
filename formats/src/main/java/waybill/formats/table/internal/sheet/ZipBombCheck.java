package waybill.formats.table.internal.sheet;

import static waybill.formats.BadInputException.quote;

import java.io.IOException;
import java.io.InputStream;
import java.util.Collections;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import waybill.formats.BadInputException;
import waybill.formats.Limits;
import waybill.formats.Sizes;
import waybill.formats.internal.CauseKind;

/** Refuses a workbook that unpacks to far more than a real one does, before any of it is parsed. */
final class ZipBombCheck {
    private static final int MOST_GROWTH = 200;
    private static final long ALWAYS_ALLOWED = 4L << 20;
    private static final int STREAMED_DOCUMENTS = 32;
    private static final int HELD_DOCUMENTS = 2;
    private static final int BYTES_PER_CHARACTER = 4;

    private ZipBombCheck() {}

    /** Uses the zip reader that the workbook's reader uses, so that both see the same parts. */
    static void check(byte[] bytes, Limits limits) throws IOException {
        long left = Math.min(
                Math.max(ALWAYS_ALLOWED, (long) bytes.length * MOST_GROWTH),
                limits.documentSize() * STREAMED_DOCUMENTS);
        try (ZipFile zip = open(bytes)) {
            for (ZipArchiveEntry part : Collections.list(zip.getEntries())) {
                // Sheets are streamed; texts and styles are held in memory.
                long most = part.getName().contains("worksheets/")
                        ? left
                        : Math.min(left, limits.documentSize() * HELD_DOCUMENTS);
                if (part.getSize() > most) {
                    throw tooLarge(part, most);
                }
                try (InputStream in = zip.getInputStream(part)) {
                    left -= measure(part, in, most, limits);
                }
            }
        }
    }

    static ZipFile open(byte[] bytes) throws IOException {
        return ZipFile.builder()
                .setSeekableByteChannel(new SeekableInMemoryByteChannel(bytes))
                .get();
    }

    /** The size that a part declares may be a lie. */
    private static long measure(ZipArchiveEntry part, InputStream in, long most, Limits limits) throws IOException {
        byte[] buffer = new byte[1 << 14];
        long size = 0;
        long sinceTag = 0;
        for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
            size += count;
            if (size > most) {
                throw tooLarge(part, most);
            }
            for (int i = 0; i < count; i++) {
                sinceTag = buffer[i] == '<' ? 0 : sinceTag + 1;
            }
            if (sinceTag > (long) limits.lineLength() * BYTES_PER_CHARACTER
                    && part.getName().endsWith(".xml")) {
                throw new BadInputException(
                        CauseKind.TOO_LARGE,
                        "The workbook holds a text of more than " + limits.lineLength()
                                + " characters. Check what the sender wrote, or raise limit.line-length.");
            }
        }
        return size;
    }

    private static BadInputException tooLarge(ZipArchiveEntry part, long most) {
        return new BadInputException(
                CauseKind.TOO_LARGE,
                "The part " + quote(part.getName()) + " of the workbook unpacks to more than " + Sizes.show(most)
                        + ", which is too much to read safely. If it is a real table, save it as CSV.");
    }
}
