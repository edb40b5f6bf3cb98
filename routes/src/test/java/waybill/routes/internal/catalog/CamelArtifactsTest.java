package waybill.routes.internal.catalog;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.camel.catalog.CamelCatalog;
import org.apache.camel.catalog.DefaultCamelCatalog;
import org.apache.camel.tooling.model.ArtifactModel;
import org.junit.jupiter.api.Test;

class CamelArtifactsTest {
    private static final Path INDEX =
            Path.of("src/main/resources/waybill/routes/internal/catalog/camel-artifacts.properties");

    @Test
    void theIndexIsWhatCamelsCatalogSays() throws IOException {
        CamelCatalog catalog = new DefaultCamelCatalog();
        Stream<String> lines = Stream.<Stream<? extends ArtifactModel<?>>>of(
                        catalog.findComponentNames().stream().map(catalog::componentModel),
                        catalog.findLanguageNames().stream().map(catalog::languageModel),
                        catalog.findDataFormatNames().stream().map(catalog::dataFormatModel))
                .flatMap(models -> models)
                .map(model -> model.getKind() + "." + model.getName() + "=" + model.getArtifactId())
                .sorted();
        List<String> made = Stream.concat(
                        Stream.of(
                                "# Made from camel-catalog by CamelArtifactsTest.",
                                "version=" + catalog.getCatalogVersion()),
                        lines)
                .toList();
        Path fresh = Files.write(Path.of("target/camel-artifacts.properties"), made);

        assertThat(INDEX).as("Copy %s over it", fresh.toAbsolutePath()).hasSameTextualContentAs(fresh);
    }
}
