package waybill.connectors;

import java.util.Map;
import java.util.Optional;
import org.apache.camel.Component;
import waybill.delivery.Carrier;

/** A kind of partner: the endpoints that routes name it by, and what carries the outbox to it. */
public interface Connector {
    /** By scheme. */
    Map<String, Component> components();

    /** Empty unless the scheme is one of this connector's. It connects when it is first used. */
    Optional<Carrier> carrier(String scheme, String place);
}
