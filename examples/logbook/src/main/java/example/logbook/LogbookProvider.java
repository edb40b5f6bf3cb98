package example.logbook;

import java.nio.file.Path;
import java.util.List;
import waybill.connectors.Connector;
import waybill.connectors.EndpointSpec;
import waybill.connectors.Surroundings;
import waybill.connectors.queue.Broker;
import waybill.connectors.spi.ConnectorProvider;

/** What Waybill finds in the jar, by its name in {@code META-INF/services}. */
public final class LogbookProvider implements ConnectorProvider {
    static final EndpointSpec SPEC = EndpointSpec.exactlyOnce("logbook")
            .withLabel("Enter in logbook")
            .withOptions("subject")
            .withSettings("logbook.NAME", "file")
            .withTraits(EndpointSpec.Trait.ONE_AT_A_TIME);

    @Override
    public List<EndpointSpec> specs() {
        return List.of(SPEC);
    }

    @Override
    public List<Connector> connectors(Surroundings surroundings, Broker broker, Path config) {
        return List.of(new LogbookConnector(surroundings));
    }
}
