package waybill.console.http;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Writes the OpenAPI document from the operations, and its schemas from the records that they take and give. */
public final class OpenApi {
    private final ObjectNode document = Json.MAPPER.createObjectNode().put("openapi", "3.1.0");
    private final ObjectNode schemas = document.withObject("/components/schemas");

    private OpenApi() {}

    public static JsonNode of(List<Operation> operations) {
        OpenApi api = new OpenApi();
        api.document.putObject("info").put("title", "Waybill").put("version", "1");
        api.document
                .withObject("/components/securitySchemes/basic")
                .put("type", "http")
                .put("scheme", "basic");
        api.document
                .withObject("/components/securitySchemes/token")
                .put("type", "http")
                .put("scheme", "bearer");
        operations.forEach(api::add);
        return api.document;
    }

    private void add(Operation operation) {
        ObjectNode entry = document.withObjectProperty("paths")
                .withObjectProperty(operation.path())
                .putObject(operation.method().toLowerCase(Locale.ROOT));
        entry.put("summary", operation.summary());
        ArrayNode security = entry.putArray("security");
        if (operation.role() != null) {
            entry.put("x-role", operation.role().label());
            List.of("basic", "token").forEach(scheme -> security.addObject().putArray(scheme));
        }
        ArrayNode parameters = entry.putArray("parameters");
        Pattern.compile("\\{(\\w+)}")
                .matcher(operation.path())
                .results()
                .forEach(name -> parameters
                        .addObject()
                        .put("name", name.group(1))
                        .put("in", "path")
                        .put("required", true)
                        .set("schema", schema(String.class)));
        operation
                .query()
                .forEach((name, meaning) -> parameters
                        .addObject()
                        .put("name", name)
                        .put("in", name.contains("-") ? "header" : "query")
                        .put("description", meaning)
                        .set("schema", schema(String.class)));
        if (operation.takes() != null) {
            content(entry.putObject("requestBody"), operation.takes(), "application/json");
        }
        ObjectNode responses = entry.putObject("responses");
        content(responses.putObject("2XX").put("description", "Done"), operation.gives(), "application/json");
        content(
                responses.putObject("default").put("description", "A problem"),
                Problem.Details.class,
                "application/problem+json");
    }

    private void content(ObjectNode owner, Type type, String json) {
        String media = type == byte[].class ? "application/octet-stream" : type == String.class ? "text/plain" : json;
        owner.putObject("content").putObject(media).set("schema", schema(type));
    }

    private ObjectNode schema(Type type) {
        ObjectNode schema = Json.MAPPER.createObjectNode();
        if (type instanceof Operation.ListOf list) {
            return schema.put("type", "array").set("items", schema(list.item()));
        }
        if (type instanceof ParameterizedType generic) {
            Type[] arguments = generic.getActualTypeArguments();
            boolean map = generic.getRawType() == Map.class;
            return schema.put("type", map ? "object" : "array")
                    .set(map ? "additionalProperties" : "items", schema(arguments[arguments.length - 1]));
        }
        Class<?> plain = (Class<?>) type;
        if (plain.isRecord()) {
            return schema.put("$ref", "#/components/schemas/" + define(plain));
        }
        if (plain.isEnum()) {
            return schema.put("type", "string").set("enum", Json.MAPPER.valueToTree(plain.getEnumConstants()));
        }
        return switch (plain.getSimpleName()) {
            case "String" -> schema.put("type", "string");
            case "byte[]" -> schema.put("type", "string").put("format", "binary");
            case "Instant" -> schema.put("type", "string").put("format", "date-time");
            case "long", "Long", "int", "Integer" -> schema.put("type", "integer");
            case "double", "BigDecimal" -> schema.put("type", "number");
            case "boolean", "Boolean" -> schema.put("type", "boolean");
            default -> schema;
        };
    }

    private String define(Class<?> record) {
        String name = record.getName()
                .substring(record.getPackageName().length() + 1)
                .replace("Api$", "")
                .replace("$", "");
        if (!schemas.has(name)) {
            ObjectNode properties =
                    schemas.putObject(name).put("type", "object").putObject("properties");
            for (RecordComponent component : record.getRecordComponents()) {
                if (!component.getAccessor().isAnnotationPresent(JsonIgnore.class)) {
                    ObjectNode schema = schema(component.getGenericType());
                    if (component.getAnnotatedType().isAnnotationPresent(Nullable.class)) {
                        properties
                                .putObject(component.getName())
                                .putArray("oneOf")
                                .add(schema)
                                .addObject()
                                .put("type", "null");
                    } else {
                        properties.set(component.getName(), schema);
                    }
                }
            }
        }
        return name;
    }
}
