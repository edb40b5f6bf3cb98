package waybill.connectors.queue;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.activemq.artemis.api.core.ActiveMQAddressDoesNotExistException;
import org.apache.activemq.artemis.api.core.ActiveMQAddressFullException;
import org.apache.activemq.artemis.api.core.ActiveMQDuplicateIdException;
import org.apache.activemq.artemis.api.core.ActiveMQException;
import org.apache.activemq.artemis.api.core.ActiveMQNonExistentQueueException;
import org.apache.activemq.artemis.api.core.ActiveMQSecurityException;
import org.apache.activemq.artemis.api.core.Message;
import org.apache.activemq.artemis.api.core.SimpleString;
import org.apache.activemq.artemis.api.core.client.ClientMessage;
import org.apache.activemq.artemis.api.core.client.ClientProducer;
import org.apache.activemq.artemis.api.core.client.ClientSession;
import org.apache.activemq.artemis.utils.CompositeAddress;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import waybill.connectors.Handlings;
import waybill.connectors.Surroundings;
import waybill.connectors.internal.receive.JmsReplies;
import waybill.connectors.internal.receive.QueueHeaders;
import waybill.connectors.internal.receive.RecordedAnswer;
import waybill.connectors.queue.internal.ReplyRequests;
import waybill.delivery.Body;
import waybill.delivery.Parcel;
import waybill.delivery.Transport;
import waybill.delivery.internal.messages.Answers;
import waybill.delivery.record.Event;
import waybill.delivery.work.Claim;
import waybill.delivery.work.OutageException;
import waybill.formats.BadInputException;
import waybill.formats.ConfigException;

/**
 * Sends replies to the addresses that their requests named, each once. They share one lane, so a reply that its address
 * will not take is given up, and that goes on its message's record.
 */
final class ReplyTransport implements Transport {
    private static final Logger LOG = LoggerFactory.getLogger(ReplyTransport.class);

    /** An AMQP client does not say that its queue is temporary, but Artemis names every such queue by a UUID. */
    private static final Pattern TEMPORARY =
            Pattern.compile("^temp-|\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}");

    private static final Pattern NEVER = Pattern.compile("(?i)(^|::)(activemq\\.|\\$|waybill\\.reply\\.)|[*#~]");

    private final Broker broker;
    private final Surroundings surroundings;
    private final LaneSession session;

    ReplyTransport(Broker broker, Surroundings surroundings) {
        this.broker = broker;
        this.session = new LaneSession(broker);
        this.surroundings = surroundings;
    }

    @Override
    public void sendUnder(Claim held) {
        session.sendUnder(held);
    }

    @Override
    public void send(List<Parcel> parcels) throws IOException, InterruptedException {
        try {
            for (Parcel parcel : parcels) {
                Map<List<String>, List<Parcel.Item>> byAddress = parcel.items().stream()
                        .collect(groupingBy(
                                item -> List.of(
                                        item.headers().getOrDefault(JmsReplies.TO, ""),
                                        item.headers().getOrDefault(JmsReplies.PERMITTED, "")),
                                LinkedHashMap::new,
                                toList()));
                for (List<Parcel.Item> items : byAddress.values()) {
                    commit(parcel.id() + " " + items.get(0).messageId(), items);
                }
            }
        } catch (ActiveMQException | RuntimeException e) {
            close();
            throw broker.outage(e);
        }
    }

    @Override
    public void breakOff() {
        close();
    }

    @Override
    public void close() {
        session.close();
    }

    /** @param items for one address */
    private void commit(String id, List<Parcel.Item> items)
            throws ActiveMQException, IOException, InterruptedException {
        BrokerSession open = session.openFor(id);
        Map<String, String> address = items.get(0).headers();
        List<ClientMessage> replies = new ArrayList<>();
        for (Parcel.Item item : items) {
            replies.add(replyTo(item, open));
        }
        replies.get(0).putStringProperty(Message.HDR_DUPLICATE_DETECTION_ID, id);
        try {
            Destination to =
                    find(open, address.getOrDefault(JmsReplies.TO, ""), address.containsKey(JmsReplies.PERMITTED));
            replies.forEach(to::prepare);
            try (ClientProducer producer = open.core().createProducer(to.address())) {
                for (ClientMessage reply : replies) {
                    producer.send(reply);
                }
                open.core().commit();
            }
        } catch (ActiveMQDuplicateIdException e) {
            LOG.debug("The broker already has the reply {}", id);
            close();
        } catch (OutageException | ConfigException unfit) {
            giveUp(items, unfit);
        } catch (ActiveMQSecurityException
                | ActiveMQAddressFullException
                | ActiveMQAddressDoesNotExistException
                | ActiveMQNonExistentQueueException refused) {
            // A full disk refuses every address, and passes.
            if (refused instanceof ActiveMQAddressFullException && broker.isEmbedded()) {
                throw refused;
            }
            close();
            giveUp(items, refused);
        }
    }

