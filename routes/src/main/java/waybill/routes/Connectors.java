package waybill.routes;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.apache.camel.Component;
import waybill.connectors.Connector;
import waybill.connectors.Surroundings;
import waybill.connectors.internal.ConnectorCatalog;
import waybill.connectors.queue.Broker;
import waybill.delivery.Carrier;
import waybill.delivery.internal.Internal;
import waybill.delivery.work.Causes;
import waybill.delivery.work.OutageException;
import waybill.routes.internal.relay.RelayCourier;

/** The connectors of the distribution and of the home's {@code lib/}. */
public final class Connectors {
    private final Surroundings surroundings;
    private final Broker broker;
    private final ConnectorCatalog catalog;

    public Connectors(Broker broker, Surroundings surroundings) {
        this.surroundings = surroundings;
        this.broker = broker;
        this.catalog = ConnectorCatalog.of(surroundings.names().classes());
    }

    /** @throws OutageException whatever goes wrong, so that the sends wait and other targets go on */
    public Carrier carrierFor(String target) {
        String[] schemeAndPlace = target.split(":", 2);
        try {
            return catalog.providers().entrySet().stream()
                    .filter(provider -> provider.getValue().contains(schemeAndPlace[0]))
                    .flatMap(provider ->
                            provider
                                    .getKey()
                                    .connectors(
                                            surroundings,
                                            broker,
                                            surroundings.home().config())
                                    .stream())
                    .flatMap(connector -> connector.carrier(schemeAndPlace[0], schemeAndPlace[1]).stream())
                    .findFirst()
                    .orElseThrow(() -> new OutageException("This version of Waybill cannot send to " + target
                            + ". Run the version that queued it, with the same jars in lib/."));
        } catch (RuntimeException | LinkageError e) {
            throw e instanceof OutageException outage
                    ? outage
                    : new OutageException("The connector for " + target + " failed: " + Causes.describe(e), e);
        }
    }

    /** As {@link #carrierFor(String)}, with the routes whose beans and options {@code relay:} uses. */
    @Internal
    public Carrier carrierFor(String target, Supplier<RouteSet> routes) {
        Carrier carrier = carrierFor(target);
        if (carrier instanceof RelayCourier relay) {
            relay.sendFrom(() -> routes.get().camel());
        }
        return carrier;
    }

    Map<String, Component> components(Path config) {
        Map<String, Component> components = new LinkedHashMap<>();
        catalog.providers().forEach((provider, declared) -> {
            try {
                for (Connector connector : provider.connectors(surroundings, broker, config)) {
                    connector.components().forEach((scheme, component) -> {
                        if (!declared.contains(scheme)) {
                            throw new IllegalStateException("It does not declare its scheme " + scheme);
                        }
                        components.put(scheme, component);
                    });
                }
            } catch (RuntimeException | LinkageError e) {
                throw ConnectorCatalog.broken(provider, e);
            }
        });
        return components;
    }
}
