package waybill.connectors.internal.unique;

import java.nio.file.Path;
import java.util.Map;
import org.apache.camel.Endpoint;
import org.apache.camel.support.DefaultComponent;
import waybill.connectors.Bodies;
import waybill.connectors.EndpointSpec;
import waybill.connectors.ExchangeVariables;
import waybill.connectors.Handlings;
import waybill.connectors.Home;
import waybill.connectors.StepEndpoint;
import waybill.formats.ConfigNode;

/**
 * {@code unique:NAME}: claims the business key that {@code config/keys/NAME.yaml} describes. The route of a duplicate ends here,
 * and so does that of a message which contradicts an earlier one.
 */
public final class UniqueComponent extends DefaultComponent {
    public static final EndpointSpec SPEC = EndpointSpec.exactlyOnce("unique").withLabel("Deliver once");

    private final Path folder;
    private final Bodies bodies;

    public UniqueComponent(Path config, Bodies bodies) {
        this.folder = config.resolve("keys");
        this.bodies = bodies;
    }

    @Override
    protected Endpoint createEndpoint(String uri, String name, Map<String, Object> parameters) {
        SPEC.parse(parameters);
        KeyMapping mapping = new KeyMapping(name, ConfigNode.load(Home.inside(folder, name + ".yaml")), bodies.xml());
        return new StepEndpoint(
                uri,
                this,
                exchange -> mapping.keyOf(bodies.document(exchange).root(), new ExchangeVariables(exchange))
                        .ifPresent(key ->
                                exchange.setRouteStop(!Handlings.of(exchange).claim(key))));
    }
}
