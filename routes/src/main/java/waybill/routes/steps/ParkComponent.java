package waybill.routes.steps;

import java.util.Map;
import org.apache.camel.Endpoint;
import org.apache.camel.Exchange;
import org.apache.camel.support.DefaultComponent;
import waybill.connectors.Bodies;
import waybill.connectors.EndpointSpec;
import waybill.connectors.StepEndpoint;
import waybill.delivery.work.Causes;
import waybill.formats.BadInputException;
import waybill.formats.internal.CauseKind;
import waybill.formats.xml.XmlDocument;

/** {@code park:REASON}: parks the message. For XML, the reason starts with the root element and its place. */
public final class ParkComponent extends DefaultComponent {
    public static final EndpointSpec SPEC = EndpointSpec.exactlyOnce("park").withLabel("Park");

    private final Bodies bodies;

    public ParkComponent(Bodies bodies) {
        this.bodies = bodies;
    }

    @Override
    public boolean useRawUri() {
        return true;
    }

    @Override
    protected Endpoint createEndpoint(String uri, String encoded, Map<String, Object> parameters) {
        String reason = uri.replaceFirst("^park:(//)?", "");
        // A question mark is part of the reason.
        parameters.clear();
        return new StepEndpoint(uri, this, exchange -> {
            throw fault(exchange, Causes.sentence(reason));
        });
    }

    private BadInputException fault(Exchange exchange, String reason) {
        XmlDocument document = bodies.parsed(exchange);
        if (document == null) {
            return new BadInputException(CauseKind.ROUTE_RULE, reason);
        }
        String words = document.describeRoot() + ": " + reason;
        // The root of a document that a step has made has no place in the file.
        return document.root().getLineNumber() > 0
                ? XmlDocument.faultAt(CauseKind.ROUTE_RULE, document.root(), words)
                : new BadInputException(CauseKind.ROUTE_RULE, words);
    }
}
