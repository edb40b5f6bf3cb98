package waybill.formats.xml;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import waybill.formats.BadInputException;
import waybill.formats.internal.CauseKind;

/** Decides how the bytes of an XML document become characters. */
public record XmlEncoding(Charset charset, int markLength, boolean declared) {
    private static final Pattern DECLARATION =
            Pattern.compile("\\s*<\\?xml\\s[^>]*?encoding\\s*=\\s*[\"']([^\"'>]*)[\"']");
    private static final Charset WINDOWS_1252 = Charset.forName("windows-1252");
    private static final Charset UTF_32BE = Charset.forName("UTF-32BE");
    private static final Charset UTF_32LE = Charset.forName("UTF-32LE");
    static final String USUAL_DECLARATION = "<?xml version=\"1.0\" encoding=\"UTF-8\"";
    private static final byte[] USUAL = USUAL_DECLARATION.getBytes(UTF_8);
    private static final Pattern WIDE = Pattern.compile("(?i)utf-?(16|32).*|unicode|(iso-10646-)?ucs-?[24]");
    static final int HEAD = 1024;

    /** @param head the first {@link #HEAD} bytes, or all of them */
    static XmlEncoding of(byte[] head, boolean text) {
        if (starts(head, 0xEF, 0xBB, 0xBF)) {
            return new XmlEncoding(UTF_8, 3, true);
        }
        if (text) {
            return new XmlEncoding(UTF_8, 0, true);
        }
        if (starts(head, 0xFF, 0xFE, 0, 0) || starts(head, 0, 0, 0xFE, 0xFF)) {
            return new XmlEncoding(head[0] == 0 ? UTF_32BE : UTF_32LE, 4, true);
        }
        if (starts(head, 0xFF, 0xFE) || starts(head, 0xFE, 0xFF)) {
            return new XmlEncoding(starts(head, 0xFF) ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_16BE, 2, true);
        }
        if (head.length >= 4 && (head[0] == 0 || head[1] == 0)) {
            boolean wide = head[1] == 0 && head[2] == 0;
            Charset bigEndian = wide ? UTF_32BE : StandardCharsets.UTF_16BE;
            Charset littleEndian = wide ? UTF_32LE : StandardCharsets.UTF_16LE;
            return new XmlEncoding(head[0] == 0 ? bigEndian : littleEndian, 0, true);
        }
        if (head.length > USUAL.length && Arrays.equals(head, 0, USUAL.length, USUAL, 0, USUAL.length)) {
            return new XmlEncoding(UTF_8, 0, true);
        }
        boolean ebcdic = starts(head, 0x4C, 0x6F, 0xA7, 0x94);
        return declaredIn(
                new String(head, 0, Math.min(head.length, HEAD), ebcdic ? Charset.forName("IBM037") : ISO_8859_1));
    }

    /** The text of any file, XML or not, for a person to read. Bytes that do not decode become U+FFFD. */
    public static String decodeForDisplay(byte[] bytes, boolean text) {
        try {
            XmlEncoding encoding = of(bytes, text);
            return new String(bytes, encoding.markLength, bytes.length - encoding.markLength, encoding.charset);
        } catch (BadInputException unknownEncoding) {
            return new String(bytes, UTF_8);
        }
    }

    /** Whether each byte is one character, so that decoding never fails and cannot expose a wrong declaration. */
    boolean isSingleByte() {
        return !charset.equals(UTF_8)
                && charset.canEncode()
                && charset.newEncoder().maxBytesPerChar() == 1;
    }

    BadInputException mismatch(long line, long column) {
        return BadInputException.at(
                CauseKind.ENCODING,
                line,
                column,
                "the bytes here are not " + charset.name()
                        + (declared ? ", which the file says it is in." : ", and the file declares no other encoding.")
                        + " Save it as UTF-8, or name its real encoding in the first line:"
                        + " <?xml version=\"1.0\" encoding=\"windows-1252\"?>.");
    }

    private static XmlEncoding declaredIn(String head) {
        Matcher declaration = DECLARATION.matcher(head);
        if (!declaration.lookingAt()) {
            return new XmlEncoding(UTF_8, 0, false);
        }
        String name = declaration.group(1);
        // The declaration was readable as single bytes, so it cannot be right; .NET writes files like this.
        if (WIDE.matcher(name).matches()) {
            return new XmlEncoding(UTF_8, 0, false);
        }
        try {
            Charset charset = Charset.forName(name);
            // Files that say ISO-8859-1 mean the euro sign and curly quotes where it has control characters.
            return new XmlEncoding(charset.equals(ISO_8859_1) ? WINDOWS_1252 : charset, 0, true);
        } catch (IllegalArgumentException e) {
            throw BadInputException.at(
                    CauseKind.ENCODING,
                    1,
                    1,
                    "the encoding " + BadInputException.quote(name) + " is not known. Save the file as UTF-8.");
        }
    }

    private static boolean starts(byte[] head, int... prefix) {
        for (int i = 0; i < prefix.length; i++) {
            if (i >= head.length || (head[i] & 0xFF) != prefix[i]) {
                return false;
            }
        }
        return true;
    }
}
