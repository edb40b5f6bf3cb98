package waybill.routes;

import static java.util.Objects.requireNonNull;

import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.apache.camel.CamelContext;
import org.apache.camel.Exchange;
import org.apache.camel.Expression;
import org.apache.camel.Message;
import org.apache.camel.Predicate;
import org.apache.camel.language.simple.SimpleLanguage;
import org.apache.camel.spi.DataTypeAware;
import org.jspecify.annotations.Nullable;
import waybill.connectors.Bodies;
import waybill.delivery.Body;
import waybill.formats.xml.XmlDocument;

/** Camel's {@code simple} language, to which a body of text is a string, with a string's methods and operators. */
final class TextSimpleLanguage extends SimpleLanguage {

    private static final Pattern BODY = Pattern.compile("\\{(in\\.)?body[}.?]");

    @Override
    public Predicate createPredicate(String text) {
        Predicate rule = super.createPredicate(text);
        return !BODY.matcher(text).find()
                ? rule
                : new Predicate() {
                    @Override
                    public void init(CamelContext camel) {
                        rule.init(camel);
                    }

                    @Override
                    public boolean matches(Exchange exchange) {
                        return Boolean.TRUE.equals(withString(exchange, true, () -> rule.matches(exchange)));
                    }

                    @Override
                    public String toString() {
                        return text;
                    }
                };
    }

    @Override
    public Expression createExpression(String text) {
        Expression value = super.createExpression(text);
        // The body of a file is handed on as it is, since Camel's would not be a string either.
        boolean anyText = !text.strip().matches("\\$\\{(in\\.)?body}");
        return !BODY.matcher(text).find()
                ? value
                : new Expression() {
                    @Override
                    public void init(CamelContext camel) {
                        value.init(camel);
                    }

                    @Override
                    public <T> @Nullable T evaluate(Exchange exchange, Class<T> type) {
                        return withString(exchange, anyText, () -> value.evaluate(exchange, type));
                    }

                    @Override
                    public String toString() {
                        return text;
                    }
                };
    }

    /** The body is put back, so that later steps find its bytes and its tree. */
    @SuppressWarnings("ReferenceEquality")
    private static <T> @Nullable T withString(Exchange exchange, boolean anyText, Supplier<@Nullable T> work) {
        Message message = exchange.getMessage();
        Object body = message.getBody();
        boolean isText = body instanceof Body bytes
                ? bytes.size() <= Body.IN_MEMORY_BYTES && (anyText ? Bodies.asTextIfUtf8(bytes) : bytes).isText()
                : anyText && body instanceof XmlDocument;
        if (!isText) {
            return work.get();
        }
        String text = message.getBody(String.class);
        setBody(message, text);
        try {
            return work.get();
        } finally {
            if (message.getBody() == text) {
                setBody(message, body);
            }
        }
    }

    /** Setting a body would also reset the type that a route's inputType has given it. */
    private static void setBody(Message message, @Nullable Object body) {
        if (body != null && message instanceof DataTypeAware typed && typed.hasDataType()) {
            typed.setBody(body, requireNonNull(typed.getDataType()));
        } else {
            message.setBody(body);
        }
    }
}
