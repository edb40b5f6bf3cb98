package waybill.formats.xml;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.StringReader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.channels.Channels;
import java.nio.channels.ReadableByteChannel;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import org.jspecify.annotations.Nullable;
import waybill.formats.BadInputException;
import waybill.formats.Content;
import waybill.formats.internal.CauseKind;

/** The characters of an XML document, from its first that is not blank. Bytes that do not decode are an error. */
final class XmlText {
    private static final int BUFFER = 1 << 16;

    private final Content content;
    private final XmlEncoding encoding;
    private final @Nullable String whole;
    private int blankCharacters;
    private int blankLines;

    private XmlText(Content content, XmlEncoding encoding, @Nullable String whole) {
        this.content = content;
        this.encoding = encoding;
        this.whole = whole;
    }

    static XmlText inMemory(Content content) throws IOException {
        byte[] bytes = new byte[(int) content.size()];
        try (InputStream in = content.open()) {
            in.readNBytes(bytes, 0, bytes.length);
        }
        XmlEncoding encoding = XmlEncoding.of(bytes, content.isText());
        String whole =
                new String(bytes, encoding.markLength(), bytes.length - encoding.markLength(), encoding.charset());
        XmlText text = new XmlText(content, encoding, whole);
        if (whole.indexOf('\uFFFD') >= 0 || encoding.isSingleByte()) {
            text.checkBytes();
        }
        return text.skipBlanks(new StringReader(whole));
    }

    static XmlText streamed(Content content, boolean checked) throws IOException {
        XmlText text;
        try (InputStream in = content.open()) {
            text = new XmlText(content, XmlEncoding.of(in.readNBytes(XmlEncoding.HEAD), content.isText()), null);
        }
        if (checked) {
            text.checkBytes();
        }
        try (Reader reader = text.open()) {
            return text.skipBlanks(reader);
        }
    }

    /** Lines before the first character, which the parser does not see. */
    int blankLines() {
        return blankLines;
    }

    /** Null unless it is in memory. */
    @Nullable
    String whole() {
        return whole == null ? null : whole.substring(blankCharacters);
    }

    Reader open() throws IOException {
        Reader reader;
        if (whole != null) {
            reader = new StringReader(whole);
        } else {
            InputStream in = content.open();
            in.skipNBytes(encoding.markLength());
            reader = new BufferedReader(new InputStreamReader(in, encoding.charset()), BUFFER);
        }
        if (reader.skip(blankCharacters) != blankCharacters) {
            throw new EOFException("The file became shorter while it was read");
        }
        return reader;
    }

    private XmlText skipBlanks(Reader reader) throws IOException {
        int previous = 0;
        int next = reader.read();
        while (next == ' ' || next == '\t' || next == '\r' || next == '\n' || next == '\uFEFF') {
            blankCharacters++;
            blankLines += next == '\r' || (next == '\n' && previous != '\r') ? 1 : 0;
            previous = next;
            next = reader.read();
        }
        if (next < 0) {
            throw new BadInputException(CauseKind.EMPTY, "It is empty. Ask the sender to send it again.");
        }
        return this;
    }

    private void checkBytes() throws IOException {
        if (encoding.isSingleByte()) {
            Scan asUtf8 = scan(UTF_8);
            if (asUtf8.valid && asUtf8.firstWideLine > 0) {
                throw BadInputException.at(
                        CauseKind.ENCODING,
                        asUtf8.firstWideLine,
                        asUtf8.firstWideColumn,
                        "the file declares another encoding, but its bytes are UTF-8, so this character could be"
                                + " misread. Change the first line to say encoding=\"UTF-8\".");
            }
        }
        Scan scan = scan(encoding.charset());
        if (!scan.valid) {
            throw encoding.mismatch(scan.line, scan.column);
        }
    }

    private Scan scan(Charset charset) throws IOException {
        Scan scan = new Scan();
        CharsetDecoder decoder = charset.newDecoder();
        int size = (int) Math.min(BUFFER, content.size() + 8);
        ByteBuffer bytes = ByteBuffer.allocate(size);
        CharBuffer characters = CharBuffer.allocate(2 * size);
        try (ReadableByteChannel in = Channels.newChannel(content.open())) {
            boolean ended = false;
            while (!ended && scan.valid) {
                ended = in.read(bytes) < 0;
                scan.valid =
                        !decoder.decode(bytes.flip(), characters.clear(), ended).isError();
                bytes.compact();
                scan.pass(characters.flip());
            }
        }
        return scan;
    }

    private static final class Scan {
        private boolean valid = true;
        private long line = 1;
        private long column = 1;
        private long firstWideLine;
        private long firstWideColumn;

        void pass(CharBuffer characters) {
            while (characters.hasRemaining()) {
                char next = characters.get();
                if (next > 127 && firstWideLine == 0) {
                    firstWideLine = line;
                    firstWideColumn = column;
                }
                line += next == '\n' ? 1 : 0;
                column = next == '\n' ? 1 : column + 1;
            }
        }
    }
}
