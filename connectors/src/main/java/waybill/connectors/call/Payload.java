package waybill.connectors.call;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.CharsetEncoder;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import waybill.delivery.Body;
import waybill.formats.BadInputException;
import waybill.formats.internal.CauseKind;
import waybill.formats.xml.XmlEncoding;

/** The body of a request or an answer, with the content type that says how its bytes stand for text. */
final class Payload {
    private static final Pattern CHARSET = Pattern.compile("(?i);\\s*charset\\s*=\\s*\"?([^\";\\s]+)");
    private static final Pattern XML_TYPE = Pattern.compile("(?i)[^;]*[/+]xml\\s*(;.*)?");
    private static final Pattern DECLARATION = Pattern.compile(
            "(\\s*<\\?xml\\s+version\\s*=\\s*[\"'][\\d.]+[\"'])(?:\\s+encoding\\s*=\\s*[\"']([^\"']*)[\"'])?");
    private static final String BYTE_ORDER_MARK = "^\uFEFF";

    private final String contentType;
    private final byte[] bytes;

    Payload(String contentType, byte[] bytes) {
        this.contentType = contentType;
        this.bytes = bytes;
    }

    /**
     * A request, encoded as its content type says. Bytes whose own encoding is not known go as they are.
     *
     * @param givenType null to go by how the body starts
     * @throws BadInputException if the charset is unknown, or cannot hold a character
     */
    static Payload request(Body body, @Nullable String givenType) {
        String type = givenType == null ? typeOf(body) : givenType;
        Optional<Charset> named = charsetName(type)
                .map(name -> charsetCalled(name)
                        .filter(Charset::canEncode)
                        .orElseThrow(() -> new BadInputException(
                                CauseKind.UNWRITABLE,
                                "The call's contentType names the charset " + BadInputException.quote(name)
                                        + ", which is not known. Correct the route, then retry.")));
        boolean xml = XML_TYPE.matcher(type).matches();
        byte[] bytes = body.bytes();
        if (bytes.length == 0 || (named.isEmpty() && !xml)) {
            return new Payload(type, bytes);
        }
        Charset charset = named.orElse(UTF_8);
        return new Payload(
                type,
                decode(bytes, UTF_8)
                        .or(() -> named.flatMap(target -> xmlInAnotherCharset(bytes, target)))
                        .map(text -> encode(text, charset, xml))
                        .orElse(bytes));
    }

    String contentType() {
        return contentType;
    }

    byte[] bytes() {
        return bytes;
    }

    String text() {
        return charsetName(contentType)
                .flatMap(Payload::charsetCalled)
                .map(charset -> new String(bytes, charset).replaceFirst(BYTE_ORDER_MARK, ""))
                .orElseGet(() -> XmlEncoding.decodeForDisplay(bytes, false));
    }

    private static byte[] encode(String original, Charset charset, boolean xml) {
        String bare = original.replaceFirst(BYTE_ORDER_MARK, "");
        String mark = charset.equals(UTF_8) && bare.length() < original.length() ? "\uFEFF" : "";
        CharsetEncoder encoder = charset.newEncoder();
        if (!encoder.canEncode(bare)) {
            String character = bare.codePoints()
                    .mapToObj(Character::toString)
                    .filter(one -> !charset.newEncoder().canEncode(one))
                    .findFirst()
                    .orElse(bare);
            throw new BadInputException(
                    CauseKind.UNWRITABLE,
                    String.format(
                            Locale.ROOT,
                            "Line %d of the request has the character %s (U+%04X), which its charset %s cannot hold."
                                    + " Correct the message or the call's contentType, then retry.",
                            bare.substring(0, bare.indexOf(character) + 1)
                                    .lines()
                                    .count(),
                            BadInputException.quote(character),
                            character.codePointAt(0),
                            charset.name()));
        }
        return (mark + declaring(charset, bare, xml)).getBytes(charset);
    }

    /** A partner may go by the XML declaration and not by the header, so the two must agree. */
    private static String declaring(Charset charset, String text, boolean xml) {
        Matcher declaration = DECLARATION.matcher(text);
        boolean declared = declaration.lookingAt();
        String claimed = declared && declaration.group(2) != null ? declaration.group(2) : UTF_8.name();
        boolean isTrue = charsetCalled(claimed)
                .filter(found -> found.equals(charset) || text.equals(new String(text.getBytes(charset), found)))
                .isPresent();
        if (isTrue || !(declared || xml)) {
            return text;
        }
        String encoding = " encoding=\"" + charset.name() + "\"";
        return declared
                ? declaration.group(1) + encoding + text.substring(declaration.end())
                : "<?xml version=\"1.0\"" + encoding + "?>" + text;
    }

    /** The text of a document that says what it is in, by a byte order mark or a declaration. */
    private static Optional<String> xmlInAnotherCharset(byte[] bytes, Charset target) {
        String head = new String(Arrays.copyOf(bytes, 200), ISO_8859_1);
        Matcher declaration = DECLARATION.matcher(head);
        Optional<Charset> own = head.startsWith("\u00FF\u00FE<\0") || head.startsWith("\u00FE\u00FF\0<")
                ? Optional.of(UTF_16)
                : Optional.ofNullable(declaration.lookingAt() ? declaration.group(2) : null)
                        .flatMap(Payload::charsetCalled);
        return own.filter(charset ->
                        !charset.equals(target) && decode(bytes, charset).isPresent())
                .map(charset -> XmlEncoding.decodeForDisplay(bytes, false));
    }

    private static Optional<String> decode(byte[] bytes, Charset charset) {
        try {
            return Optional.of(
                            charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString())
                    // UTF-16 without its mark can pass for UTF-8 with zeros in it.
                    .filter(text -> text.indexOf(0) < 0);
        } catch (CharacterCodingException other) {
            return Optional.empty();
        }
    }

    private static Optional<String> charsetName(String contentType) {
        return CHARSET.matcher(contentType).results().findFirst().map(found -> found.group(1));
    }

    private static Optional<Charset> charsetCalled(String name) {
        try {
            return Optional.of(Charset.forName(name));
        } catch (IllegalArgumentException unknown) {
            return Optional.empty();
        }
    }

    private static String typeOf(Body body) {
        if (!body.isText()) {
            return "application/octet-stream";
        }
        String start = new String(body.bytes(), 0, (int) Math.min(body.size(), 100), UTF_8).stripLeading();
        return (start.startsWith("<")
                        ? "application/xml"
                        : start.startsWith("{") || start.startsWith("[") ? "application/json" : "text/plain")
                + "; charset=utf-8";
    }
}
