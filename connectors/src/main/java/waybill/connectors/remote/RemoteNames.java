package waybill.connectors.remote;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;

/**
 * Names on a server are bytes, and not always UTF-8. A byte that is not UTF-8 is held as a lone surrogate, which no real
 * name contains, so that the server can be asked for the file by the very bytes that it listed.
 */
final class RemoteNames {
    /**
     * What the client libraries are set to, so that each byte passes as one character. In Latin-1 the byte 0x85 would end a
     * line for the patterns that read an FTP listing.
     */
    static final Charset WIRE = Charset.forName("IBM437");

    private static final int STRAY_BYTES = 0xDC00;

    private RemoteNames() {}

    static String fromWire(String wire) {
        ByteBuffer bytes = WIRE.encode(wire);
        CharBuffer name = CharBuffer.allocate(bytes.remaining());
        CharsetDecoder decoder = UTF_8.newDecoder();
        while (decoder.decode(bytes, name, true).isError()) {
            name.put((char) (STRAY_BYTES + Byte.toUnsignedInt(bytes.get())));
        }
        return name.flip().toString();
    }

    static String toWire(String name) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        name.codePoints().forEach(c -> {
            if (isStrayByte(c)) {
                bytes.write(c - STRAY_BYTES);
            } else {
                bytes.writeBytes(Character.toString(c).getBytes(UTF_8));
            }
        });
        return bytes.toString(WIRE);
    }

    /** For people and for the record: a stray byte is written as in a URL, since its code page is unknown. */
    static String shown(String text) {
        StringBuilder shown = new StringBuilder();
        text.codePoints()
                .forEach(c ->
                        shown.append(isStrayByte(c) ? "%%%02X".formatted(c - STRAY_BYTES) : Character.toString(c)));
        return shown.toString();
    }

    private static boolean isStrayByte(int c) {
        return c >= STRAY_BYTES + 0x80 && c <= STRAY_BYTES + 0xFF;
    }
}
