package waybill.formats.statement.internal.lines;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Closeable;
import java.io.IOException;
import java.io.Reader;
import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;
import waybill.formats.BadInputException;
import waybill.formats.Content;
import waybill.formats.Limits;
import waybill.formats.internal.CauseKind;
import waybill.formats.table.internal.text.Encoding;

/** The lines of a file whose figures are ASCII, with any line end and without control characters. */
public final class TextLines implements Closeable {
    private static final Charset WESTERN = Charset.forName("windows-1252");

    private final Reader reader;
    private final boolean encodingIsKnown;
    private final String note;
    private final int maxLength;
    private final char[] buffer = new char[8192];
    private int position;
    private int end;
    private long number;
    private boolean atSignsEndLines;

    private TextLines(Reader reader, boolean encodingIsKnown, String note, Limits limits) {
        this.reader = reader;
        this.encodingIsKnown = encodingIsKnown;
        this.note = note;
        this.maxLength = limits.lineLength();
    }

    public static TextLines open(Content content, Limits limits) throws IOException {
        try {
            Encoding encoding = Encoding.detect(content, null);
            return new TextLines(encoding.open(content), true, encoding.note(), limits);
        } catch (BadInputException doubt) {
            // Amounts, dates and accounts are the same in every code page, so the doubt is no reason to refuse them.
            String note = "The encoding is uncertain, so each line is read as UTF-8 or else as windows-1252."
                    + " Accented letters in names and texts may be wrong; amounts and dates are not affected.";
            return new TextLines(new Encoding(ISO_8859_1, 0, "").open(content), false, note, limits);
        }
    }

    /** The next line, or null at the end. */
    public @Nullable String next() throws IOException {
        if (peek() < 0) {
            return null;
        }
        number++;
        StringBuilder line = new StringBuilder();
        for (int c = peek(); c >= 0; c = peek()) {
            position++;
            if (c == '\r' && peek() == '\n') {
                continue;
            }
            if (c == '@' && peek() == '@' && (atSignsEndLines || startsOldGermanFile(line))) {
                atSignsEndLines = true;
                position++;
                break;
            }
            if (c == '\r' || c == '\n' || (encodingIsKnown && (c == 0x85 || c == 0x2028))) {
                break;
            }
            checkLength(number, line.length() + 1L);
            if (c == '\t') {
                line.append(' ');
            } else if (c >= ' ' && c != 0xFEFF) {
                line.append((char) c);
            }
        }
        return encodingIsKnown ? line.toString() : decode(line.toString().getBytes(ISO_8859_1));
    }

    /** The number of the line that was read last, from 1. */
    public long number() {
        return Math.max(1, number);
    }

    /** Holds a line, or the lines of one record together, to the limit. */
    public void checkLength(long line, long length) {
        if (length > maxLength) {
            throw BadInputException.at(
                    CauseKind.TOO_LARGE,
                    line,
                    "the record is longer than the limit of " + maxLength
                            + " characters. Check that the file has its line ends, or download it again.");
        }
    }

    /** A sentence on the encoding. */
    public String note() {
        return note;
    }

    @Override
    public void close() throws IOException {
        reader.close();
    }

    /** German banking software of the videotex age ends the lines of MT940 with two at signs. */
    private boolean startsOldGermanFile(StringBuilder line) {
        return number == 1 && (line.isEmpty() || line.charAt(0) == ':');
    }

    private int peek() throws IOException {
        if (position == end) {
            position = 0;
            end = Math.max(0, reader.read(buffer));
        }
        return position < end ? buffer[position] : -1;
    }

    private static String decode(byte[] line) {
        String text = new String(line, UTF_8);
        return text.indexOf(0xFFFD) < 0 ? text : new String(line, WESTERN);
    }
}
