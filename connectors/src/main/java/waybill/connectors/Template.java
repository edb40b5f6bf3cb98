package waybill.connectors;

import static java.util.Objects.requireNonNullElse;

import org.apache.camel.CamelContext;
import org.apache.camel.Exchange;
import org.apache.camel.Expression;

/** An option of an endpoint in Camel's Simple language, such as {@code order-${header.number}.csv}. */
public record Template(Expression expression) {
    public static Template of(CamelContext camel, String text) {
        Expression expression = camel.resolveLanguage("simple").createExpression(text);
        expression.init(camel);
        return new Template(expression);
    }

    public String fill(Exchange exchange) {
        return requireNonNullElse(expression.evaluate(exchange, String.class), "");
    }
}
