package waybill.routes;

import org.apache.camel.Exchange;
import org.apache.camel.Predicate;
import org.apache.camel.support.ExpressionAdapter;
import waybill.connectors.Handlings;
import waybill.delivery.Handling;

/** A condition of a route that leaves its result in the trace. */
final class TracedRule extends ExpressionAdapter {
    private final String text;
    private final Predicate condition;

    TracedRule(String text, Predicate condition) {
        this.text = text;
        this.condition = condition;
    }

    @Override
    public boolean matches(Exchange exchange) {
        boolean matched = condition.matches(exchange);
        Handling handling = Handlings.find(exchange);
        if (handling != null) {
            handling.rule(text, matched);
        }
        return matched;
    }

    @Override
    public Object evaluate(Exchange exchange) {
        return matches(exchange);
    }

    @Override
    public String toString() {
        return text;
    }
}
