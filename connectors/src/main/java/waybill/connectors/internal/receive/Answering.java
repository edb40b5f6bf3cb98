package waybill.connectors.internal.receive;

import java.util.List;
import org.apache.camel.Exchange;
import waybill.connectors.Bodies;
import waybill.connectors.Records;
import waybill.delivery.Body;
import waybill.delivery.Handling;

/** The start of a route whose senders may wait for an answer. */
public interface Answering {
    /** Keeps the last body of an exchange that has been through its route, to be committed with its message. */
    void keepAnswer(Exchange exchange, Handling handling);

    /** What the route's file asks of it that has no effect. It throws a {@code ConfigException} for what it cannot do at all. */
    default List<String> warnings() {
        return List.of();
    }

    /** A route that ends with a table file's rows, or a large body as it came, has made none. Its sender gets a receipt. */
    static boolean hasAnswer(Exchange exchange, Handling handling, Bodies bodies) {
        return !(exchange.getMessage().getBody() instanceof Records)
                && !(bodies.isWhole(exchange, handling) && handling.body().size() > Body.IN_MEMORY_BYTES);
    }
}
