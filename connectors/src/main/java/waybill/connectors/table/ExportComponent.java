package waybill.connectors.table;

import java.nio.file.Path;
import java.util.Map;
import org.apache.camel.Endpoint;
import org.apache.camel.support.DefaultComponent;
import waybill.connectors.EndpointSpec;
import waybill.connectors.Home;
import waybill.connectors.StepEndpoint;
import waybill.connectors.Surroundings;
import waybill.formats.ConfigNode;

/** {@code export:NAME}: the body becomes the file that {@code config/exports/NAME.yaml} describes. */
public final class ExportComponent extends DefaultComponent {
    public static final EndpointSpec SPEC = EndpointSpec.exactlyOnce("export").withLabel("Export");

    private final Path folder;
    private final Surroundings surroundings;

    public ExportComponent(Path config, Surroundings surroundings) {
        this.folder = config.resolve("exports");
        this.surroundings = surroundings;
    }

    @Override
    protected Endpoint createEndpoint(String uri, String name, Map<String, Object> parameters) {
        SPEC.parse(parameters);
        return new StepEndpoint(
                uri, this, new Export(name, ConfigNode.load(Home.inside(folder, name + ".yaml")), surroundings)::run);
    }
}
