package waybill.routes.steps;

import java.nio.file.Path;
import java.util.Map;
import org.apache.camel.Endpoint;
import org.apache.camel.support.DefaultComponent;
import waybill.connectors.Bodies;
import waybill.connectors.EndpointSpec;
import waybill.connectors.StepEndpoint;
import waybill.formats.BadInputException;
import waybill.formats.xml.XmlSchema;

/** {@code validator:FILE}: parks a document that does not fit a schema from {@code config/xsd/}, with every error. */
public final class ValidatorComponent extends DefaultComponent {
    public static final EndpointSpec SPEC = EndpointSpec.exactlyOnce("validator");

    private final ConfigPaths paths;
    private final Bodies bodies;

    public ValidatorComponent(ConfigPaths paths, Bodies bodies) {
        this.paths = paths;
        this.bodies = bodies;
    }

    @Override
    protected Endpoint createEndpoint(String uri, String name, Map<String, Object> parameters) {
        SPEC.parse(parameters);
        Path file = paths.resolve("xsd", name);
        XmlSchema schema = new XmlSchema(file, paths.show(file));
        return new StepEndpoint(uri, this, exchange -> {
            try {
                schema.validate(bodies.document(exchange));
            } catch (BadInputException e) {
                throw CamelFaults.invalid(exchange, name, e);
            }
        });
    }
}
