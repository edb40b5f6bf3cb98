package waybill.formats.statement.internal.export;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import waybill.formats.Content;
import waybill.formats.Limits;
import waybill.formats.statement.internal.StatementReader;
import waybill.formats.statement.internal.bai2.Bai2Reader;
import waybill.formats.statement.internal.camt.CamtReader;
import waybill.formats.statement.internal.mt940.Mt940Reader;
import waybill.formats.statement.internal.ofx.OfxReader;

/** Opens a statement file of any format, which it knows by the content. */
public final class StatementFiles {
    private static final int HEAD_BYTES = 4096;

    private StatementFiles() {}

    public static StatementReader open(String fileName, Content content, Limits limits, BankExports exports)
            throws IOException {
        String head = headOf(content);
        if (CamtReader.matches(head)) {
            return CamtReader.open(content, limits);
        } else if (OfxReader.matches(head)) {
            return OfxReader.open(content, limits);
        } else if (Bai2Reader.matches(head)) {
            return Bai2Reader.open(content, limits);
        } else if (Mt940Reader.matches(head)) {
            return Mt940Reader.open(content, limits);
        }
        return exports.open(fileName, content, limits);
    }

    /** Whether the file is in one of the banks' standard formats, and so no table. */
    public static boolean isStandard(Content content) throws IOException {
        String head = headOf(content);
        return CamtReader.matches(head)
                || OfxReader.matches(head)
                || Bai2Reader.matches(head)
                || Mt940Reader.matches(head);
    }

    /** The marks of each format are ASCII, which UTF-16 and UTF-32 only pad with zeros. */
    private static String headOf(Content content) throws IOException {
        try (InputStream bytes = content.open()) {
            return new String(bytes.readNBytes(HEAD_BYTES), UTF_8)
                    .replace("\0", "")
                    .replaceFirst("^[\\uFEFF\\uFFFD]+", "");
        }
    }
}
