package waybill.formats.edi.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The character sets of interchanges. */
final class Charsets {
    private static final Charset WINDOWS = Charset.forName("windows-1252");
    private static final Map<String, String> BY_SYNTAX_ID = Map.ofEntries(
            Map.entry("UNOA", "US-ASCII"),
            Map.entry("UNOB", "US-ASCII"),
            Map.entry("UNOC", "ISO-8859-1"),
            Map.entry("UNOD", "ISO-8859-2"),
            Map.entry("UNOE", "ISO-8859-5"),
            Map.entry("UNOF", "ISO-8859-7"),
            Map.entry("UNOG", "ISO-8859-3"),
            Map.entry("UNOH", "ISO-8859-4"),
            Map.entry("UNOI", "ISO-8859-6"),
            Map.entry("UNOJ", "ISO-8859-8"),
            Map.entry("UNOK", "ISO-8859-9"),
            Map.entry("UNOL", "ISO-8859-15"),
            Map.entry("UNOW", "UTF-8"),
            Map.entry("UNOY", "UTF-8"));

    private Charsets() {}

    /** What an interchange with this header is written in. A syntax identifier that is not listed gets ASCII. */
    static Charset of(Fields header) {
        return header.tag().equals("ISA")
                ? UTF_8
                : Charset.forName(BY_SYNTAX_ID.getOrDefault(header.get(1), "US-ASCII"));
    }

    /** Null if the bytes are not in the header's character set. X12, UNOA and UNOB are UTF-8, or else Windows-1252. */
    static @Nullable String decode(byte[] bytes, Fields header) {
        Charset declared = of(header);
        if (header.tag().equals("ISA") || header.get(1).matches("UNO[AB]")) {
            String text = decode(bytes, UTF_8);
            return text != null && text.chars().noneMatch(Charsets::isAccident) ? text : decode(bytes, WINDOWS);
        }
        // Where the two differ, Latin-1 has only control characters, and the sender means a euro sign or a dash.
        String windows = declared.equals(ISO_8859_1) ? decode(bytes, WINDOWS) : null;
        return windows != null ? windows : decode(bytes, declared);
    }

    /** Latin-1 such as an accented capital before a trade mark is valid UTF-8 too, for letters that no order has. */
    static boolean isAccident(int c) {
        return (c >= 0x250 && c < 0x2B0) || (c >= 0x700 && c < 0x800);
    }

    private static @Nullable String decode(byte[] bytes, Charset charset) {
        try {
            return charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
        } catch (CharacterCodingException e) {
            return null;
        }
    }
}
