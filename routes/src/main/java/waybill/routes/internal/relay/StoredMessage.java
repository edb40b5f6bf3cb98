package waybill.routes.internal.relay;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import javax.xml.transform.Source;
import org.apache.camel.Exchange;
import org.apache.camel.Message;
import org.apache.camel.StreamCache;
import org.apache.camel.WrappedFile;
import org.jspecify.annotations.Nullable;
import org.springframework.util.LinkedCaseInsensitiveMap;
import org.w3c.dom.Node;
import waybill.connectors.Bodies;
import waybill.connectors.Handlings;
import waybill.connectors.Records;
import waybill.connectors.Spool;
import waybill.delivery.Body;
import waybill.delivery.record.StoredJson;
import waybill.formats.BadInputException;
import waybill.formats.internal.CauseKind;
import waybill.formats.table.Row;
import waybill.formats.xml.XmlDocument;
import waybill.routes.internal.values.Scalars;

/**
 * A Camel message as the outbox keeps it. Values are text, and maps and lists are JSON, so that people can read and correct
 * them. One more header says which of them had another type.
 */
final class StoredMessage {
    private static final String TYPES = "WaybillRelayTypes";
    private static final String BODY = "body";
    private static final String HEADER = "header ";
    private static final String NULL = "null";
    private static final String MAP = "Map";
    private static final String LIST = "List";

    /** A row from {@code sql:}, whose names are found in any case. */
    private static final String ROW = "Row";

