package waybill.connectors.queue;

import java.util.Map;
import java.util.Optional;
import org.apache.activemq.artemis.api.core.RoutingType;
import org.apache.camel.Component;
import waybill.connectors.Connector;
import waybill.connectors.EndpointSpec;
import waybill.connectors.EndpointSpec.Trait;
import waybill.connectors.Surroundings;
import waybill.delivery.Carrier;

/** The broker's queues and topics. */
public final class QueueConnector implements Connector {
    public static final EndpointSpec QUEUE = EndpointSpec.exactlyOnce(QueueTransport.SCHEME)
            .withLabel("Send to queue")
            .withOptions("broker", "headers", "expectEvery")
            .withSettings("broker.NAME", "url", "user", "password")
            .withSettings("broker", "reply-queues")
            .withTraits(Trait.NEEDS_BROKER);
    public static final EndpointSpec TOPIC = EndpointSpec.exactlyOnce(TopicComponent.SCHEME)
            .withOptions("broker", "subscription", "headers", "expectEvery")
            .withSettings("broker.NAME", "url", "user", "password")
            .withTraits(Trait.NEEDS_BROKER);
    private static final Map<String, RoutingType> ROUTING =
            Map.of(QueueTransport.SCHEME, RoutingType.ANYCAST, TopicComponent.SCHEME, RoutingType.MULTICAST);

    private final Broker broker;
    private final Surroundings surroundings;

    public QueueConnector(Broker broker, Surroundings surroundings) {
        this.broker = broker;
        this.surroundings = surroundings;
    }

    /** Whether an outbox target is reached through a broker. */
    public static boolean carries(String target) {
        return ROUTING.containsKey(target.split(":", 2)[0]);
    }

    @Override
    public Map<String, Component> components() {
        return Map.of(
                QueueTransport.SCHEME,
                new QueueComponent(broker, surroundings),
                TopicComponent.SCHEME,
                new TopicComponent(broker, surroundings));
    }

    @Override
    public Optional<Carrier> carrier(String scheme, String place) {
        return Optional.ofNullable(ROUTING.get(scheme))
                .map(routing -> QueueComponent.transport(place, routing, broker, surroundings));
    }
}
