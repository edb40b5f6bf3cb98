package waybill.routes;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.List;
import org.apache.camel.CamelContext;
import org.apache.camel.Exchange;
import org.apache.camel.spi.TypeConverterRegistry;
import org.apache.camel.support.TypeConverterSupport;
import org.jspecify.annotations.Nullable;
import waybill.connectors.Bodies;
import waybill.connectors.Spool;
import waybill.delivery.Body;
import waybill.formats.table.RecordXml;
import waybill.formats.table.Row;
import waybill.formats.xml.XmlDocument;

/** Lets Camel's own steps read Waybill's bodies: as a string, as bytes, and as whatever Camel makes of those. */
final class BodyConverters extends TypeConverterSupport {
    private static final List<Class<?>> BODIES =
            List.of(Body.class, Spool.Made.class, XmlDocument.class, Row.Accepted.class);

    private final Bodies bodies;
    private final CamelContext camel;

    private BodyConverters(Bodies bodies, CamelContext camel) {
        this.bodies = bodies;
        this.camel = camel;
    }

    static void addTo(CamelContext context, Bodies bodies) {
        BodyConverters converters = new BodyConverters(bodies, context);
        TypeConverterRegistry registry = context.getTypeConverterRegistry();
        BODIES.forEach(body -> registry.addTypeConverter(String.class, body, converters));
        registry.addFallbackTypeConverter(converters, false);
    }

    @Override
    public <T> @Nullable T convertTo(Class<T> type, @Nullable Exchange exchange, @Nullable Object value) {
        if (value instanceof Body body) {
            return fromBytes(type, exchange, body);
        }
        if (value instanceof Spool.Made made) {
            return fromBytes(type, exchange, made.body());
        }
        if (value instanceof XmlDocument document) {
            // A number or a flag is wanted from an element's text, as Camel takes it from a DOM node.
            boolean scalar = Number.class.isAssignableFrom(type) || type.isPrimitive() || type == Boolean.class;
            return camel.getTypeConverter()
                    .tryConvertTo(
                            type,
                            exchange,
                            scalar ? document.node().getStringValue().strip() : document.text());
        }
        return value instanceof Row.Accepted row
                ? camel.getTypeConverter().tryConvertTo(type, exchange, RecordXml.write(row))
                : null;
    }

    private <T> @Nullable T fromBytes(Class<T> type, @Nullable Exchange exchange, Body body) {
        if (type == InputStream.class) {
            try {
                return type.cast(body.open());
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        if (type == byte[].class) {
            return type.cast(bodies.requireSmall(body).bytes().clone());
        }
        // Camel asks about many types just to see whether they fit; those must not make the body be read.
        if (type == String.class
                || type == Reader.class
                || type.getName()
                        .matches(
                                "org\\.w3c\\.dom\\..*|javax\\.xml\\..*|java\\.(lang|math)\\.(?!Iterable|Object|Throwable|Exception).*")) {
            return camel.getTypeConverter().tryConvertTo(type, exchange, bodies.text(exchange, body));
        }
        return null;
    }
}