    private static final ObjectMapper JSON =
            new ObjectMapper().enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS);

    private static final List<Class<?>> TEXTS =
            List.of(CharSequence.class, Character.class, Enum.class, XmlDocument.class, Row.Accepted.class, Node.class);

    private static final List<Class<?>> STREAMS =
            List.of(byte[].class, InputStream.class, StreamCache.class, WrappedFile.class, File.class, Path.class);

    private static final List<Class<?>> CONTENTS =
            List.of(Body.class, Spool.Made.class, Records.class, Reader.class, Source.class);

    /** By the place of each value that is not text: {@code body/0/amount}. */
    private final Map<String, String> types;

    private final Exchange exchange;

    private StoredMessage(Exchange exchange, Map<String, String> types) {
        this.exchange = exchange;
        this.types = types;
    }

    /** Adds the message's headers to those of a send, and returns its body. */
    static Body write(Exchange exchange, Map<String, String> headers, Bodies bodies) {
        StoredMessage stored = new StoredMessage(exchange, new TreeMap<>());
        Optional.ofNullable(exchange.getProperty(Exchange.CHARSET_NAME, String.class))
                .ifPresent(charset -> headers.put(Exchange.CHARSET_NAME, charset));
        exchange.getMessage().getHeaders().forEach((name, value) -> {
            try {
                if (!name.startsWith("WaybillRelay")) {
                    headers.put(name, stored.textOf(value, HEADER + name));
                }
            } catch (BadInputException e) {
                Handlings.of(exchange).note("The header " + name + " was left out. " + e.getMessage());
            }
        });
        Body body = stored.bodyOf(bodies);
        headers.put(TYPES, StoredJson.writeHeaders(stored.types));
        return body;
    }

    /** Gives the exchange the message that was written. */
    static void read(Map<String, String> headers, Body body, Exchange exchange) throws IOException {
        StoredMessage stored =
                new StoredMessage(exchange, StoredJson.readHeaders(requireNonNull(headers.remove(TYPES))));
        Message message = exchange.getMessage();
        for (Map.Entry<String, String> header : headers.entrySet()) {
            message.setHeader(header.getKey(), stored.valueOf(header.getValue(), HEADER + header.getKey()));
        }
        Body text = Bodies.asTextIfUtf8(body);
        if (byte[].class.getName().equals(stored.types.get(BODY))) {
            message.setBody(body.bytes());
        } else if (body.isText() || (text.isText() && text.size() == body.size())) {
            message.setBody(stored.valueOf(new String(body.bytes(), UTF_8), BODY));
        } else {
            // An endpoint that wants text cannot make it of these bytes, as it would of an array.
            message.setBody(body);
        }
    }

    private Body bodyOf(Bodies bodies) {
        Object value = exchange.getMessage().getBody();
        if (isAny(value, CONTENTS)) {
            return bodies.bytes(exchange);
        }
        if (!isAny(value, STREAMS)) {
            return bodies.requireSmall(Body.of(textOf(value, BODY)));
        }
        types.put(BODY, byte[].class.getName());
        return value instanceof InputStream
                ? bodies.bytes(exchange)
                : bodies.requireSmall(
                        Body.of(requireNonNull(exchange.getMessage().getBody(byte[].class))));
    }

    private String textOf(@Nullable Object value, String place) {
        JsonNode node = write(value, place);
        return node.isContainerNode() ? node.toString() : node.asText("");
    }

    private @Nullable Object valueOf(String text, String place) throws JsonProcessingException {
        String type = types.getOrDefault(place, "");
        if (type.equals(NULL) && text.isEmpty()) {
            return null;
        }
        return read(
                Set.of(MAP, ROW, LIST).contains(type)
                        ? JSON.readTree(text)
                        : JSON.getNodeFactory().textNode(text),
                place);
    }

    private JsonNode write(@Nullable Object value, String place) {
        if (value == null) {
            types.put(place, NULL);
            return JSON.nullNode();
        }
        if (value instanceof Map<?, ?> map) {
            types.put(place, map instanceof LinkedCaseInsensitiveMap ? ROW : MAP);
            ObjectNode object = JSON.createObjectNode();
            map.forEach((name, inner) -> object.set(String.valueOf(name), write(inner, within(place, name))));
            return object;
        }
        if (value instanceof Collection || value instanceof Object[]) {
            types.put(place, LIST);
            ArrayNode array = JSON.createArrayNode();
            for (Object inner : value instanceof Collection<?> all ? all.toArray() : (Object[]) value) {
                array.add(write(inner, within(place, array.size())));
            }
            return array;
        }
        return JSON.getNodeFactory().textNode(scalar(value, place));
    }

    private String scalar(Object value, String place) {
        if (isAny(value, TEXTS) || value instanceof Body) {
            return requireNonNull(exchange.getContext().getTypeConverter().convertTo(String.class, exchange, value));
        }
        String type = value.getClass().getName();
        String text = Scalars.textOf(value)
                .orElseThrow(() -> new BadInputException(
                        CauseKind.ROUTE_FAULT,
                        "The outbox cannot keep a " + type + " (" + place
                                + "). Before relay:, marshal it, or convert it to text, bytes, a map or a list."));
        types.put(place, type);
        return text;
    }

    private @Nullable Object read(JsonNode node, String place) {
        String type = types.getOrDefault(place, "");
        if (node.isObject()) {
            Map<String, @Nullable Object> map =
                    type.equals(ROW) ? new LinkedCaseInsensitiveMap<>() : new LinkedHashMap<>();
            node.properties()
                    .forEach(field -> map.put(field.getKey(), read(field.getValue(), within(place, field.getKey()))));
            return map;
        }
        if (node.isArray()) {
            List<@Nullable Object> list = new ArrayList<>();
            node.forEach(inner -> list.add(read(inner, within(place, list.size()))));
            return list;
        }
        return node.isNull() ? null : Scalars.parse(type, node.asText()).orElse(node.asText());
    }

    private static String within(String place, @Nullable Object name) {
        return place + "/" + String.valueOf(name).replace("~", "~0").replace("/", "~1");
    }

    private static boolean isAny(@Nullable Object value, List<Class<?>> kinds) {
        return kinds.stream().anyMatch(kind -> kind.isInstance(value));
    }
}
