package waybill.routes.internal.groups;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.apache.camel.CamelContext;
import org.apache.camel.Exchange;
import org.apache.camel.Message;
import org.apache.camel.support.DefaultExchange;
import org.jspecify.annotations.Nullable;
import org.springframework.util.LinkedCaseInsensitiveMap;
import waybill.connectors.Bodies;
import waybill.delivery.Body;
import waybill.formats.BadInputException;
import waybill.formats.internal.CauseKind;
import waybill.formats.xml.XmlDocument;
import waybill.routes.internal.values.Scalars;

/** The values of an exchange as JSON that keeps their types. It is a stored format. */
final class StoredValues {
    private static final JsonNodeFactory JSON = JsonNodeFactory.instance;

    /** Of Camel's own properties, those that routes read. */
    private static final Pattern KEPT_PROPERTY =
            Pattern.compile("(?s)(?!Camel|Waybill).*|Camel(Aggregat|Batch|Split|Loop|Charset).*");

    static final class UnknownTypeException extends RuntimeException {
        UnknownTypeException(Object value) {
            super(value.getClass().getName(), null, false, false);
        }
    }

    private StoredValues() {}

    /** Its headers, properties and variables. One of a type that cannot be stored is left out. */
    static ObjectNode writeAllButBody(Exchange exchange) {
        ObjectNode json = JSON.objectNode();
        json.set("headers", writeKnown(exchange.getMessage().getHeaders(), name -> true));
        json.set("properties", writeKnown(exchange.getAllProperties(), KEPT_PROPERTY.asMatchPredicate()));
        json.set("variables", writeKnown(exchange.hasVariables() ? exchange.getVariables() : Map.of(), name -> true));
        return json;
    }

    static void readAllButBody(JsonNode json, Exchange into) {
        CamelContext camel = into.getContext();
        readMap(json.path("headers"), camel).forEach(into.getMessage()::setHeader);
        readMap(json.path("properties"), camel).forEach(into::setProperty);
        readMap(json.path("variables"), camel).forEach(into::setVariable);
    }

    static JsonNode write(@Nullable Object value) {
        if (value == null) {
            return JSON.nullNode();
        } else if (value instanceof CharSequence || value instanceof Character || value instanceof Enum) {
            return JSON.textNode(value.toString());
        } else if (value instanceof Boolean flag) {
            return JSON.booleanNode(flag);
        } else if (value instanceof Integer number) {
            return JSON.numberNode(number);
        } else if (value instanceof Collection<?> items) {
            return JSON.arrayNode()
                    .addAll(items.stream().map(StoredValues::write).toList());
        } else if (value instanceof XmlDocument document) {
            return JSON.textNode(document.text());
        } else if (value instanceof Body body) {
            Body text = Bodies.asTextIfUtf8(body);
            return write(text.isText() ? new String(text.bytes(), UTF_8) : body.bytes());
        }
        return writeTagged(value);
    }

    static @Nullable Object read(JsonNode json, CamelContext camel) {
        if (json.isArray()) {
            List<@Nullable Object> items = new ArrayList<>();
            json.forEach(item -> items.add(read(item, camel)));
            return items;
        }
        if (!json.isObject()) {
            return json.isBoolean()
                    ? (Object) json.booleanValue()
                    : json.isNumber() ? json.numberValue() : json.textValue();
        }
        String type = json.isEmpty() ? "" : json.fieldNames().next();
        JsonNode value = json.path(type);
        return switch (type) {
            case "Map" -> readMap(value, camel);
            case "Row" -> {
                Map<String, @Nullable Object> row = new LinkedCaseInsensitiveMap<>();
                row.putAll(readMap(value, camel));
                yield row;
            }
            case "Exchange" -> readExchange(value, camel);
            case "Message" -> readExchange(value, camel).getMessage();
            default ->
                Scalars.parse(type, value.asText())
                        .orElseThrow(() -> new BadInputException(
                                CauseKind.BAD_VALUE,
                                "\"" + type + "\" in its body is no type of value. Write a map as {\"Map\": {...}}."));
        };
    }

    private static JsonNode writeTagged(Object value) {
        ObjectNode tagged = JSON.objectNode();
        if (value instanceof Map<?, ?> map) {
            ObjectNode entries = tagged.putObject(map instanceof LinkedCaseInsensitiveMap ? "Row" : "Map");
            map.forEach((key, each) -> entries.set(String.valueOf(key), write(each)));
        } else if (value instanceof Exchange exchange) {
            tagged.set(
                    "Exchange",
                    writeAllButBody(exchange)
                            .set("body", write(exchange.getMessage().getBody())));
        } else if (value instanceof Message message) {
            ObjectNode json = tagged.putObject("Message");
            json.set("headers", writeKnown(message.getHeaders(), name -> true));
            json.set("body", write(message.getBody()));
        } else {
            tagged.put(
                    value.getClass().getName(),
                    Scalars.textOf(value).orElseThrow(() -> new UnknownTypeException(value)));
        }
        return tagged;
    }

    private static ObjectNode writeKnown(Map<String, Object> values, Predicate<String> wanted) {
        ObjectNode json = JSON.objectNode();
        values.forEach((name, value) -> {
            try {
                if (wanted.test(name)) {
                    json.set(name, write(value));
                }
            } catch (UnknownTypeException leftOut) {
                // As Camel's own persistent repositories do: such headers are sessions, streams and the like.
            }
        });
        return json;
    }

    private static Map<String, @Nullable Object> readMap(JsonNode json, CamelContext camel) {
        Map<String, @Nullable Object> map = new LinkedHashMap<>();
        json.properties().forEach(entry -> map.put(entry.getKey(), read(entry.getValue(), camel)));
        return map;
    }

    private static Exchange readExchange(JsonNode json, CamelContext camel) {
        Exchange exchange = new DefaultExchange(camel);
        readAllButBody(json, exchange);
        exchange.getMessage().setBody(read(json.path("body"), camel));
        return exchange;
    }
}
