package waybill.formats.table;

import java.io.IOException;
import java.io.InputStream;
import waybill.formats.Content;

/** Finds which lines of a file are UTF-8. All of it is read: its one accented letter may stand on the last line. */
final class Utf8Check {
    private long line = 1;
    private long firstValidLine;
    private long firstInvalidLine;
    private boolean lineHasSequence;
    private boolean lineIsInvalid;
    private int bytesDue;

    private Utf8Check() {}

    static Utf8Check of(Content content) throws IOException {
        Utf8Check check = new Utf8Check();
        byte[] buffer = new byte[8192];
        byte previous = 0;
        try (InputStream in = content.open()) {
            for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
                for (int i = 0; i < count; i++) {
                    if (buffer[i] <= '\r' || check.bytesDue > 0) {
                        check.take(buffer[i] & 0xFF, previous);
                    }
                    previous = buffer[i];
                }
            }
        }
        check.take('\r', previous);
        return check;
    }

    /** The first line that is valid UTF-8 and not plain ASCII, or 0. */
    long firstValidLine() {
        return firstValidLine;
    }

    /** The first line that is not valid UTF-8, or 0. */
    long firstInvalidLine() {
        return firstInvalidLine;
    }

    private void take(int b, byte previous) {
        if (bytesDue > 0 && (b & 0xC0) == 0x80) {
            lineHasSequence |= --bytesDue == 0;
            return;
        }
        boolean lead = b >= 0xC2 && b <= 0xF4;
        if (bytesDue > 0 || (b >= 0x80 && !lead)) {
            lineIsInvalid = true;
        }
        bytesDue = lead ? Integer.numberOfLeadingZeros(~b & 0xFF) - 25 : 0;
        if (b == '\r' || (b == '\n' && previous != '\r')) {
            endLine();
        }
    }

    private void endLine() {
        if (lineIsInvalid && firstInvalidLine == 0) {
            firstInvalidLine = line;
        } else if (!lineIsInvalid && lineHasSequence && firstValidLine == 0) {
            firstValidLine = line;
        }
        lineIsInvalid = false;
        lineHasSequence = false;
        line++;
    }
}
