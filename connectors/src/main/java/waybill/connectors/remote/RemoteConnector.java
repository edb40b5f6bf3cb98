package waybill.connectors.remote;

import java.util.Map;
import java.util.Optional;
import org.apache.camel.Component;
import waybill.connectors.Connector;
import waybill.connectors.EndpointSpec;
import waybill.connectors.EndpointSpec.Trait;
import waybill.connectors.Surroundings;
import waybill.delivery.Carrier;

/** {@code remote:NAME}: a partner's folder, as a source and as a target. */
public record RemoteConnector(Surroundings surroundings) implements Connector {
    public static final EndpointSpec SPEC = EndpointSpec.exactlyOnce("remote")
            .withOptions("folder", "fileName", "files", "doneFile", "poll", "expectEvery")
            .withSettings("partner.NAME", "url", "user", "password", "timeout", "key", "host-key", "truststore")
            .withTraits(Trait.ONE_AT_A_TIME);
    static final String SCHEME = SPEC.scheme();

    @Override
    public Map<String, Component> components() {
        return Map.of(SCHEME, new RemoteComponent(surroundings));
    }

    @Override
    public Optional<Carrier> carrier(String scheme, String place) {
        return scheme.equals(SCHEME) ? Optional.of(new RemoteCourier(place, surroundings)) : Optional.empty();
    }
}
