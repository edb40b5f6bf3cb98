package waybill.connectors.call;

import java.util.Map;
import java.util.Optional;
import org.apache.camel.Component;
import waybill.connectors.Connector;
import waybill.connectors.Surroundings;
import waybill.delivery.Carrier;

/** {@code call:PARTNER}: an HTTP or SOAP request to the address that the settings give that partner. */
public record CallConnector(Surroundings surroundings) implements Connector {
    static final String SCHEME = "call";

    @Override
    public Map<String, Component> components() {
        return Map.of(SCHEME, new CallComponent(surroundings));
    }

    @Override
    public Optional<Carrier> carrier(String scheme, String place) {
        return scheme.equals(SCHEME) ? Optional.of(new HttpCourier(place, surroundings)) : Optional.empty();
    }
}
