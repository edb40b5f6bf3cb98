package waybill.connectors.broker;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.activemq.artemis.api.core.ActiveMQBuffer;
import org.apache.activemq.artemis.api.core.ActiveMQBuffers;
import org.apache.activemq.artemis.api.core.ICoreMessage;
import org.apache.activemq.artemis.api.core.Message;
import org.apache.activemq.artemis.core.message.impl.CoreMessage;
import org.apache.activemq.artemis.protocol.amqp.broker.AMQPLargeMessage;
import org.apache.activemq.artemis.protocol.amqp.broker.AMQPMessage;
import org.apache.activemq.artemis.protocol.amqp.converter.AmqpCoreConverter;
import org.apache.activemq.artemis.protocol.amqp.converter.coreWrapper.ConversionException;
import org.apache.activemq.artemis.protocol.amqp.util.TLSEncode;
import org.apache.qpid.proton.amqp.Binary;
import org.apache.qpid.proton.amqp.messaging.AmqpValue;
import org.apache.qpid.proton.amqp.messaging.ApplicationProperties;
import org.apache.qpid.proton.amqp.messaging.Data;
import org.apache.qpid.proton.amqp.messaging.Header;
import org.apache.qpid.proton.amqp.messaging.MessageAnnotations;
import org.apache.qpid.proton.amqp.messaging.Properties;
import org.apache.qpid.proton.amqp.messaging.Section;
import org.apache.qpid.proton.codec.DecoderImpl;
import org.apache.qpid.proton.codec.ReadableBuffer;
import org.jspecify.annotations.Nullable;
import waybill.connectors.queue.internal.AmqpHandover;
import waybill.connectors.queue.internal.AmqpSections;
import waybill.connectors.queue.internal.ReplyRequests;
import waybill.delivery.Body;
import waybill.delivery.work.Causes;

/**
 * Converts an AMQP message at the moment that the broker hands it to the bus. Artemis's own conversion drops all but the
 * first Data section, holds a large body in memory several times over, and cuts off the consumer at any type that JMS
 * lacks. The stored message stays as it was sent, for other consumers.
 */
final class AmqpToCore {
    private static final byte[] NO_BYTES = new byte[0];

    private final AMQPMessage message;
    /** All of the message, unless it is left in {@link #file}. */
    private final byte[] encoded;

    private final @Nullable Path file;

    AmqpToCore(AMQPMessage message) throws IOException {
        this.message = message;
        if (message instanceof AMQPLargeMessage large) {
            Path stored = large.getLargeBody().createFile().getJavaFile().toPath();
            file = Files.size(stored) > Body.IN_MEMORY_BYTES ? stored : null;
            encoded = file == null ? Files.readAllBytes(stored) : NO_BYTES;
        } else {
            // Its length, and then its bytes as they were sent.
            ActiveMQBuffer persisted = ActiveMQBuffers.fixedBuffer(message.getPersistSize());
            message.persist(persisted);
            file = null;
            encoded = new byte[persisted.readInt()];
            persisted.readBytes(encoded);
        }
    }

    ICoreMessage convert() throws IOException {
        ICoreMessage core;
        try (InputStream in = file == null
                ? new ByteArrayInputStream(encoded)
                : new BufferedInputStream(Files.newInputStream(file))) {
            ByteArrayOutputStream payload = new ByteArrayOutputStream();
            core = convert(AmqpSections.read(in, file == null ? payload : null), payload.toByteArray());
        } catch (AmqpSections.MalformedException
                | CharacterCodingException
                | ConversionException
                | RuntimeException
                | StackOverflowError e) {
            core = refuse(
                    new CoreMessage(message.getMessageID(), 0).setAddress(message.getAddressSimpleString()),
                    "It cannot be read as an AMQP message: " + Causes.describe(e));
        }
        // The broker's own word, in place of any that the sender has put among its properties.
        core.removeProperty(ReplyRequests.PERMITTED);
        if (Boolean.TRUE.equals(message.getBrokerProperty(ReplyRequests.PERMITTED))
                && message.getReplyTo() != null
                && ReplyRequests.nameOf(message.getReplyTo().toString())
                        .equals(ReplyRequests.nameOf(String.valueOf(core.getReplyTo())))) {
            core.putBooleanProperty(ReplyRequests.PERMITTED, true);
        }
        if (file != null) {
            core.putStringProperty(AmqpHandover.FILE, file.toString());
        }
        return core;
    }

    private ICoreMessage convert(AmqpSections sections, byte[] payload)
            throws ConversionException, CharacterCodingException {
        List<Object> head = decode(sections.head());
        MessageAnnotations annotations = find(head, MessageAnnotations.class);
        if (annotations != null && annotations.getValue() != null) {
            // The bus reads none but the one that says what kind of address to reply to.
            annotations.getValue().values().removeIf(value -> !(value instanceof Byte));
        }
        Section body = switch (sections.content()) {
            case NONE -> null;
            case STRING ->
                new AmqpValue(
                        UTF_8.newDecoder().decode(ByteBuffer.wrap(payload)).toString());
            case DATA -> new Data(new Binary(payload));
            case BINARY, OTHER -> new AmqpValue(new Binary(payload));
            case NULL -> new AmqpValue(null);
        };
        ICoreMessage core = AmqpCoreConverter.toCore(
                message,
                null,
                find(head, Header.class),
                annotations,
                find(head, Properties.class),
                AmqpProperties.asText(find(head, ApplicationProperties.class)),
                body,
                null);
        return sections.content() == AmqpSections.Content.OTHER
                ? refuse(core, "Its AMQP body is a map, a list or another value that is neither text nor bytes.")
                : core;
    }

    private ICoreMessage refuse(ICoreMessage core, String cause) {
        core.setType(Message.BYTES_TYPE);
        core.getBodyBuffer().resetWriterIndex();
        core.getBodyBuffer().writeBytes(encoded);
        core.putStringProperty(
                AmqpHandover.REFUSAL,
                cause + " It is kept whole, as it was encoded. Have it sent as a string or as Data sections.");
        return core;
    }

    private static List<Object> decode(byte[] sections) {
        ReadableBuffer buffer = ReadableBuffer.ByteBufferReader.wrap(sections);
        DecoderImpl decoder = TLSEncode.getDecoder();
        decoder.setBuffer(buffer);
        try {
            List<Object> decoded = new ArrayList<>();
            while (buffer.hasRemaining()) {
                decoded.add(decoder.readObject());
            }
            return decoded;
        } finally {
            decoder.setBuffer(null);
        }
    }

    private static <T> @Nullable T find(List<Object> sections, Class<T> type) {
        return sections.stream()
                .filter(type::isInstance)
                .map(type::cast)
                .findFirst()
                .orElse(null);
    }
}
