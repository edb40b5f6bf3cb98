package waybill.connectors;

import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.apache.camel.Exchange;
import org.jspecify.annotations.Nullable;
import waybill.delivery.Handling;

/** Ties a Camel exchange to the message that it carries. Copies of the exchange keep the tie. */
public final class Handlings {
    /** Headers that every exchange has. */
    public static final String MESSAGE_ID = "WaybillMessageId";

    public static final String NAME = "WaybillName";

    /** The entry of a part whose retry starts at the top of its route. */
    public static final String TOP = "top";

    private static final String PROPERTY = "WaybillHandling";

    private Handlings() {}

    public static void attach(Exchange exchange, Handling handling) {
        exchange.setProperty(PROPERTY, handling);
        exchange.getIn().setHeader(MESSAGE_ID, handling.id());
        exchange.getIn().setHeader(NAME, handling.name());
    }

    public static @Nullable Handling detach(Exchange exchange) {
        return (Handling) exchange.removeProperty(PROPERTY);
    }

    public static @Nullable Handling find(Exchange exchange) {
        return (Handling) exchange.getProperty(PROPERTY);
    }

    public static Handling of(Exchange exchange) {
        Handling handling = find(exchange);
        if (handling == null) {
            throw new IllegalStateException("This step works only on a message that is on the delivery path.");
        }
        return handling;
    }

    /** Whether a part keeps this header of the message that it came from. */
    public static boolean isInherited(String header) {
        return !header.equals(MESSAGE_ID) && !header.equals(NAME);
    }

    /** The headers that can be stored and sent on: those with simple values. */
    public static Map<String, String> simpleHeaders(Exchange exchange, Predicate<String> wanted) {
        Map<String, String> headers = new TreeMap<>();
        exchange.getMessage().getHeaders().forEach((name, value) -> {
            String text = wanted.test(name) ? ValueText.simple(value) : null;
            if (text != null) {
                headers.put(name, text);
            }
        });
        return headers;
    }
}
