package waybill.connectors.queue;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.util.HexFormat;
import java.util.Map;
import java.util.TreeMap;
import org.apache.activemq.artemis.api.core.ICoreMessage;
import org.apache.activemq.artemis.api.core.Message;
import org.apache.activemq.artemis.api.core.SimpleString;
import org.apache.activemq.artemis.api.core.client.ActiveMQClient;
import org.apache.activemq.artemis.api.core.client.ClientMessage;
import org.apache.activemq.artemis.api.core.client.ClientSession;
import org.apache.activemq.artemis.core.message.impl.CoreMessage;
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
    private static final int OWN_HEADER_BYTES = 400;
    private static final int BYTES_AROUND_HEADER = 9;

    private JmsMessages() {}

    /** A persistent text or bytes message. */
    static ClientMessage create(ClientSession session, Body body, Map<String, String> headers) throws IOException {
        ClientMessage message = session.createMessage(true);
        if (body.isText() || body.size() <= Body.IN_MEMORY_BYTES) {
            writeBody(message, body);
        } else {
            message.setBodyInputStream(new BufferedInputStream(body.open()));
        }
        describe(message, body, headers);
        return message;
    }

    /** The same as the broker holds it, for a message that {@link #isSmall}. */
    static Message createInBroker(Body body, Map<String, String> headers) {
        CoreMessage message = new CoreMessage(0, (int) roomFor(body, headers));
        writeBody(message, body);
        describe(message, body, headers);
        return message;
    }

    /** Whether it is well below the size at which a client would send it as a large message. */
    static boolean isSmall(Body body, Map<String, String> headers) {
        return roomFor(body, headers) < ActiveMQClient.DEFAULT_MIN_LARGE_MESSAGE_SIZE / 2;
    }

    /** Close to its encoded size, since the broker counts all of a buffer against its memory. A character takes two bytes. */
    private static long roomFor(Body body, Map<String, String> headers) {
        long bytes = OWN_HEADER_BYTES + (body.isText() ? 2 : 1) * body.size();
        for (Map.Entry<String, String> header : headers.entrySet()) {
            bytes += BYTES_AROUND_HEADER
                    + 2L * (header.getKey().length() + header.getValue().length());
        }
        return bytes;
    }

    private static void writeBody(ICoreMessage message, Body body) {
        if (body.isText()) {
            TextMessageUtil.writeBodyText(message.getBodyBuffer(), SimpleString.of(new String(body.bytes(), UTF_8)));
        } else {
            message.getBodyBuffer().writeBytes(body.bytes());
        }
    }

    private static void describe(ICoreMessage message, Body body, Map<String, String> headers) {
        message.setType(body.isText() ? Message.TEXT_TYPE : Message.BYTES_TYPE);
        message.setDurable(true).setTimestamp(System.currentTimeMillis()).setPriority(DEFAULT_PRIORITY);
        message.setUserID(UUIDGenerator.getInstance().generateUUID());
        headers.forEach((name, value) -> {
            if (name.equals(CORRELATION_ID)) {
                message.setCorrelationID(value);
            } else {
                message.putStringProperty(name.equals("JMSXGroupID") ? Message.HDR_GROUP_ID.toString() : name, value);
            }
        });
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
