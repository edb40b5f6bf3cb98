package waybill.routes.steps;

import java.util.Map;
import java.util.Set;
import org.apache.camel.Endpoint;
import org.apache.camel.support.DefaultComponent;
import waybill.connectors.Bodies;
import waybill.connectors.EndpointSpec;
import waybill.connectors.Options;
import waybill.connectors.StepEndpoint;
import waybill.formats.ConfigException;
import waybill.formats.json.JsonToXml;
import waybill.formats.json.XmlToJson;

/** {@code json:to-xml} and {@code json:from-xml}. */
public final class JsonComponent extends DefaultComponent {
    public static final EndpointSpec SPEC = EndpointSpec.exactlyOnce("json").withOptions("root", "arrays", "literals");

    private final Bodies bodies;

    public JsonComponent(Bodies bodies) {
        this.bodies = bodies;
    }

    @Override
    protected Endpoint createEndpoint(String uri, String direction, Map<String, Object> parameters) {
        if (direction.equals("to-xml")) {
            String root =
                    SPEC.withOptions("root").parse(parameters).text("root").orElse("json");
            return new StepEndpoint(
                    uri,
                    this,
                    exchange -> exchange.getMessage()
                            .setBody(JsonToXml.convert(
                                    bodies.bytes(exchange).bytes(),
                                    root,
                                    bodies.xml().limits())));
        }
        if (direction.equals("from-xml")) {
            Options options = SPEC.withOptions("arrays", "literals").parse(parameters);
            XmlToJson converter =
                    new XmlToJson(Set.copyOf(options.list("arrays")), Set.copyOf(options.list("literals")));
            return new StepEndpoint(
                    uri, this, exchange -> exchange.getMessage().setBody(converter.convert(bodies.document(exchange))));
        }
        throw new ConfigException("json: is json:to-xml or json:from-xml.");
    }
}
