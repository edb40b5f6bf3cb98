package waybill.connectors.mail;

import java.util.Map;
import java.util.Optional;
import org.apache.camel.Component;
import waybill.connectors.Connector;
import waybill.connectors.Surroundings;
import waybill.delivery.Carrier;

/** {@code mail:NAME}: sends the body as a mail. */
public final class MailConnector implements Connector {
    public MailConnector(Surroundings surroundings) {}

    @Override
    public Map<String, Component> components() {
        return Map.of();
    }

    @Override
    public Optional<Carrier> carrier(String scheme, String place) {
        return Optional.empty();
    }
}
