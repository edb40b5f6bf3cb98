package waybill.connectors.spi;

import java.nio.file.Path;
import java.util.List;
import waybill.connectors.Connector;
import waybill.connectors.EndpointSpec;
import waybill.connectors.Surroundings;
import waybill.connectors.queue.Broker;

/** Declares schemes and makes their connectors. {@link java.util.ServiceLoader} finds it; see docs/extending.md. */
public interface ConnectorProvider {
    /** Called once in a process, perhaps before the settings are read. */
    List<EndpointSpec> specs();

    /**
     * Called whenever routes are loaded, also for a dry run, and for each target of the outbox. It must not connect.
     *
     * @param config the folder that the routes come from, which in a trial is not the home's
     */
    List<Connector> connectors(Surroundings surroundings, Broker broker, Path config);
}
