package waybill.connectors.internal.receive;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import org.apache.camel.Exchange;
import org.jspecify.annotations.Nullable;
import waybill.connectors.Bodies;
import waybill.delivery.Body;
import waybill.delivery.Carrier;
import waybill.delivery.Handling;
import waybill.delivery.Parcel;
import waybill.delivery.Receipt;
import waybill.delivery.Send;
import waybill.delivery.Transport;
import waybill.delivery.store.Database;
import waybill.delivery.work.Causes;
import waybill.delivery.work.OutageException;

/**
 * Replies to {@code JMSReplyTo}. A reply is a send like any other, so it leaves after the commit, once, and never for a
 * parked message. Its entry in the outbox holds only the address: the content is the answer on record.
 */
public final class JmsReplies {
    /** The place of the one lane that all replies to a broker share. No queue can have this name. */
    public static final String LANE = "(JMSReplyTo)";

    /** Starts the headers below. A source sets them, and removes any that a sender has set. */
    public static final String PREFIX = "WaybillReply";

    public static final String TO = PREFIX + "To";

    /** Says that the sender may write to the address, or that the route has named it. */
    public static final String PERMITTED = PREFIX + "Permitted";

    public static final String CORRELATION = PREFIX + "Correlation";

    /** In place of {@link #CORRELATION}, in hex. */
    public static final String CORRELATION_BYTES = PREFIX + "CorrelationBytes";

    /** The target in the outbox. */
    public static final String TARGET = PREFIX + "Target";

    private JmsReplies() {}

    /** @param brokerName null for the bus's own */
    public static String target(@Nullable String brokerName) {
        return "queue:" + LANE + (brokerName == null ? "" : "?broker=" + brokerName);
    }

    /** A replay is not the request, which has had its reply. */
    public static boolean isAskedOf(Handling handling) {
        return handling.origin().headers().containsKey(TARGET)
                && !handling.origin().source().startsWith("a replay of ");
    }

    /** Replies with the exchange's last body and its headers, if a reply is asked for. */
    public static void addAnswer(Exchange exchange, Handling handling, Bodies bodies) {
        if (isAskedOf(handling) && handling.parkReason() == null) {
            if (Answering.hasAnswer(exchange, handling, bodies)) {
                handling.answerWith(bodies.textOrBytes(exchange), QueueHeaders.of(exchange));
            }
            addReceipt(handling);
        }
    }

    /** Replies with a receipt, unless the message has an answer. */
    static void addReceipt(Handling handling) {
        Map<String, String> headers = handling.origin().headers();
        handling.addSend(new Send(requireNonNull(headers.get(TARGET)), addressIn(headers), Body.EMPTY));
    }

    /**
     * A duplicate has no sends, so its source replies before it acknowledges. If it is offered again after a crash, the
     * broker knows the reply by its id.
     *
     * @param carriers by the place of a target
     */
    public static void answerDuplicates(
            List<? extends Receipt<?>> receipts, Database database, Function<String, Carrier> carriers) {
        List<? extends Receipt<?>> asking = receipts.stream()
                .filter(receipt -> receipt.arrival().headers().containsKey(TARGET))
                .toList();
        if (asking.isEmpty()) {
            return;
        }
        Map<Long, Result> results =
                Result.read(database, asking.stream().map(Receipt::messageId).toList());
        List<Parcel> parcels = new ArrayList<>();
        for (Receipt<?> receipt : asking) {
            Result result = results.get(receipt.messageId());
            if (result != null && result.duplicateOf() != null) {
                parcels.add(new Parcel(
                        "reply " + receipt.arrival().key(),
                        List.of(new Parcel.Item(
                                result.id(), addressIn(receipt.arrival().headers()), Body.EMPTY))));
            }
        }
        if (!parcels.isEmpty()) {
            String target = requireNonNull(asking.get(0).arrival().headers().get(TARGET));
            try (Transport transport = (Transport) carriers.apply(target.split(":", 2)[1])) {
                transport.send(parcels);
            } catch (Exception e) {
                throw new OutageException("A duplicate cannot be answered: " + Causes.describe(e), e);
            }
        }
    }

    private static Map<String, String> addressIn(Map<String, String> headers) {
        Map<String, String> address = new TreeMap<>(headers);
        address.keySet().removeIf(name -> !name.startsWith(PREFIX));
        return address;
    }
}
