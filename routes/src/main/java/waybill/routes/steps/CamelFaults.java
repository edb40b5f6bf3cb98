package waybill.routes.steps;

import java.util.List;
import javax.xml.transform.TransformerException;
import javax.xml.xpath.XPathExpressionException;
import org.apache.camel.Exchange;
import org.apache.camel.TypeConversionException;
import org.apache.camel.language.xpath.InvalidXPathException;
import org.apache.camel.support.processor.validation.SchemaValidationException;
import org.jspecify.annotations.Nullable;
import org.w3c.dom.Document;
import org.xml.sax.SAXParseException;
import waybill.formats.BadInputException;

/**
 * What Camel's own XML steps throw, so that a route's {@code doCatch} and {@code onException} match. Each has the words
 * of its cause, which is the reason that the message is parked with.
 */
final class CamelFaults {

    private CamelFaults() {}

    static Exception invalid(Exchange exchange, String schema, BadInputException cause) {
        SAXParseException error = parseError(cause);
        Exception failure = new SchemaValidationException(exchange, schema, List.of(), List.of(error), List.of()) {
            @Override
            public @Nullable String getMessage() {
                return error.getMessage();
            }
        };
        failure.initCause(cause);
        return failure;
    }

    static Exception notTransformed(BadInputException cause) {
        return new TransformerException(cause.getMessage(), cause);
    }

    static RuntimeException notXml(BadInputException cause) {
        return new TypeConversionException(null, Document.class, parseError(cause)) {
            @Override
            public @Nullable String getMessage() {
                return cause.getMessage();
            }
        };
    }

    static RuntimeException notEvaluated(String xpath, BadInputException cause) {
        return new InvalidXPathException(xpath, new XPathExpressionException(cause)) {
            @Override
            public @Nullable String getMessage() {
                return cause.getMessage();
            }
        };
    }

    private static SAXParseException parseError(BadInputException cause) {
        return new SAXParseException(cause.getMessage(), null, cause);
    }
}
