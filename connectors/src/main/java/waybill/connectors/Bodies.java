package waybill.connectors;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import org.apache.camel.Exchange;
import org.apache.camel.StreamCache;
import org.apache.camel.TypeConverter;
import org.jspecify.annotations.Nullable;
import waybill.connectors.internal.BodyContent;
import waybill.delivery.Body;
import waybill.delivery.Handling;
import waybill.delivery.internal.Internal;
import waybill.formats.BadInputException;
import waybill.formats.Content;
import waybill.formats.Sizes;
import waybill.formats.internal.CauseKind;
import waybill.formats.table.RecordXml;
import waybill.formats.table.Row;
import waybill.formats.xml.Xml;
import waybill.formats.xml.XmlDocument;

/** The body of an exchange in the form that a step needs. XML is parsed once, however many steps look at it. */
public final class Bodies {
    private static final String PARSED = "WaybillParsedBody";

    private record Parsed(Object body, XmlDocument document) {}

    private final Xml xml;

    public Bodies(Xml xml) {
        this.xml = xml;
    }

    public Xml xml() {
        return xml;
    }

    public XmlDocument document(Exchange exchange) {
        return document(exchange, exchange.getMessage().getBody());
    }

    /** @param value the body, or a header or variable of the exchange */
    public XmlDocument document(Exchange exchange, @Nullable Object value) {
        if (value instanceof XmlDocument document) {
            return document;
        }
        XmlDocument document = parsedBefore(exchange, value);
        if (document == null) {
            document = xml.parse(new BodyContent(toBody(exchange, value)));
            exchange.setProperty(PARSED, new Parsed(requireNonNull(value), document));
        }
        return document;
    }

    /** The body's tree if it has one already. */
    public @Nullable XmlDocument parsed(Exchange exchange) {
        Object body = exchange.getMessage().getBody();
        return body instanceof XmlDocument document ? document : parsedBefore(exchange, body);
    }

    /** Whether the body is still the whole message, as bytes or as their tree. */
    @SuppressWarnings("ReferenceEquality")
    public boolean isWhole(Exchange exchange, Handling message) {
        Object body = exchange.getMessage().getBody();
        return body == message.body() || (body != null && body == parsedBefore(exchange, message.body()));
    }

    public Content content(Exchange exchange) {
        return new BodyContent(toBody(exchange, exchange.getMessage().getBody()));
    }

    /** The body as bytes, unchanged if no step has replaced it. */
    public Body bytes(Exchange exchange) {
        Body body = requireSmall(toBody(exchange, exchange.getMessage().getBody()));
        // Read now, because a spooled file does not outlive its exchange.
        return exchange.getMessage().getBody() instanceof Spool.Made ? Body.of(body.bytes()) : body;
    }

    /** As {@link #bytes}, for the record of a part, which goes through its steps as whatever object it is. */
    @Internal
    public Body recorded(Exchange exchange) {
        try {
            return bytes(exchange);
        } catch (BadInputException e) {
            if (String.valueOf(e.getMessage()).endsWith(ValueText.MARSHAL)) {
                return Body.of(ValueText.jsonOfBean(
                        requireNonNull(exchange.getMessage().getBody())));
            }
            throw e;
        }
    }

    /** The body as text if it is XML or UTF-8, and as its bytes otherwise. */
    public Body textOrBytes(Exchange exchange) {
        XmlDocument document = parsed(exchange);
        if (document != null) {
            return Body.of(document.text());
        }
        return textIfUtf8(bytes(exchange));
    }

    /** A large body stays bytes, which stream. */
    public static Body asTextIfUtf8(Body body) {
        return body.size() > Body.IN_MEMORY_BYTES ? Body.streamed(body::open, body.size(), false) : textIfUtf8(body);
    }

    private static Body textIfUtf8(Body body) {
        if (body.isText()) {
            return body;
        }
        String text = utf8(body.bytes());
        return text == null || text.indexOf(0) >= 0 ? body : Body.of(text);
    }

    /** For steps that ask for a string. Bytes that are neither XML nor UTF-8 are refused, not guessed at. */
    public String text(@Nullable Exchange exchange, Body body) {
        XmlDocument document = exchange == null ? null : parsedBefore(exchange, body);
        if (document != null) {
            return document.text();
        }
        byte[] bytes = requireSmall(body).bytes();
        String charset = exchange == null ? null : exchange.getProperty(Exchange.CHARSET_NAME, String.class);
        String text = charset == null || body.isText() ? utf8(bytes) : new String(bytes, Charset.forName(charset));
        if (text != null) {
            return text;
        }
        try {
            return xml.parse(new BodyContent(body)).text();
        } catch (BadInputException notXml) {
            throw new BadInputException(
                    CauseKind.ENCODING,
                    "It is not UTF-8, so it cannot be read as text. Save it as UTF-8, or name its"
                            + " encoding in the route: convertBodyTo with a charset.");
        }
    }

    @SuppressWarnings("ReferenceEquality")
    private static @Nullable XmlDocument parsedBefore(Exchange exchange, @Nullable Object value) {
        return exchange.getProperty(PARSED) instanceof Parsed parsed && parsed.body() == value
                ? parsed.document()
                : null;
    }

    public Body requireSmall(Body body) {
        if (body.size() > xml.limits().documentSize()) {
            throw new BadInputException(
                    CauseKind.TOO_LARGE,
                    "At " + Sizes.show(body.size()) + " it is larger than "
                            + Sizes.show(xml.limits().documentSize())
                            + ", the most that is held in memory. Split it in the route, or raise limit.document-size.");
        }
        return body;
    }

    private static @Nullable String utf8(byte[] bytes) {
        try {
            String text = UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
            return text.startsWith("\uFEFF") ? text.substring(1) : text;
        } catch (CharacterCodingException e) {
            return null;
        }
    }

    private static Body toBody(Exchange exchange, @Nullable Object value) {
        if (value instanceof Body body) {
            return body;
        }
        if (value instanceof Spool.Made made) {
            return made.body();
        }
        if (value instanceof byte[] bytes) {
            return Body.of(bytes);
        }
        if (value == null) {
            return Body.EMPTY;
        }
        if (value instanceof XmlDocument document) {
            return Body.of(document.text());
        }
        if (value instanceof Row.Accepted row) {
            return Body.of(RecordXml.write(row));
        }
        if (value instanceof Records) {
            throw new BadInputException(
                    CauseKind.ROUTE_FAULT,
                    "This step needs one document, but the body is the rows of a table file."
                            + " Put the step inside a split of ${body}.");
        }
        TypeConverter converter = exchange.getContext().getTypeConverter();
        if (value instanceof InputStream || value instanceof StreamCache) {
            Body read = Body.of(requireNonNull(converter.convertTo(byte[].class, exchange, value)));
            if (exchange.getMessage().getBody() instanceof InputStream stream && stream.equals(value)) {
                // A stream can be read only once, and later steps need the bytes too.
                exchange.getMessage().setBody(read);
            }
            return read;
        }
        return Body.of(ValueText.text(exchange, value));
    }
}
