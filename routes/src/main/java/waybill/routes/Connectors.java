package waybill.routes;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.camel.Component;
import waybill.connectors.Connector;
import waybill.connectors.Surroundings;
import waybill.connectors.call.CallConnector;
import waybill.connectors.folder.FolderConnector;
import waybill.connectors.mail.MailConnector;
import waybill.connectors.queue.Broker;
import waybill.connectors.queue.QueueConnector;
import waybill.connectors.remote.RemoteConnector;
import waybill.connectors.table.DatabaseConnector;
import waybill.delivery.Carrier;
import waybill.delivery.work.OutageException;

/** Every kind of partner that the outbox can reach. */
public final class Connectors {
    private final List<Connector> all;

    public Connectors(Broker broker, Surroundings surroundings) {
        all = List.of(
                new QueueConnector(broker, surroundings),
                new FolderConnector(surroundings),
                new RemoteConnector(surroundings),
                new MailConnector(surroundings),
                new CallConnector(surroundings),
                new DatabaseConnector(surroundings.names()));
    }

    public Carrier carrierFor(String target) {
        String[] schemeAndPlace = target.split(":", 2);
        return all.stream()
                .flatMap(connector -> connector.carrier(schemeAndPlace[0], schemeAndPlace[1]).stream())
                .findFirst()
                .orElseThrow(() -> new OutageException(
                        "This version of Waybill cannot send to " + target + ". Run the version that queued it."));
    }

    Map<String, Component> components() {
        Map<String, Component> components = new LinkedHashMap<>();
        all.forEach(connector -> components.putAll(connector.components()));
        return components;
    }
}
