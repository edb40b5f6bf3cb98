package waybill.connectors.queue.internal;

import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;
import java.util.regex.Pattern;
import org.apache.activemq.artemis.api.core.Message;
import org.apache.activemq.artemis.api.core.SimpleString;
import org.apache.activemq.artemis.reader.MessageUtil;
import org.jspecify.annotations.Nullable;
import waybill.connectors.internal.receive.JmsReplies;

/** Reads from a message where its sender wants a reply, by Camel's rules. */
public final class ReplyRequests {
    /** The embedded broker's word on whether the sender's own account may write to its {@code JMSReplyTo}. */
    public static final SimpleString PERMITTED = SimpleString.of("_AMQ_WAYBILL_REPLY_PERMITTED");

    private static final Pattern KIND = Pattern.compile("^(temp-)?(queue|topic)://");
    private static final int LONGEST = 4_000;

    /**
     * The options of a {@code jms:} consumer.
     *
     * @param replyTo a queue that counts for more than the message's
     * @param source the consumer's own queue, which gets no reply because that would come in again; null if it may
     */
    public record Rules(
            @Nullable String replyTo,
            boolean useMessageId,
            @Nullable String source) {}

    private ReplyRequests() {}

    /** Without the prefix by which JMS clients tell its kind. */
    public static String nameOf(String address) {
        return KIND.matcher(address).replaceFirst("");
    }

    /**
     * The headers that {@link JmsReplies} needs; none if no reply is asked for.
     *
     * @param brokerName null for the bus's own
     * @param embedded whether {@link #PERMITTED} can be believed
     */
    public static Map<String, String> of(
            Message message, @Nullable String messageId, Rules rules, @Nullable String brokerName, boolean embedded) {
        Object asked =
                rules.replyTo() == null ? message.getObjectProperty(MessageUtil.REPLYTO_HEADER_NAME) : rules.replyTo();
        if (asked == null || nameOf(asked.toString()).equals(rules.source())) {
            return Map.of();
        }
        Map<String, String> headers = new HashMap<>();
        headers.put(JmsReplies.TARGET, JmsReplies.target(brokerName));
        headers.put(JmsReplies.TO, asked.toString());
        if (rules.replyTo() != null || (embedded && Boolean.TRUE.equals(message.getObjectProperty(PERMITTED)))) {
            headers.put(JmsReplies.PERMITTED, "true");
        }
        Object correlation = rules.useMessageId() ? null : message.getCorrelationID();
        if (correlation instanceof byte[] bytes) {
            headers.put(
                    JmsReplies.CORRELATION_BYTES,
                    HexFormat.of().formatHex(bytes, 0, Math.min(bytes.length, LONGEST / 2)));
        } else if (correlation != null && !correlation.toString().isEmpty()) {
            headers.put(JmsReplies.CORRELATION, correlation.toString());
        } else if (messageId != null) {
            headers.put(JmsReplies.CORRELATION, messageId);
        }
        headers.replaceAll((name, value) -> value.substring(0, Math.min(value.length(), LONGEST)));
        return headers;
    }
}
