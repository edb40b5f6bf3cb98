package waybill.routes;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;

/** The words of Camel's YAML, from the schema that comes with it. Read only when there is a mistake to explain. */
final class YamlWords {
    private YamlWords() {}

    static List<String> steps() {
        return names(schema().path("items")
                .path("definitions")
                .path("org.apache.camel.model.ProcessorDefinition")
                .path("properties"));
    }

    static List<String> all() {
        return schema().findValues("properties").stream()
                .flatMap(properties -> names(properties).stream())
                .distinct()
                .toList();
    }

    private static List<String> names(JsonNode object) {
        return object.properties().stream().map(Map.Entry::getKey).toList();
    }

    private static JsonNode schema() {
        try (InputStream in = YamlWords.class.getResourceAsStream("/schema/camelYamlDsl.json")) {
            return new ObjectMapper().readTree(in);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
