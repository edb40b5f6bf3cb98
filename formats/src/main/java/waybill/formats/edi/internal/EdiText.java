package waybill.formats.edi.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.StringReader;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;
import waybill.formats.Content;

/**
 * The characters of a file, with a look ahead. Unless all of the file is Unicode, each stands for one byte, and a segment is
 * decoded once its interchange has named the character set.
 */
final class EdiText implements Closeable {
    static final int END = -1;

    private static final int BUFFER = 8192;

    private final Reader in;
    private final boolean decoded;
    private final char[] buffer = new char[BUFFER];
    private int position;
    private int limit;
    private long line = 1;
    private long column;

    private EdiText(Reader in, boolean decoded) {
        this.in = in;
        this.decoded = decoded;
    }

    static EdiText open(Content content) throws IOException {
        Charset marked;
        try (InputStream in = content.open()) {
            marked = markedCharset(in.readNBytes(4));
        }
        Charset charset = marked != null ? marked : content.isText() || isUtf8(content) ? UTF_8 : ISO_8859_1;
        InputStream in = content.open();
        if (charset.equals(UTF_8) && marked != null && !isUtf8(content)) {
            // The mark is wrong, or true of only the first of several files that were joined.
            in.skipNBytes(3);
            charset = ISO_8859_1;
        }
        return new EdiText(new InputStreamReader(in, charset), !charset.equals(ISO_8859_1));
    }

    /** The first characters only, which is enough to tell EDI by. */
    static EdiText of(byte[] head) {
        return new EdiText(
                new StringReader(new String(head, requireNonNullElse(markedCharset(head), ISO_8859_1))), true);
    }

    /** By a byte-order mark, or by the zero bytes of UTF-16. */
    private static @Nullable Charset markedCharset(byte[] head) {
        String start = new String(head, 0, Math.min(head.length, 4), ISO_8859_1);
        boolean wide = start.length() == 4 && start.replace("\0", "").length() == 2;
        if (start.startsWith("\u00FF\u00FE") || (wide && head[1] == 0 && head[3] == 0)) {
            return UTF_16LE;
        }
        if (start.startsWith("\u00FE\u00FF") || (wide && head[0] == 0 && head[2] == 0)) {
            return UTF_16BE;
        }
        return start.startsWith("\u00EF\u00BB\u00BF") ? UTF_8 : null;
    }

    private static boolean isUtf8(Content content) throws IOException {
        char[] block = new char[BUFFER];
        try (Reader in = new InputStreamReader(content.open(), UTF_8.newDecoder())) {
            for (int count = in.read(block); count >= 0; count = in.read(block)) {
                for (int i = 0; i < count; i++) {
                    if (Charsets.isAccident(block[i])) {
                        return false;
                    }
                }
            }
            return true;
        } catch (CharacterCodingException e) {
            return false;
        }
    }

    boolean isDecoded() {
        return decoded;
    }

    long line() {
        return line;
    }

    /** How many characters of this line have been taken. */
    long column() {
        return column;
    }

    /** @param ahead less than a few thousand */
    int peek(int ahead) throws IOException {
        if (position + ahead >= limit) {
            System.arraycopy(buffer, position, buffer, 0, limit - position);
            limit -= position;
            position = 0;
            while (ahead >= limit) {
                int count = in.read(buffer, limit, BUFFER - limit);
                if (count < 0) {
                    return END;
                }
                limit += count;
            }
        }
        char c = buffer[position + ahead];
        return c == Delimiters.NONE ? '\uFFFD' : c;
    }

    /** Up to this many of the next characters. */
    String window(int length) throws IOException {
        StringBuilder text = new StringBuilder();
        for (int c = peek(0); c != END && text.length() < length; c = peek(text.length())) {
            text.append((char) c);
        }
        return text.toString();
    }

    /** Only after {@link #peek} has shown that there is one. */
    char take() throws IOException {
        char c = (char) peek(0);
        position++;
        column = isLineEnd(c) ? 0 : column + 1;
        line += c == '\n' || (c == '\r' && peek(0) != '\n') ? 1 : 0;
        return c;
    }

    void skip(int count) throws IOException {
        for (int i = 0; i < count; i++) {
            take();
        }
    }

    /** Returns whether a line ended among them. */
    boolean skipBlanks() throws IOException {
        long before = line;
        while (isBlank(peek(0))) {
            take();
        }
        return line > before;
    }

    @Override
    public void close() throws IOException {
        in.close();
    }

    static boolean isLineEnd(int c) {
        return c == '\n' || c == '\r';
    }

    /** What pads values, and fills the space between segments and after a file. */
    static boolean isBlank(int c) {
        return c == ' '
                || isLineEnd(c)
                || c == '\t'
                || c == '\u00A0'
                || c == '\uFEFF'
                || c == 0
                || c == '\f'
                || c == 0x1A;
    }

    static boolean isAlphanumeric(int c) {
        return c >= 0 && c < 128 && Character.isLetterOrDigit(c);
    }

    static String strip(String text) {
        int start = 0;
        int end = text.length();
        while (start < end && isBlank(text.charAt(start))) {
            start++;
        }
        while (end > start && isBlank(text.charAt(end - 1))) {
            end--;
        }
        return text.substring(start, end);
    }
}
