package waybill.routes;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import waybill.connectors.Names;
import waybill.connectors.Surroundings;
import waybill.connectors.internal.ConnectorCatalog;
import waybill.connectors.queue.Broker;
import waybill.connectors.spi.ConnectorProvider;
import waybill.delivery.work.OutageException;
import waybill.formats.ConfigException;

/** Connectors in a home's {@code lib/}, each compiled here from the bodies of its methods. */
class HomeConnectorsTest {
    private static final String SOURCE = """
            import java.util.*;
            import waybill.connectors.*;
            public class Fax extends org.apache.camel.support.DefaultComponent implements waybill.connectors.spi.ConnectorProvider, Connector {
                public List<EndpointSpec> specs() { return List.of(%s); }
                public List<Connector> connectors(Surroundings s, waybill.connectors.queue.Broker b, java.nio.file.Path c) { return List.of(this); }
                public Map<String, org.apache.camel.Component> components() { return Map.of("fax", new Fax()); }
                public Optional<waybill.delivery.Carrier> carrier(String scheme, String place) { throw new IllegalStateException("No line"); }
                protected org.apache.camel.Endpoint createEndpoint(String uri, String name, Map<String, Object> options) { return new StepEndpoint(uri, this, exchange -> {}); }
            }
            """;

    @TempDir
    Path home;

    @Test
    void theGuaranteeAndTheDiagramFollowTheDeclaration() throws IOException {
        addJar("Fax", "EndpointSpec.atLeastOnce(\"fax\", \"is dialled again\").withLabel(\"Send a fax\")");

        try (RouteSet routes = load()) {
            assertThat(routes.guaranteeOf("test")).isEqualTo("at least once: fax:office is dialled again");
            assertThat(routes.diagramOf("test").steps())
                    .extracting(RouteDiagram.Step::label)
                    .containsExactly("Send a fax", "Send to queue", null);
        }
        assertThatThrownBy(() -> new Connectors(Broker.NONE, surroundings()).carrierFor("fax:office"))
                .isInstanceOf(OutageException.class)
                .hasMessage("The connector for fax:office failed: No line.");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "Fax|EndpointSpec.exactlyOnce(\"queue\")|lib/fax.jar declares the scheme queue, which belongs to Waybill itself.",
                "Fax|EndpointSpec.exactlyOnce(\"jms\")|lib/fax.jar declares the scheme jms, which belongs to a component of Camel.",
                "Fax|EndpointSpec.exactlyOnce(\"telex\")|A connector in lib/fax.jar cannot be loaded: It does not declare its scheme fax.",
                "Fax|(EndpointSpec) null|A connector in lib/fax.jar cannot be loaded",
                "Gone|EndpointSpec.exactlyOnce(\"fax\")|A connector in lib/fax.jar cannot be loaded"
            })
    void aBrokenOrClashingJarIsNamed(String provider, String spec, String error) throws IOException {
        addJar(provider, spec);

        assertThatThrownBy(this::load).isInstanceOf(ConfigException.class).hasMessageStartingWith(error);
    }

    @Test
    void aFileThatIsNoJarIsNamed() throws IOException {
        Files.writeString(Files.createDirectories(home.resolve("lib")).resolve("fax.jar"), "<html>Not found</html>");

        assertThatThrownBy(this::load)
                .isInstanceOf(ConfigException.class)
                .hasMessageStartingWith("lib/fax.jar cannot be read as a jar");
    }

    private RouteSet load() throws IOException {
        TestRoutes.write(
                home,
                "routes/test.yaml",
                "- from: {uri: 'inbox:in', steps: [{to: 'fax:office'}, {to: 'queue:out'}, {to: 'json:from-xml'}]}");
        return RouteSet.load(home.resolve("config"), surroundings(), Broker.NONE, Purpose.DRY_RUN);
    }

    private Surroundings surroundings() {
        Surroundings plain = TestRoutes.surroundings(home);
        Names names = new Names(plain.home(), key -> Optional.empty(), ConnectorCatalog.classesOf(plain.home()));
        return new Surroundings(
                plain.home(),
                names,
                plain.bodies(),
                plain.database(),
                plain.health(),
                plain.clock(),
                plain.settle(),
                plain.largestMessage());
    }

    private void addJar(String provider, String spec) throws IOException {
        Path source = Files.writeString(home.resolve("Fax.java"), SOURCE.formatted(spec));
        assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, "-proc:none", source.toString()))
                .isZero();
        try (ZipOutputStream jar = new ZipOutputStream(Files.newOutputStream(
                Files.createDirectories(home.resolve("lib")).resolve("fax.jar")))) {
            jar.putNextEntry(new ZipEntry("Fax.class"));
            Files.copy(home.resolve("Fax.class"), jar);
            jar.putNextEntry(new ZipEntry("META-INF/services/" + ConnectorProvider.class.getName()));
            jar.write(provider.getBytes(UTF_8));
        }
    }
}