    /** @throws OutageException if the address must not have a reply, or would not keep it */
    private Destination find(BrokerSession open, String address, boolean permitted) throws ActiveMQException {
        String name = ReplyRequests.nameOf(address);
        if (NEVER.matcher(name).find()) {
            throw new OutageException("That address is the broker's own.");
        }
        if (address.matches("(?s)(temp-)?topic://.*")) {
            requirePermitted(permitted || isListed(name));
            if (!Destination.isTopic(open.core(), SimpleString.of(name))) {
                throw new OutageException("There is no such topic.");
            }
            return Destination.topic(open, name);
        }
        String queue = CompositeAddress.extractQueueName(name);
        ClientSession.QueueQuery found = open.core().queueQuery(SimpleString.of(queue));
        boolean gone = !found.isExists() && TEMPORARY.matcher(address).find();
        if (!gone) {
            requirePermitted(
                    permitted || isListed(queue) || (!broker.isEmbedded() && found.isExists() && found.isTemporary()));
            if (!found.isExists()) {
                open.requireQueue(QueueComponent.requireName(name));
            }
        }
        Destination to = gone ? null : Destination.findQueue(open.core(), queue);
        if (to == null) {
            throw new OutageException("The temporary queue is gone, so its requester has stopped waiting.");
        }
        return to;
    }

    private void requirePermitted(boolean permitted) {
        if (!permitted) {
            throw new OutageException(
                    broker.isEmbedded()
                            ? "The sender's account may not write there. Add it to the account's queues."
                            : "An outside broker does not tell whether the sender may write there. Add it to the setting broker.reply-queues.");
        }
    }

    private boolean isListed(String name) {
        return !broker.isEmbedded()
                && Stream.of(surroundings
                                .names()
                                .setting("broker.reply-queues")
                                .orElse("")
                                .split(","))
                        .map(String::strip)
                        .anyMatch(listed -> listed.endsWith("*")
                                ? name.startsWith(listed.substring(0, listed.length() - 1))
                                : listed.equals(name));
    }

    private ClientMessage replyTo(Parcel.Item item, BrokerSession open) throws IOException, InterruptedException {
        RecordedAnswer recorded = RecordedAnswer.of(surroundings.database(), item.messageId(), session::isClosed);
        Answers.Answer answer = recorded.answer();
        Map<String, String> headers = new TreeMap<>(answer == null ? Map.of() : answer.headers());
        headers.keySet().removeIf(name -> !QueueHeaders.isSent(name));
        headers.put(Handlings.MESSAGE_ID, Long.toString(item.messageId()));
        headers.put("WaybillState", recorded.receipt().state());
        ClientMessage reply = JmsMessages.create(
                open.core(), answer == null ? Body.of(recorded.receipt().json()) : answer.body(), headers);
        String bytes = item.headers().get(JmsReplies.CORRELATION_BYTES);
        reply.setCorrelationID(
                bytes == null
                        ? item.headers().get(JmsReplies.CORRELATION)
                        : HexFormat.of().parseHex(bytes));
        return reply;
    }

    private void giveUp(List<Parcel.Item> items, Exception cause) {
        String words =
                "The reply to " + BadInputException.quote(items.get(0).headers().getOrDefault(JmsReplies.TO, ""))
                        + " was not sent. " + cause.getMessage();
        LOG.warn("Message {}: {}", items.get(0).messageId(), words);
        Event event = new Event(surroundings.clock().instant(), Event.BUS, "gave up", words);
        surroundings.database().change(sql -> {
            for (Parcel.Item item : items) {
                event.addTo(sql, item.messageId());
            }
        });
    }
}
