package waybill.connectors.queue;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Reader;
import java.io.Writer;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import org.apache.activemq.artemis.api.core.ActiveMQException;
import org.apache.activemq.artemis.api.core.Message;
import org.apache.activemq.artemis.api.core.SimpleString;
import org.apache.activemq.artemis.api.core.client.ClientMessage;
import org.apache.activemq.artemis.core.client.impl.ClientLargeMessageImpl;
import org.jspecify.annotations.Nullable;
import waybill.connectors.queue.internal.AmqpHandover;
import waybill.connectors.queue.internal.AmqpSections;
import waybill.delivery.Body;

/**
 * The body of a message from a broker, text as UTF-8.
 *
 * @param refusal why the message must be parked; the body is then the bytes as they came
 */
record ReceivedBody(Body body, @Nullable String refusal) {
    /** A byte for "not null" and four for the length stand before the UTF-16 of a text message. */
    private static final int TEXT_PREFIX = 5;

    private static final String BROKEN_TEXT =
            "It is marked as a TextMessage, but its body is not encoded as one. Have it sent as a BytesMessage.";

    /** The size of a compressed message says nothing of the memory that it needs. */
    static boolean isLarge(ClientMessage message) {
        return message.isLargeMessage()
                || CompressedBodies.isCompressed(message)
                || message.containsProperty(AmqpHandover.FILE)
                || message.getBodySize() > Body.IN_MEMORY_BYTES;
    }

    /** For a message that is not {@linkplain #isLarge large}. */
    static ReceivedBody inMemory(ClientMessage message) {
        byte[] bytes = new byte[message.getBodySize()];
        message.getBodyBuffer().readBytes(bytes);
        if (message.getType() != Message.TEXT_TYPE) {
            return new ReceivedBody(Body.of(bytes), refusalOf(message));
        }
        return isWholeText(bytes, bytes.length)
                ? new ReceivedBody(Body.of(text(bytes)), null)
                : new ReceivedBody(Body.of(bytes), BROKEN_TEXT);
    }

    /** Streams the body to a file, and syncs it. */
    static ReceivedBody saved(ClientMessage message, Path file) throws IOException, ActiveMQException {
        String refusal = refusalOf(message);
        boolean text = message.getType() == Message.TEXT_TYPE;
        if (message.containsProperty(AmqpHandover.FILE)) {
            copyAmqp(message, file);
            text = text && isUtf8(file);
        } else {
            String damage = download(message, file);
            if (damage == null && text && !recodeText(file)) {
                damage = BROKEN_TEXT;
            }
            text = text && damage == null;
            refusal = damage == null ? refusal : damage;
        }
        try (FileChannel channel = FileChannel.open(file, StandardOpenOption.WRITE)) {
            channel.force(true);
        }
        return new ReceivedBody(Body.ofFile(file, Files.size(file), text), refusal);
    }

    /** Why a message of this kind is parked, or null for text and bytes. */
    static @Nullable String refusalOf(ClientMessage message) {
        if (message.containsProperty(AmqpHandover.REFUSAL)) {
            return message.getStringProperty(AmqpHandover.REFUSAL);
        }
        String kind = switch (message.getType()) {
            case Message.TEXT_TYPE, Message.BYTES_TYPE, Message.DEFAULT_TYPE -> null;
            case Message.OBJECT_TYPE -> "an ObjectMessage, and those are never deserialised";
            case Message.MAP_TYPE -> "a MapMessage";
            case Message.STREAM_TYPE -> "a StreamMessage";
            default -> "neither text nor bytes";
        };
        return kind == null ? null : "It is " + kind + ". Have it sent as a TextMessage or a BytesMessage.";
    }

    private static void copyAmqp(ClientMessage message, Path file) throws IOException {
        try (InputStream in = new BufferedInputStream(
                        Files.newInputStream(Path.of(message.getStringProperty(AmqpHandover.FILE))));
                OutputStream out = new BufferedOutputStream(Files.newOutputStream(file))) {
            if (message.containsProperty(AmqpHandover.REFUSAL)) {
                in.transferTo(out);
            } else {
                AmqpSections.read(in, out);
            }
        }
    }

    /** Returns what is wrong with the broker's own copy, which asking again would not mend. */
    private static @Nullable String download(ClientMessage message, Path file) throws IOException, ActiveMQException {
        boolean compressed = CompressedBodies.isCompressed(message);
        long sent = message.isLargeMessage() || compressed ? sizeAsSent(message) : message.getBodySize();
        try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file))) {
            message.saveToOutputStream(out);
        }
        long saved = Files.size(file);
        if (message instanceof ClientLargeMessageImpl large && saved != large.getLargeMessageSize()) {

            throw new IOException(
                    file + " got " + saved + " of the broker's " + large.getLargeMessageSize() + " bytes");
        }
        if (compressed && !CompressedBodies.inflate(file)) {
            return "It is marked as compressed, but its body cannot be decompressed. Have it sent again.";
        }
        long held = Files.size(file);
        return sent < 0 || held == sent
                ? null
                : "It was sent with " + sent + " bytes, but the broker holds " + held + ". Have it sent again.";
    }

    private static long sizeAsSent(ClientMessage message) {
        return message.getObjectProperty(Message.HDR_LARGE_BODY_SIZE) instanceof Number size ? size.longValue() : -1;
    }

    /** Returns false, and leaves the file alone, if it does not hold a text message's body. */
    private static boolean recodeText(Path file) throws IOException {
        Path recoded = file.resolveSibling(file.getFileName() + ".text");
        try {
            try (InputStream in = new BufferedInputStream(Files.newInputStream(file));
                    Writer out =
                            new OutputStreamWriter(new BufferedOutputStream(Files.newOutputStream(recoded)), UTF_8)) {
                if (!isWholeText(in.readNBytes(TEXT_PREFIX), Files.size(file))) {
                    return false;
                }
                new InputStreamReader(in, UTF_16LE).transferTo(out);
            }
            Files.move(recoded, file, StandardCopyOption.REPLACE_EXISTING);
            return true;
        } finally {
            Files.deleteIfExists(recoded);
        }
    }

    private static boolean isWholeText(byte[] start, long size) {
        return size < TEXT_PREFIX
                ? size == 0 || (size == 1 && start[0] == 0)
                : start[0] != 0 && ByteBuffer.wrap(start).getInt(1) == size - TEXT_PREFIX;
    }

    private static String text(byte[] body) {
        return body.length < TEXT_PREFIX
                ? ""
                : SimpleString.of(Arrays.copyOfRange(body, TEXT_PREFIX, body.length))
                        .toString();
    }

    private static boolean isUtf8(Path file) throws IOException {
        try (Reader in = Files.newBufferedReader(file, UTF_8)) {
            in.transferTo(Writer.nullWriter());
            return true;
        } catch (CharacterCodingException e) {
            return false;
        }
    }
}
