package waybill.delivery.internal.packed;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;

/** Most archives do not say how the names in them are encoded. */
final class EntryNames {
    private EntryNames() {}

    /** As UTF-8 if that can be, which a name in a code page hardly ever can. */
    static String decode(byte[] name, Charset otherwise) {
        try {
            return UTF_8.newDecoder().decode(ByteBuffer.wrap(name)).toString();
        } catch (CharacterCodingException notUtf8) {
            return new String(name, otherwise);
        }
    }
}
