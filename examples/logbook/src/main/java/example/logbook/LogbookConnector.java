package example.logbook;

import static example.logbook.LogbookProvider.SPEC;

import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import org.apache.camel.Component;
import org.apache.camel.Endpoint;
import org.apache.camel.support.DefaultComponent;
import waybill.connectors.Connector;
import waybill.connectors.Handlings;
import waybill.connectors.StepEndpoint;
import waybill.connectors.Surroundings;
import waybill.delivery.Carrier;
import waybill.delivery.Send;

/** The step only adds a send to the outbox. The courier writes it, after the commit. */
record LogbookConnector(Surroundings surroundings) implements Connector {
    @Override
    public Map<String, Component> components() {
        return Map.of(SPEC.scheme(), new DefaultComponent() {
            @Override
            protected Endpoint createEndpoint(String uri, String name, Map<String, Object> parameters) {
                String subject = SPEC.parse(parameters).text("subject").orElse("");
                // Fails here if the setting is missing, so that `check` finds it.
                surroundings.names().require(fileSetting(name));
                return new StepEndpoint(
                        uri,
                        this,
                        exchange -> Handlings.of(exchange)
                                .addSend(new Send(
                                        SPEC.scheme() + ":" + name,
                                        Map.of(LogbookCourier.SUBJECT, subject),
                                        surroundings.bodies().bytes(exchange))));
            }
        });
    }

    @Override
    public Optional<Carrier> carrier(String scheme, String name) {
        if (!scheme.equals(SPEC.scheme())) {
            return Optional.empty();
        }
        Path file = surroundings.home().root().resolve(surroundings.names().require(fileSetting(name)));
        return Optional.of(new LogbookCourier(file));
    }

    private static String fileSetting(String name) {
        return "logbook." + name + ".file";
    }
}
