package waybill.routes.internal.relay;

import java.util.Map;
import java.util.Optional;
import org.apache.camel.Component;
import waybill.connectors.Bodies;
import waybill.connectors.Connector;
import waybill.connectors.EndpointSpec;
import waybill.connectors.EndpointSpec.Trait;
import waybill.delivery.Carrier;

/** {@code relay:URI}: a send to one of Camel's own endpoints, by way of the outbox. */
public record RelayConnector(Bodies bodies) implements Connector {
    /** It needs the broker because {@code jms:} may be behind it. */
    public static final EndpointSpec SPEC = EndpointSpec.atLeastOnce(
                    "relay", "is sent again after a crash, with the same " + RelayCourier.KEY)
            .withTraits(Trait.ONE_AT_A_TIME, Trait.NEEDS_BROKER);

    @Override
    public Map<String, Component> components() {
        return Map.of(SPEC.scheme(), new RelayComponent(bodies));
    }

    @Override
    public Optional<Carrier> carrier(String scheme, String place) {
        return scheme.equals(SPEC.scheme()) ? Optional.of(new RelayCourier(place)) : Optional.empty();
    }
}
