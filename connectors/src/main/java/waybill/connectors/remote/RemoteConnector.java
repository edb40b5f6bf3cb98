package waybill.connectors.remote;

import java.util.Map;
import java.util.Optional;
import org.apache.camel.Component;
import waybill.connectors.Connector;
import waybill.connectors.Surroundings;
import waybill.delivery.Carrier;

/** {@code remote:NAME}: a partner's folder, as a source and as a target. */
public final class RemoteConnector implements Connector {
    public RemoteConnector(Surroundings surroundings) {}

    @Override
    public Map<String, Component> components() {
        return Map.of();
    }

    @Override
    public Optional<Carrier> carrier(String scheme, String place) {
        return Optional.empty();
    }
}
