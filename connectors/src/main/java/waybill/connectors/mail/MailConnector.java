package waybill.connectors.mail;

import java.util.Map;
import java.util.Optional;
import org.apache.camel.Component;
import waybill.connectors.Connector;
import waybill.connectors.Surroundings;
import waybill.delivery.Carrier;

/** {@code mail:NAME}: sends the body as a mail. */
public record MailConnector(Surroundings surroundings) implements Connector {
    static final String SCHEME = "mail";

    @Override
    public Map<String, Component> components() {
        return Map.of(SCHEME, new MailStep(surroundings));
    }

    @Override
    public Optional<Carrier> carrier(String scheme, String place) {
        return scheme.equals(SCHEME) ? Optional.of(new MailCourier(place, surroundings)) : Optional.empty();
    }
}
