package waybill.connectors.queue;

import java.util.Map;
import java.util.Optional;
import org.apache.camel.Component;
import waybill.connectors.Connector;
import waybill.connectors.Surroundings;
import waybill.delivery.Carrier;

/** The broker's queues. */
public final class QueueConnector implements Connector {
    private final Broker broker;
    private final Surroundings surroundings;

    public QueueConnector(Broker broker, Surroundings surroundings) {
        this.broker = broker;
        this.surroundings = surroundings;
    }

    @Override
    public Map<String, Component> components() {
        return Map.of(QueueTransport.SCHEME, new QueueComponent(broker, surroundings));
    }

    @Override
    public Optional<Carrier> carrier(String scheme, String place) {
        return scheme.equals(QueueTransport.SCHEME)
                ? Optional.of(QueueComponent.transport(place, broker, surroundings.names()))
                : Optional.empty();
    }
}
