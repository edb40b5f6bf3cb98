package waybill.connectors;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.net.URI;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalAmount;
import java.util.Arrays;
import java.util.Collection;
import java.util.Date;
import java.util.Map;
import java.util.UUID;
import org.apache.camel.Exchange;
import org.jspecify.annotations.Nullable;
import waybill.delivery.Body;
import waybill.formats.BadInputException;
import waybill.formats.internal.CauseKind;
import waybill.formats.xml.XmlDocument;

/** Java's objects as the text that is stored or sent. None is written as a {@code toString} that was meant for a log. */
final class ValueText {

    static final String MARSHAL =
            ", which has no form as text or bytes. Marshal it in the route, such as with \"marshal: {json: {}}\".";

    private static final JsonNodeFactory JSON = JsonNodeFactory.instance;

    private ValueText() {}

    /** Null unless it is one value with a text of its own. */
    static @Nullable String simple(@Nullable Object value) {
        if (value instanceof Body body) {
            Body text = body.size() > Body.IN_MEMORY_BYTES ? Body.EMPTY : Bodies.asTextIfUtf8(body);
            return text.isText() ? new String(text.bytes(), UTF_8) : null;
        }
        boolean simple = value instanceof CharSequence
                || value instanceof Number
                || value instanceof Boolean
                || value instanceof Character
                || value instanceof Enum
                || value instanceof UUID
                || value instanceof URI
                || value instanceof Date
                || value instanceof TemporalAccessor
                || value instanceof TemporalAmount
                || value instanceof XmlDocument;
        return simple ? String.valueOf(value) : null;
    }

    /** A map or a list is JSON, but the nodes that an XPath has found are their XML. */
    static String text(Exchange exchange, Object value) {
        if (value instanceof Collection<?> nodes
                && !nodes.isEmpty()
                && nodes.stream().allMatch(XmlDocument.class::isInstance)) {
            return nodes.stream().map(Object::toString).collect(joining());
        }
        if (value instanceof Map || value instanceof Collection || value instanceof Object[]) {
            return json(exchange, value).toString();
        }
        String text = simple(value);
        if (text != null) {
            return text;
        }
        text = exchange.getContext().getTypeConverter().convertTo(String.class, exchange, value);
        // Camel falls back on toString for a type that it has no converter for.
        if (text == null
                || (text.equals(value.toString()) && !(value instanceof Throwable || value instanceof JsonNode))) {
            throw new BadInputException(
                    CauseKind.ROUTE_FAULT,
                    "Its body holds a " + value.getClass().getName() + MARSHAL);
        }
        return text;
    }

    /** Its properties, or only its class if they cannot be read. */
    static String jsonOfBean(Object bean) {
        try {
            return JSON.pojoNode(bean).toString();
        } catch (RuntimeException unreadable) {
            return JSON.objectNode().put("class", bean.getClass().getName()).toString();
        }
    }

    private static JsonNode json(Exchange exchange, @Nullable Object value) {
        if (value instanceof Map<?, ?> map) {
            ObjectNode object = JSON.objectNode();
            map.forEach((key, member) -> object.set(String.valueOf(key), json(exchange, member)));
            return object;
        }
        if (value instanceof Object[] items) {
            return json(exchange, Arrays.asList(items));
        }
        if (value instanceof Collection<?> items) {
            return JSON.arrayNode()
                    .addAll(items.stream().map(item -> json(exchange, item)).toList());
        }
        if (value instanceof Exchange member) {
            return json(exchange, member.getMessage().getBody());
        }
        if (value instanceof JsonNode node) {
            return node;
        }
        return value == null || value instanceof Number || value instanceof Boolean || value instanceof byte[]
                ? JSON.pojoNode(value)
                : JSON.textNode(text(exchange, value));
    }
}
