package waybill.connectors.mail;

import java.util.Map;
import java.util.Optional;
import org.apache.camel.Component;
import waybill.connectors.Connector;
import waybill.connectors.EndpointSpec;
import waybill.connectors.EndpointSpec.Trait;
import waybill.connectors.Surroundings;
import waybill.delivery.Carrier;

/** {@code mail:NAME}: sends the body as a mail. */
public record MailConnector(Surroundings surroundings) implements Connector {
    public static final EndpointSpec SPEC = EndpointSpec.atLeastOnce(
                    "mail", "is sent again after a crash, with the same Message-ID")
            .withOptions("to", "subject", "contentType")
            .withSettings("partner.NAME", "url", "user", "password", "timeout", "truststore", "from")
            .withTraits(Trait.ONE_AT_A_TIME);
    static final String SCHEME = SPEC.scheme();

    @Override
    public Map<String, Component> components() {
        return Map.of(SCHEME, new MailStep(surroundings));
    }

    @Override
    public Optional<Carrier> carrier(String scheme, String place) {
        return scheme.equals(SCHEME) ? Optional.of(new MailCourier(place, surroundings)) : Optional.empty();
    }
}
