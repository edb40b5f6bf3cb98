package waybill.routes.stock;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.databind.ser.std.ToStringSerializer;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.time.temporal.Temporal;
import java.util.Collection;
import java.util.Date;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.apache.camel.Exchange;
import org.apache.camel.component.file.GenericFile;
import org.jspecify.annotations.Nullable;
import waybill.connectors.Handlings;
import waybill.connectors.internal.receive.Request;
import waybill.delivery.Arrival;
import waybill.delivery.Body;
import waybill.delivery.Handling;
import waybill.delivery.work.Causes;
import waybill.formats.BadInputException;
import waybill.formats.internal.CauseKind;

/** An exchange from one of Camel's own consumers, in the form that the record keeps. Its consumer waits for {@code done}.
 *
 * @param caller who waits for an answer, if anyone does
 * @param routed whether the last batch that took it has made a message of it */
record ExchangeArrival(
        String key,
        String name,
        String source,
        Body body,
        Map<String, String> headers,
        @Nullable String refusal,
        @Nullable Caller caller,
        AtomicBoolean routed,
        CompletableFuture<Request.End> done)
        implements Arrival {
    /** Says that the body was not bytes or text: {@code json} for rows and maps, {@code none} for no body. */
    private static final String SHAPE = "WaybillBodyShape";

    private static final String PROPERTY = "WaybillProperty.";
    private static final ObjectMapper JSON = JsonMapper.builder()
            .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
            .addModule(new SimpleModule()
                    .addSerializer(Date.class, ToStringSerializer.instance)
                    .addSerializer(Temporal.class, ToStringSerializer.instance))
            .build();

    /** @param replyAddress the headers of a reply that goes through the outbox */
    static ExchangeArrival of(Exchange exchange, String source, Map<String, String> replyAddress) throws IOException {
        KafkaRecords.prepare(exchange.getMessage());
        Map<String, String> headers =
                Handlings.simpleHeaders(exchange, name -> !name.startsWith("Waybill") || name.equals(Handlings.NAME));
        exchange.getAllProperties().forEach((name, value) -> {
            if (name.matches("Camel(Timer|Batch).*")
                    && (value instanceof Number || value instanceof String || value instanceof Boolean)) {
                headers.put(PROPERTY + name, value.toString());
            }
        });
        headers.putAll(replyAddress);
        Caller caller = exchange.getPattern().isOutCapable() ? new Caller(exchange) : null;
        if (caller != null) {
            headers.put(Caller.WAITS, "true");
        }
        Body body = Body.EMPTY;
        String refusal = null;
        try {
            body = bodyOf(exchange, headers);
        } catch (IllegalStateException notReadable) {
            refusal = "Its body cannot be read: " + Causes.describe(notReadable);
        }
        String file = headers.get(Exchange.FILE_NAME);
        String jmsId = headers.get("JMSMessageID");
        String identity = file != null && headers.containsKey(Exchange.FILE_LAST_MODIFIED)
                ? file + " " + headers.get(Exchange.FILE_LAST_MODIFIED)
                : jmsId == null ? KafkaRecords.identityOf(headers) : jmsId + " " + headers.get("JMSTimestamp");
        String key = identity == null
                ? "x" + UUID.randomUUID()
                : "x"
                        + Body.of(source + " " + identity + " " + body.checksum())
                                .checksum()
                                .substring(0, 32);
        String name = Stream.of(file, headers.get(Handlings.NAME), jmsId)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(source);
        return new ExchangeArrival(
                key, name, source, body, headers, refusal, caller, new AtomicBoolean(), new CompletableFuture<>());
    }

    /** The delivery path asks this last before it commits a new message. */
    @Override
    public boolean isUnchanged() {
        routed.set(true);
        return true;
    }

    boolean givesUp() {
        return caller != null && caller.givesUp();
    }

    /** Gives the exchange the kind of body, and the properties, that its consumer had given it. */
    static void restore(Exchange exchange, Handling handling) {
        Map<String, String> headers = handling.origin().headers();
        headers.forEach((name, value) -> {
            if (name.startsWith(PROPERTY)) {
                exchange.setProperty(name.substring(PROPERTY.length()), value);
            }
        });
        try {
            if (headers.containsKey(SHAPE)) {
                exchange.getIn().setBody(valueOf(handling.body(), headers));
            }
        } catch (IOException e) {
            throw new BadInputException(
                    CauseKind.BAD_JSON, "Its body must stay JSON, as it came from its source. Correct it, then retry.");
        }
    }

    /** A stored body, in the shape that it had. */
    static @Nullable Object valueOf(Body body, Map<String, String> headers) throws IOException {
        String shape = headers.get(SHAPE);
        if (shape == null) {
            return body.isText() ? new String(body.bytes(), UTF_8) : body.bytes();
        }
        return shape.equals("json") ? JSON.readValue(body.bytes(), Object.class) : null;
    }

    /** Null unless the body is rows, a map or nothing. Which of these it is goes into the headers. */
    static @Nullable Body shapedBodyOf(Exchange exchange, Map<String, String> headers) {
        Object value = exchange.getMessage().getBody();
        if (value != null && !(value instanceof Map) && !(value instanceof Collection)) {
            return null;
        }
        try {
            Body body = value == null ? Body.EMPTY : Body.of(JSON.writeValueAsString(value));
            headers.put(SHAPE, value == null ? "none" : "json");
            return body;
        } catch (JsonProcessingException notData) {
            return null;
        }
    }

    private static Body bodyOf(Exchange exchange, Map<String, String> headers) throws IOException {
        Body shaped = shapedBodyOf(exchange, headers);
        if (shaped != null) {
            return shaped;
        }
        Object value = exchange.getMessage().getBody();
        if (value instanceof Map || value instanceof Collection) {
            throw new IllegalStateException("It holds objects that cannot be written as JSON.");
        }
        if (value instanceof GenericFile<?> remote
                && remote.getFile() instanceof File file
                && remote.getCharset() == null) {
            return Body.ofFile(file.toPath(), file.length(), false);
        }
        if (value instanceof Body body) {
            return body;
        }
        boolean bytes = value instanceof byte[]
                || value instanceof InputStream
                || (value instanceof GenericFile<?> file && file.getCharset() == null);
        return bytes
                ? Body.of(requireNonNull(exchange.getMessage().getBody(byte[].class)))
                : Body.of(requireNonNull(exchange.getMessage().getBody(String.class)));
    }
}
