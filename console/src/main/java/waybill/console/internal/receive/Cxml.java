package waybill.console.internal.receive;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;
import waybill.connectors.Secrets;

/**
 * The start of a cXML request, whose {@code Header} holds the sender's login.
 *
 * @param identity empty if no {@code Credential} of the {@code Sender} has a {@code SharedSecret}
 */
@SuppressWarnings("ArrayRecordComponent")
record Cxml(String identity, String secret, byte[] headWithoutSecret) {
    private static final Pattern HEADER_END = Pattern.compile("</Header\\s*>");
    private static final String CREDENTIAL = "/cXML/Header/Sender/Credential";
    private static final XMLInputFactory PARSERS = XMLInputFactory.newFactory();

    static {
        // Every cXML document names a DTD on the web.
        PARSERS.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        PARSERS.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    }

    /** Empty if this is the head of another kind of body. */
    static Optional<Cxml> in(byte[] head, @Nullable Charset charset) {
        Charset units = unitsOf(head);
        String text = new String(head, units);
        if (!text.contains("<cXML")) {
            return Optional.empty();
        }
        Matcher end = HEADER_END.matcher(text);
        String header = end.find() ? text.substring(0, end.end()) : text;
        int length = Math.min(head.length, header.getBytes(units).length);
        byte[] masked = Secrets.maskDocument(header).getBytes(units);
        byte[] clean = ByteBuffer.allocate(masked.length + head.length - length)
                .put(masked)
                .put(head, length, head.length - length)
                .array();
        return read(new ByteArrayInputStream(head, 0, length), charset, clean);
    }

    @Override
    public String toString() {
        return "cXML from " + identity;
    }

    /** A charset in which the markup can be found, and that gives the same bytes back. */
    private static Charset unitsOf(byte[] head) {
        int first = head.length < 2 ? 0 : ByteBuffer.wrap(head).getChar();
        return switch (first) {
            case 0xfeff, 0x003c -> UTF_16BE;
            case 0xfffe, 0x3c00 -> UTF_16LE;
            default -> ISO_8859_1;
        };
    }

    private static Optional<Cxml> read(InputStream header, @Nullable Charset charset, byte[] clean) {
        String path = "";
        String identity = "";
        try {
            XMLStreamReader xml = charset == null
                    ? PARSERS.createXMLStreamReader(header)
                    : PARSERS.createXMLStreamReader(header, charset.name());
            while (xml.hasNext()) {
                xml.next();
                if (xml.isEndElement()) {
                    path = path.substring(0, path.lastIndexOf('/'));
                } else if (xml.isStartElement()) {
                    String name = xml.getLocalName();
                    if (path.isEmpty() && !name.equals("cXML")) {
                        return Optional.empty();
                    } else if (path.equals(CREDENTIAL) && name.equals("Identity")) {
                        identity = xml.getElementText().strip();
                    } else if (path.equals(CREDENTIAL) && name.equals("SharedSecret")) {
                        return Optional.of(
                                new Cxml(identity, xml.getElementText().strip(), clean));
                    } else {
                        path += "/" + name;
                    }
                }
            }
        } catch (XMLStreamException endOfTheHeader) {
            // Or a fault in it, which the route reports if the request has another login.
        }
        return path.isEmpty() ? Optional.empty() : Optional.of(new Cxml("", "", clean));
    }
}
