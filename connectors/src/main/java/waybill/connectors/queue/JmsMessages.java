package waybill.connectors.queue;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.util.HexFormat;
import java.util.Map;
import java.util.TreeMap;
import org.apache.activemq.artemis.api.core.Message;
import org.apache.activemq.artemis.api.core.SimpleString;
import org.apache.activemq.artemis.api.core.client.ClientMessage;
import org.apache.activemq.artemis.api.core.client.ClientSession;
import org.apache.activemq.artemis.reader.MessageUtil;
import org.apache.activemq.artemis.reader.TextMessageUtil;
import org.apache.activemq.artemis.utils.UUIDGenerator;
import waybill.delivery.Body;

/**
 * JMS messages in Artemis's own form. Its JMS client reads the whole of a text or object message on receipt, so the bus
 * uses the API underneath, on which a large message streams.
 */
final class JmsMessages {
    static final String MESSAGE_ID = "JMSMessageID";
    private static final String CORRELATION_ID = "JMSCorrelationID";
    private static final byte DEFAULT_PRIORITY = 4;
    private static final int LONGEST_HEADER = 4_000;
    private static final int MOST_HEADERS = 200;

    private JmsMessages() {}

    /** A persistent text or bytes message. */
    static ClientMessage create(ClientSession session, Body body, Map<String, String> headers) throws IOException {
        ClientMessage message = session.createMessage(
                body.isText() ? Message.TEXT_TYPE : Message.BYTES_TYPE,
                true,
                0,
                System.currentTimeMillis(),
                DEFAULT_PRIORITY);
        message.setUserID(UUIDGenerator.getInstance().generateUUID());
        if (body.isText()) {
            TextMessageUtil.writeBodyText(message.getBodyBuffer(), SimpleString.of(new String(body.bytes(), UTF_8)));
        } else if (body.size() <= Body.IN_MEMORY_BYTES) {
            message.getBodyBuffer().writeBytes(body.bytes());
        } else {
            message.setBodyInputStream(new BufferedInputStream(body.open()));
        }
        headers.forEach((name, value) -> {
            if (name.equals(CORRELATION_ID)) {
                message.setCorrelationID(value);
            } else {
                message.putStringProperty(name.equals("JMSXGroupID") ? Message.HDR_GROUP_ID.toString() : name, value);
            }
        });
        return message;
    }

    /** All of the sender's headers and properties, as text. */
    static Map<String, String> headersOf(ClientMessage message) {
        Map<String, String> headers = new TreeMap<>();
        for (SimpleString property : message.getPropertyNames()) {
            String name = property.toString();
            Object value = message.getObjectProperty(property);
            boolean internal = name.startsWith("_AMQ") || name.startsWith("__AMQ") || name.startsWith("JMS_AMQP");
            if (!internal && value != null && headers.size() < MOST_HEADERS) {
                String text = value instanceof byte[] bytes ? HexFormat.of().formatHex(bytes) : value.toString();
                headers.put(name, text.length() > LONGEST_HEADER ? text.substring(0, LONGEST_HEADER) : text);
            }
        }
        String amqpId = headers.remove("NATIVE_MESSAGE_ID");
        if (amqpId != null) {
            headers.put(MESSAGE_ID, amqpId);
        } else if (message.getUserID() != null) {
            headers.put(MESSAGE_ID, "ID:" + message.getUserID());
        }
        if (message.containsProperty(MessageUtil.CORRELATIONID_HEADER_NAME)
                && message.getCorrelationID() instanceof String id) {
            headers.put(CORRELATION_ID, id);
        }
        return headers;
    }
}
