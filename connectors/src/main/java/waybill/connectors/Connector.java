package waybill.connectors;

import java.util.Map;
import java.util.Optional;
import org.apache.camel.Component;
import waybill.delivery.Carrier;

/** The endpoints that routes name a kind of partner by, and what carries the outbox to it. A {@code ConnectorProvider} makes it. */
public interface Connector {
    /** By scheme. Each call makes new ones, for one Camel context. */
    Map<String, Component> components();

    /** Empty unless the scheme is one of this connector's. It connects when it is first used. */
    Optional<Carrier> carrier(String scheme, String place);
}
