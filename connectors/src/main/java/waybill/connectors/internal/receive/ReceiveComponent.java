package waybill.connectors.internal.receive;

import java.util.Map;
import org.apache.camel.Endpoint;
import org.apache.camel.support.DefaultComponent;
import waybill.connectors.Bodies;
import waybill.connectors.EndpointSpec;

/** {@code receive:NAME}: requests to {@code POST /receive/NAME}, as the source of one route. */
public final class ReceiveComponent extends DefaultComponent {
    public static final EndpointSpec SPEC =
            EndpointSpec.exactlyOnce("receive").withOptions("receipt", "headers", "expectEvery");

    private final Bodies bodies;

    public ReceiveComponent(Bodies bodies) {
        this.bodies = bodies;
    }

    @Override
    protected Endpoint createEndpoint(String uri, String name, Map<String, Object> parameters) {
        return new ReceivingEndpoint(uri, this, SPEC.parse(parameters), name, bodies);
    }
}
