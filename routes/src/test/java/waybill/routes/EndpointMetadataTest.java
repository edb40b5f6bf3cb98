package waybill.routes;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.camel.Component;
import org.apache.camel.catalog.CamelCatalog;
import org.apache.camel.catalog.DefaultCamelCatalog;
import org.apache.camel.impl.DefaultCamelContext;
import org.apache.camel.tooling.model.BaseOptionModel;
import org.apache.camel.tooling.model.ComponentModel;
import org.apache.camel.tooling.model.JsonMapper;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import waybill.connectors.EndpointSpec;
import waybill.connectors.internal.ConnectorCatalog;
import waybill.connectors.queue.Broker;
import waybill.routes.internal.catalog.CamelArtifacts;
import waybill.routes.internal.catalog.EndpointMetadata;

class EndpointMetadataTest {
    @TempDir
    static Path folder;

    private static final Map<String, ComponentModel> MODELS = new TreeMap<>();
    private static final CamelCatalog EDITOR = new DefaultCamelCatalog();

    /** As Camel's language server takes the setting. */
    @BeforeAll
    static void tellTheCatalog() throws IOException {
        Path settings = folder.resolve("editor.json");
        EndpointMetadata.main(new String[] {folder.toString(), settings.toString(), "1"});
        for (JsonNode schema : new ObjectMapper().readTree(settings.toFile()).get("camel.extra-components")) {
            ComponentModel model = JsonMapper.generateComponentModel(schema.toString());
            MODELS.put(model.getScheme(), model);
            EDITOR.addComponent(model.getScheme(), model.getJavaType(), schema.toString());
        }
    }

    @Test
    void everyEndpointIsDescribedWithItsDeclaredOptions() {
        Map<String, Component> components =
                new TreeMap<>(new Connectors(Broker.NONE, TestRoutes.surroundings(folder)).components(folder));
        components.keySet().removeAll(List.of("xslt", "validator"));
        ConnectorCatalog specs = ConnectorCatalog.of(getClass().getClassLoader());

        assertThat(MODELS.keySet())
                .as("the schemes in endpoints.yaml")
                .containsExactlyInAnyOrderElementsOf(components.keySet());
        components.forEach((scheme, component) -> {
            ComponentModel model = MODELS.get(scheme);
            assertThat(model.getJavaType()).isEqualTo(component.getClass().getName());
            assertThat(model.getEndpointParameterOptions())
                    .as("the options of %s in endpoints.yaml", scheme)
                    .extracting(BaseOptionModel::getName)
                    .containsExactlyInAnyOrderElementsOf(
                            specs.specOf(scheme).orElseThrow().options());
            assertThat(model.getDescription()).endsWith(".");
            assertThat(model.getEndpointOptions())
                    .allSatisfy(option -> assertThat(option.getDescription()).endsWith("."));
        });
    }

    /** A scheme of ours hides Camel's, so the manual must list each. */
    @Test
    void onlyTheseSchemesAreCamelsToo() {
        assertThat(ConnectorCatalog.of(getClass().getClassLoader()).specs())
                .extracting(EndpointSpec::scheme)
                .filteredOn(scheme -> new CamelArtifacts().artifactOf(scheme).isPresent())
                .containsExactlyInAnyOrder("validator", "xslt");
    }

    @Test
    void camelsCatalogTellsAGoodAddressFromABadOne() {
        assertThat(EDITOR.validateEndpointProperties("inbox:orders?files=*.xml&subfolders=true"))
                .satisfies(result -> {
                    assertThat(result.isSuccess()).isTrue();
                    assertThat(result.hasWarnings()).isFalse();
                });
        assertThat(EDITOR.validateEndpointProperties("relay:kafka:orders?brokers=localhost:9092")
                        .isSuccess())
                .isTrue();
        assertThat(EDITOR.validateEndpointProperties("inbox:orders?flies=*.xml").getUnknown())
                .containsExactly("flies");
        assertThat(EDITOR.validateEndpointProperties("inbox:orders?subfolders=deep")
                        .getInvalidBoolean())
                .containsKey("subfolders");
        assertThat(EDITOR.validateEndpointProperties("call:erp?soap=2").getInvalidEnum())
                .containsKey("soap");
        assertThat(EDITOR.validateEndpointProperties("remote:bank?poll=1m", false, false, true)
                        .getNotProducerOnly())
                .containsExactly("poll");
    }

    @Test
    void camelFindsTheSchemaByItsServiceEntry() throws IOException {
        try (URLClassLoader jar = new URLClassLoader(
                        new URL[] {folder.toUri().toURL()}, getClass().getClassLoader());
                DefaultCamelContext camel = new DefaultCamelContext()) {
            camel.setApplicationContextClassLoader(jar);

            assertThat(camel.getComponentParameterJsonSchema("queue")).contains("\"scheme\": \"queue\"", "\"broker\"");
        }
    }
}
