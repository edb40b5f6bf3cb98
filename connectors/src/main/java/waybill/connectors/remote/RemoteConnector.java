package waybill.connectors.remote;

import java.util.Map;
import java.util.Optional;
import org.apache.camel.Component;
import waybill.connectors.Connector;
import waybill.connectors.Surroundings;
import waybill.delivery.Carrier;

/** {@code remote:NAME}: a partner's folder, as a source and as a target. */
public record RemoteConnector(Surroundings surroundings) implements Connector {
    static final String SCHEME = "remote";

    @Override
    public Map<String, Component> components() {
        return Map.of(SCHEME, new RemoteComponent(surroundings));
    }

    @Override
    public Optional<Carrier> carrier(String scheme, String place) {
        return scheme.equals(SCHEME) ? Optional.of(new RemoteCourier(place, surroundings)) : Optional.empty();
    }
}
