package waybill.connectors.queue;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HexFormat;
import java.util.Map;
import java.util.TreeMap;
import org.apache.activemq.artemis.api.core.ActiveMQException;
import org.apache.activemq.artemis.api.core.Message;
import org.apache.activemq.artemis.api.core.RoutingType;
import org.apache.activemq.artemis.api.core.SimpleString;
import org.apache.activemq.artemis.api.core.client.ClientMessage;
import org.apache.activemq.artemis.api.core.client.ClientSession;
import org.apache.activemq.artemis.reader.MessageUtil;
import org.apache.activemq.artemis.reader.TextMessageUtil;
import org.apache.activemq.artemis.utils.UUIDGenerator;
import org.jspecify.annotations.Nullable;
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
        message.setRoutingType(RoutingType.ANYCAST);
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

    /** Why a message of this kind is parked, or null for text and bytes. */
    static @Nullable String refusal(ClientMessage message) {
        String kind = switch (message.getType()) {
            case Message.TEXT_TYPE, Message.BYTES_TYPE, Message.DEFAULT_TYPE -> null;
            case Message.OBJECT_TYPE -> "an ObjectMessage, and those are never deserialised";
            case Message.MAP_TYPE -> "a MapMessage";
            case Message.STREAM_TYPE -> "a StreamMessage";
            default -> "neither text nor bytes";
        };
        return kind == null ? null : "It is " + kind + ". Have it sent as a TextMessage or a BytesMessage.";
    }

    static Body smallBodyOf(ClientMessage message) {
        if (message.getType() == Message.TEXT_TYPE) {
            SimpleString text = message.getBodySize() == 0 && !message.isLargeMessage()
                    ? null
                    : TextMessageUtil.readBodyText(message.getBodyBuffer());
            return Body.of(text == null ? "" : text.toString());
        }
        byte[] bytes = new byte[message.getBodySize()];
        message.getBodyBuffer().readBytes(bytes);
        return Body.of(bytes);
    }

    /** Streams the body to a file, text as UTF-8, and syncs it. */
    static Body saveBody(ClientMessage message, Path file) throws IOException, ActiveMQException {
        boolean text = message.getType() == Message.TEXT_TYPE;
        Path raw = text ? file.resolveSibling(file.getFileName() + ".raw") : file;
        try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(raw))) {
            message.saveToOutputStream(out);
        }
        if (text) {
            try (InputStream in = new BufferedInputStream(Files.newInputStream(raw));
                    Writer out = new OutputStreamWriter(new BufferedOutputStream(Files.newOutputStream(file)), UTF_8)) {
                // A byte for "not null" and four for the length stand before the characters.
                in.skipNBytes(Math.min(5, Files.size(raw)));
                new InputStreamReader(in, StandardCharsets.UTF_16LE).transferTo(out);
            } finally {
                Files.delete(raw);
            }
        }
        try (FileChannel channel = FileChannel.open(file, StandardOpenOption.WRITE)) {
            channel.force(true);
        }
        return Body.ofFile(file, Files.size(file), text);
    }
}
