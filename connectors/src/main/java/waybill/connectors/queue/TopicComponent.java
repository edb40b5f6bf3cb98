package waybill.connectors.queue;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.camel.Endpoint;
import org.apache.camel.MultipleConsumersSupport;
import org.apache.camel.Producer;
import org.apache.camel.Route;
import org.apache.camel.support.DefaultComponent;
import waybill.connectors.Options;
import waybill.connectors.SourceEndpoint;
import waybill.connectors.StepEndpoint;
import waybill.connectors.Surroundings;
import waybill.delivery.Source;

/** {@code topic:NAME}: a route's target, or its source by a durable subscription. */
final class TopicComponent extends DefaultComponent {
    static final String SCHEME = "topic";

    private final Broker broker;
    private final Surroundings surroundings;

    TopicComponent(Broker broker, Surroundings surroundings) {
        this.broker = broker;
        this.surroundings = surroundings;
    }

    @Override
    protected Endpoint createEndpoint(String uri, String name, Map<String, Object> parameters) {
        Options options = QueueConnector.TOPIC.parse(parameters);
        return new TopicEndpoint(uri, QueueComponent.requireName(name, "topic"), options);
    }

    private final class TopicEndpoint extends SourceEndpoint implements MultipleConsumersSupport {
        private final String topic;
        private final String target;
        private final Optional<Broker> named;
        private final Optional<String> subscriber;

        TopicEndpoint(String uri, String topic, Options options) {
            super(uri, TopicComponent.this, options);
            this.topic = topic;
            this.target = QueueComponent.target(SCHEME, topic, options);
            this.named = options.text("broker").map(other -> Broker.named(surroundings.names(), other));
            this.subscriber =
                    options.text("subscription").map(name -> QueueComponent.requireName(name, "subscription"));
        }

        /** Each route has an endpoint of its own, and so a subscription of its own. */
        @Override
        public boolean isSingleton() {
            return false;
        }

        @Override
        public boolean isMultipleConsumersSupported() {
            return true;
        }

        @Override
        public List<Source<?>> sources() {
            return List.of(new QueueSource(named.orElse(broker), subscription().orElseThrow(), surroundings));
        }

        @Override
        public List<String> queues() {
            return named.isPresent() ? List.of() : subscription().stream().toList();
        }

        @Override
        public Producer createProducer() {
            return StepEndpoint.producer(this, exchange -> QueueComponent.send(exchange, target, surroundings));
        }

        /** Empty for a target, whose subscription nobody would read. */
        @SuppressWarnings("ReferenceEquality") // Endpoints with one address are equal.
        private Optional<String> subscription() {
            return getCamelContext().getRoutes().stream()
                    .filter(route -> route.getEndpoint() == this)
                    .map(Route::getId)
                    .findFirst()
                    .map(route -> BrokerSession.subscription(topic, subscriber.orElse(route)));
        }
    }
}
