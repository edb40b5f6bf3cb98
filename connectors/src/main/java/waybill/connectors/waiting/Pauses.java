package waybill.connectors.waiting;

import java.util.Map;
import java.util.Optional;
import org.apache.camel.Exchange;
import waybill.connectors.Handlings;
import waybill.connectors.Options;
import waybill.delivery.Body;
import waybill.delivery.Resumer;
import waybill.delivery.record.Wait;
import waybill.formats.ConfigException;

/** Pauses the message of an exchange, and ends its route for now. */
public final class Pauses {
    /** A reply travels on as a header. */
    public static final int LARGEST_REPLY = 1_000_000;

    private Pauses() {}

    /** The headers that a message still has when it goes on. */
    public static Map<String, String> headersOf(Exchange exchange) {
        return Handlings.simpleHeaders(exchange, name -> Handlings.isInherited(name) && !name.equals(Resumer.REPLY));
    }

    public static void pause(Exchange exchange, Wait wait, Body body) {
        Handlings.of(exchange).pause(wait, body);
        exchange.setRouteStop(true);
    }

    /** @throws ConfigException unless the option, if it is given, names a route by its {@code direct:} address */
    public static Optional<String> continuation(Options options, String name) {
        Optional<String> address = options.text(name);
        if (address.filter(text -> !text.startsWith("direct:")).isPresent()) {
            throw new ConfigException(
                    name + " must name the route in which the message goes on, such as direct:approved.");
        }
        return address;
    }
}
