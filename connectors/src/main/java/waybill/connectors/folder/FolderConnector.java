package waybill.connectors.folder;

import java.util.Map;
import java.util.Optional;
import org.apache.camel.Component;
import waybill.connectors.Connector;
import waybill.connectors.Spool;
import waybill.connectors.Surroundings;
import waybill.delivery.Carrier;

/** Local folders as a target. */
public record FolderConnector(Surroundings surroundings) implements Connector {
    @Override
    public Map<String, Component> components() {
        return Map.of(FolderTransport.SCHEME, new FolderComponent(surroundings));
    }

    @Override
    public Optional<Carrier> carrier(String scheme, String place) {
        return scheme.equals(FolderTransport.SCHEME)
                ? Optional.of(new FolderTransport(surroundings.names().outbox(place), new Spool(surroundings.home())))
                : Optional.empty();
    }
}
