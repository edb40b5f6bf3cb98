package waybill.connectors.queue;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.apache.activemq.artemis.api.core.RoutingType;
import org.apache.camel.CamelContext;
import org.apache.camel.Endpoint;
import org.apache.camel.Exchange;
import org.apache.camel.Producer;
import org.apache.camel.support.DefaultComponent;
import waybill.connectors.Handlings;
import waybill.connectors.Options;
import waybill.connectors.SourceEndpoint;
import waybill.connectors.StepEndpoint;
import waybill.connectors.Surroundings;
import waybill.connectors.internal.receive.Answering;
import waybill.connectors.internal.receive.JmsReplies;
import waybill.connectors.internal.receive.QueueHeaders;
import waybill.delivery.Handling;
import waybill.delivery.Send;
import waybill.delivery.Source;
import waybill.delivery.Transport;
import waybill.formats.BadInputException;
import waybill.formats.ConfigException;

/** {@code queue:NAME}: a route's source, or its target. */
public final class QueueComponent extends DefaultComponent {
    private static final Pattern NAME = Pattern.compile("[\\p{L}\\p{N}_][\\p{L}\\p{N}_./@-]{0,199}");

    private static final String ON_BROKER = "?broker=";

    private final Broker broker;
    private final Surroundings surroundings;

    public QueueComponent(Broker broker, Surroundings surroundings) {
        this.broker = broker;
        this.surroundings = surroundings;
    }

    /** @throws ConfigException if it is a wildcard, or anything else that is not one queue */
    public static String requireName(String queue) {
        return requireName(queue, "queue");
    }

    /** A topic's subscription is a queue that can be read and emptied, but not sent to. */
    public static String requireNameOrSubscription(String name) {
        requireName(BrokerSession.topicOf(name).orElse(name));
        return name;
    }

    static String requireName(String queue, String kind) {
        if (!NAME.matcher(queue).matches() || queue.toLowerCase(Locale.ROOT).startsWith("activemq.")) {
            throw new ConfigException(BadInputException.quote(queue) + " is not a " + kind
                    + " name. Use letters, digits and . _ - / @, up to 200.");
        }
        return queue;
    }

    @Override
    protected Endpoint createEndpoint(String uri, String name, Map<String, Object> parameters) {
        Options options = QueueConnector.QUEUE.parse(parameters);
        return new QueueEndpoint(uri, requireName(name), options);
    }

    /** @param place what follows {@code queue:} or {@code topic:} in a target of the outbox */
    static Transport transport(String place, RoutingType routing, Broker own, Surroundings surroundings) {
        String[] queueAndBroker = place.split(Pattern.quote(ON_BROKER), 2);
        Broker broker = queueAndBroker.length == 1 ? own : Broker.named(surroundings.names(), queueAndBroker[1]);
        return queueAndBroker[0].equals(JmsReplies.LANE)
                ? new ReplyTransport(broker, surroundings)
                : new QueueTransport(broker, queueAndBroker[0], routing);
    }

    /** The queues that the routes of a context name. */
    public static Set<String> queuesOf(CamelContext camel) {
        Set<String> queues = new TreeSet<>();
        for (Endpoint endpoint : camel.getEndpoints()) {
            if (endpoint instanceof SourceEndpoint source) {
                queues.addAll(source.queues());
            }
        }
        return queues;
    }

    static String target(String scheme, String name, Options options) {
        return scheme + ":" + name
                + options.text("broker").map(other -> ON_BROKER + other).orElse("");
    }

    static void send(Exchange exchange, String target, Surroundings surroundings) {
        Map<String, String> headers = QueueHeaders.of(exchange);
        Handlings.of(exchange)
                .addSend(new Send(target, headers, surroundings.bodies().textOrBytes(exchange)));
    }

    private final class QueueEndpoint extends SourceEndpoint implements Answering {
        private final String queue;
        private final String target;
        private final Optional<Broker> named;

        QueueEndpoint(String uri, String queue, Options options) {
            super(uri, QueueComponent.this, options);
            this.queue = queue;
            this.named = options.text("broker").map(other -> Broker.named(surroundings.names(), other));
            this.target = target(QueueTransport.SCHEME, queue, options);
        }

        @Override
        public List<Source<?>> sources() {
            return List.of(new QueueSource(named.orElse(broker), queue, surroundings));
        }

        @Override
        public void keepAnswer(Exchange exchange, Handling handling) {
            JmsReplies.addAnswer(exchange, handling, surroundings.bodies());
        }

        @Override
        public List<String> queues() {
            return named.isPresent() ? List.of() : List.of(queue);
        }

        @Override
        public Producer createProducer() {
            return StepEndpoint.producer(this, exchange -> send(exchange, target, surroundings));
        }
    }
}
