package waybill.routes.internal.catalog;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.camel.tooling.model.ComponentModel;
import org.apache.camel.tooling.model.ComponentModel.EndpointOptionModel;
import org.apache.camel.tooling.model.JsonMapper;
import org.apache.camel.tooling.model.SupportLevel;
import org.apache.camel.util.StringHelper;
import org.apache.camel.util.json.JsonObject;
import org.apache.camel.util.json.Jsoner;
import org.jspecify.annotations.Nullable;

/** A step of the build: writes Camel's component metadata for the endpoints that {@code endpoints.yaml} describes. */
public final class EndpointMetadata {
    private static final String SERVICES = "META-INF/services/org/apache/camel/";

    /**
     * @param only {@code from} or {@code to}; null for both
     * @param lenient whether it takes options that are not listed
     */
    record Endpoint(
            String type,
            @Nullable String only,
            boolean lenient,
            String description,
            String name,
            @Nullable Map<String, Option> options) {}

    /** @param values null for any text */
    record Option(
            String description,
            @Nullable String only,
            @Nullable List<String> values,
            @Nullable String byDefault) {}

    private EndpointMetadata() {}

    /** The folder of classes, the file for editors, and Waybill's version. */
    public static void main(String[] arguments) throws IOException {
        Path classes = Path.of(arguments[0]);
        Map<String, Endpoint> endpoints = endpoints();
        List<JsonObject> all = new ArrayList<>();
        for (Map.Entry<String, Endpoint> endpoint : endpoints.entrySet()) {
            String scheme = endpoint.getKey();
            String type = endpoint.getValue().type();
            ComponentModel model = modelOf(scheme, endpoint.getValue(), arguments[2]);
            String folder = type.substring(0, type.lastIndexOf('.')).replace('.', '/');
            write(
                    classes.resolve("META-INF/" + folder + "/" + scheme + ".json"),
                    JsonMapper.createParameterJsonSchema(model));
            write(classes.resolve(SERVICES + "component/" + scheme), "class=" + type);
            all.add(JsonMapper.asJsonObject(model));
        }
        write(classes.resolve(SERVICES + "component.properties"), "components=" + String.join(" ", endpoints.keySet()));
        write(Path.of(arguments[1]), Jsoner.prettyPrint(Jsoner.serialize(Map.of("camel.extra-components", all)), 2, 5));
    }

    static Map<String, Endpoint> endpoints() throws IOException {
        try (InputStream in = requireNonNull(EndpointMetadata.class.getResourceAsStream("endpoints.yaml"))) {
            return new YAMLMapper().readValue(in, new TypeReference<>() {});
        }
    }

    private static ComponentModel modelOf(String scheme, Endpoint endpoint, String version) {
        ComponentModel model = new ComponentModel();
        model.setName(scheme);
        model.setScheme(scheme);
        model.setSyntax(scheme + ":name");
        model.setTitle("Waybill " + StringHelper.capitalize(scheme));
        model.setDescription(endpoint.description());
        model.setLabel("waybill");
        model.setSupportLevel(SupportLevel.Stable);
        model.setJavaType(endpoint.type());
        model.setGroupId("waybill");
        model.setArtifactId("waybill-routes");
        model.setVersion(version);
        model.setLenientProperties(endpoint.lenient());
        model.setConsumerOnly("from".equals(endpoint.only()));
        model.setProducerOnly("to".equals(endpoint.only()));
        EndpointOptionModel path = add(model, "name", new Option(endpoint.name(), null, null, null));
        path.setKind("path");
        path.setRequired(true);
        if (endpoint.options() != null) {
            endpoint.options().forEach((name, option) -> add(model, name, option));
        }
        return model;
    }

    private static EndpointOptionModel add(ComponentModel component, String name, Option option) {
        boolean flag = List.of("true", "false").equals(option.values());
        String side = option.only() == null ? "common" : option.only().equals("from") ? "consumer" : "producer";
        EndpointOptionModel model = new EndpointOptionModel();
        model.setIndex(component.getEndpointOptions().size());
        model.setName(name);
        model.setKind("parameter");
        model.setDisplayName(StringHelper.capitalize(name.replaceAll("(?=\\p{Lu})", " ")));
        model.setGroup(side);
        model.setLabel(side);
        model.setType(flag ? "boolean" : option.values() == null ? "string" : "enum");
        model.setJavaType(flag ? "boolean" : String.class.getName());
        model.setEnums(flag ? null : option.values());
        model.setDefaultValue(flag ? (Object) Boolean.valueOf(option.byDefault()) : option.byDefault());
        model.setDescription(option.description());
        component.addEndpointOption(model);
        return model;
    }

    private static void write(Path file, String text) throws IOException {
        Files.createDirectories(requireNonNull(file.getParent()));
        Files.writeString(file, text + "\n");
    }
}
