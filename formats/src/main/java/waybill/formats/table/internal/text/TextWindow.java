package waybill.formats.table.internal.text;

import java.io.Closeable;
import java.io.IOException;
import java.io.Reader;
import java.util.Arrays;
import waybill.formats.BadInputException;
import waybill.formats.Limits;
import waybill.formats.internal.CauseKind;

/** A buffer over a reader that starts at the current row, and grows as far as the caller looks ahead. */
final class TextWindow implements Closeable {
    static final int END = -1;

    private final Reader reader;
    private char[] buffer = new char[8192];
    private int start;
    private int end;
    private boolean exhausted;

    TextWindow(Reader reader) {
        this.reader = reader;
    }

    static void checkLength(long line, int length, Limits limits) {
        if (length > limits.lineLength()) {
            throw BadInputException.at(
                    CauseKind.TOO_LARGE,
                    line,
                    "the row is longer than " + limits.lineLength()
                            + " characters. Check the file's line ends, or raise limit.line-length.");
        }
    }

    /** The character this far into the window, or {@link #END}. */
    int at(int offset) throws IOException {
        return start + offset < end || fill(offset) ? buffer[start + offset] : END;
    }

    /** The offset of the first separator, line end or undecodable character from here on; at most {@code limit}. */
    int plainUntil(int from, char separator, int limit) throws IOException {
        int offset = from;
        while (offset < limit && at(offset) != END) {
            for (int i = start + offset; i < end; i++) {
                char c = buffer[i];
                if (c == separator || (c <= '\r' && (c == '\n' || c == '\r' || c == Encoding.NOT_TEXT))) {
                    return Math.min(i - start, limit);
                }
            }
            offset = end - start;
        }
        return Math.min(offset, limit);
    }

    String text(int from, int to) {
        return from == to ? "" : new String(buffer, start + from, to - from);
    }

    void advance(int length) {
        start += length;
    }

    @Override
    public void close() throws IOException {
        reader.close();
    }

    private boolean fill(int offset) throws IOException {
        while (!exhausted && start + offset >= end) {
            System.arraycopy(buffer, start, buffer, 0, end - start);
            end -= start;
            start = 0;
            if (end > buffer.length / 2) {
                buffer = Arrays.copyOf(buffer, buffer.length * 2);
            }
            int count = reader.read(buffer, end, buffer.length - end);
            exhausted = count < 0;
            end += Math.max(0, count);
        }
        return start + offset < end;
    }
}
