package waybill.formats.table.internal.text;

import java.io.IOException;
import java.io.InputStream;
import waybill.formats.Content;

/** Finds which lines of a file are UTF-8. All of it is read: its one accented letter may stand on the last line. */
final class Utf8Check {
    /** No word of a Western language has this many accented letters in a row. */
    private static final int FOREIGN_RUN = 4;

    private long line = 1;
    private long firstForeignLine;
    private int run;
    private long firstValidLine;
    private long firstInvalidLine;
    private int sequences;
    private boolean lineIsInvalid;
    private boolean lineHasRun;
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

    /** The first line that holds UTF-8 beyond plain ASCII, or 0. */
    long firstValidLine() {
        return firstValidLine;
    }

    /** The first line that is not valid UTF-8, or 0. */
    long firstInvalidLine() {
        return firstInvalidLine;
    }

    /** The first line that is neither UTF-8 nor likely to be in a Western code page, or 0. */
    long firstForeignLine() {
        return firstForeignLine;
    }

    private void take(int b, byte previous) {
        if (b >= 0x80 && b != 0xA0 && (byte) b != previous) {
            run = previous < 0 ? run + 1 : 1;
            lineHasRun |= run >= FOREIGN_RUN;
        }
        if (bytesDue > 0 && (b & 0xC0) == 0x80) {
            // After C3 stand the accented letters of UTF-8; windows-1252 hardly ever makes such a pair by chance.
            int weight = previous == (byte) 0xC3 ? 2 : 1;
            sequences += --bytesDue == 0 ? weight : 0;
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
        }
        if (lineIsInvalid && lineHasRun && firstForeignLine == 0) {
            firstForeignLine = line;
        }
        if (sequences > (lineIsInvalid ? 1 : 0) && firstValidLine == 0) {
            firstValidLine = line;
        }
        lineIsInvalid = false;
        lineHasRun = false;
        sequences = 0;
        run = 0;
        line++;
    }
}
