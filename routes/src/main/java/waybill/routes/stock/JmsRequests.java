package waybill.routes.stock;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.activemq.artemis.jms.client.ActiveMQMessage;
import org.apache.camel.Exchange;
import org.apache.camel.ExchangePattern;
import org.apache.camel.component.jms.JmsEndpoint;
import org.apache.camel.component.jms.JmsMessage;
import waybill.connectors.queue.Broker;
import waybill.connectors.queue.internal.ReplyRequests;

/** Takes the replies of a {@code jms:} consumer away from Camel and gives them to the outbox, on a broker of the settings. */
final class JmsRequests {
    private static final List<String> WITHOUT_EFFECT =
            List.of("transferException", "transferExchange", "replyToDeliveryPersistent=false");

    private JmsRequests() {}

    /** The headers that say where the reply goes. If Camel is not to send it, the exchange becomes InOnly. */
    static Map<String, String> take(Exchange exchange, StockEndpoint endpoint) {
        Broker broker = brokerOf(endpoint).orElse(null);
        if (broker == null
                || !(endpoint.getEndpoint() instanceof JmsEndpoint jms)
                || !(exchange.getIn() instanceof JmsMessage in
                        && in.getJmsMessage() instanceof ActiveMQMessage message)) {
            return Map.of();
        }
        exchange.setPattern(ExchangePattern.InOnly);
        if (jms.isDisableReplyTo()) {
            return Map.of();
        }
        ReplyRequests.Rules rules = new ReplyRequests.Rules(
                jms.getReplyTo(),
                jms.isUseMessageIDAsCorrelationID(),
                jms.isReplyToSameDestinationAllowed() ? null : jms.getDestinationName());
        String amqpId = message.getCoreMessage().getStringProperty("NATIVE_MESSAGE_ID");
        return ReplyRequests.of(
                message.getCoreMessage(),
                amqpId == null ? message.getJMSMessageID() : amqpId,
                rules,
                broker.settingsName(),
                broker.isEmbedded());
    }

    static List<String> warningsOf(StockEndpoint endpoint) {
        return WITHOUT_EFFECT.stream()
                .filter(option -> endpoint.getEndpointUri().contains(option)
                        && brokerOf(endpoint).isPresent())
                .map(option -> "a reply is a persistent text or bytes message, and a parked request gets none, so "
                        + option + " has no effect on it. To reply with an error, handle it with onException.")
                .toList();
    }

    private static Optional<Broker> brokerOf(StockEndpoint endpoint) {
        return endpoint.getEndpoint() instanceof JmsEndpoint jms
                ? endpoint.components().beans().brokerOf(jms.getConnectionFactory())
                : Optional.empty();
    }
}
