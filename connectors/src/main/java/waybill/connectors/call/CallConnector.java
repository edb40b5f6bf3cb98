package waybill.connectors.call;

import java.util.Map;
import java.util.Optional;
import org.apache.camel.Component;
import waybill.connectors.Connector;
import waybill.connectors.EndpointSpec;
import waybill.connectors.EndpointSpec.Trait;
import waybill.connectors.Surroundings;
import waybill.delivery.Carrier;

/** {@code call:PARTNER}: an HTTP or SOAP request to the address that the settings give that partner. */
public record CallConnector(Surroundings surroundings) implements Connector {
    public static final EndpointSpec SPEC = EndpointSpec.atLeastOnce(
                    "call", "is made again after a crash, with the same Idempotency-Key")
            .withOptions("method", "path", "contentType", "soap", "soapAction", "body", "then")
            .withSettings("partner.NAME", "url", "user", "password", "token", "timeout", "proxy")
            .withTraits(Trait.ONE_AT_A_TIME, Trait.CONTINUES);
    static final String SCHEME = SPEC.scheme();

    @Override
    public Map<String, Component> components() {
        return Map.of(SCHEME, new CallComponent(surroundings));
    }

    @Override
    public Optional<Carrier> carrier(String scheme, String place) {
        return scheme.equals(SCHEME) ? Optional.of(new HttpCourier(place, surroundings)) : Optional.empty();
    }
}
