package waybill.routes.internal;

import static java.util.Map.entry;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.camel.Component;
import waybill.connectors.Bodies;
import waybill.connectors.Connector;
import waybill.connectors.EndpointSpec;
import waybill.connectors.Surroundings;
import waybill.connectors.call.CallConnector;
import waybill.connectors.folder.FolderComponent;
import waybill.connectors.folder.FolderConnector;
import waybill.connectors.inbox.InboxComponent;
import waybill.connectors.internal.receive.ReceiveComponent;
import waybill.connectors.internal.unique.UniqueComponent;
import waybill.connectors.mail.MailConnector;
import waybill.connectors.queue.Broker;
import waybill.connectors.queue.QueueConnector;
import waybill.connectors.remote.RemoteConnector;
import waybill.connectors.schedule.ScheduleComponent;
import waybill.connectors.spi.ConnectorProvider;
import waybill.connectors.table.DatabaseConnector;
import waybill.connectors.table.ExportComponent;
import waybill.connectors.table.StatementComponent;
import waybill.connectors.table.TableComponent;
import waybill.connectors.waiting.SignalComponent;
import waybill.connectors.waiting.WaitComponent;
import waybill.delivery.Carrier;
import waybill.routes.internal.edi.EdiComponent;
import waybill.routes.internal.relay.RelayConnector;
import waybill.routes.steps.BankComponent;
import waybill.routes.steps.ConfigPaths;
import waybill.routes.steps.JsonComponent;
import waybill.routes.steps.ParkComponent;
import waybill.routes.steps.RecordsComponent;
import waybill.routes.steps.ValidatorComponent;
import waybill.routes.steps.XsltComponent;

/** Waybill's own connectors, which are found as those of any other jar are. */
public final class BuiltInConnectors implements ConnectorProvider {
    @Override
    public List<EndpointSpec> specs() {
        return List.of(
                InboxComponent.SPEC,
                ReceiveComponent.SPEC,
                QueueConnector.QUEUE,
                QueueConnector.TOPIC,
                FolderComponent.SPEC,
                RemoteConnector.SPEC,
                MailConnector.SPEC,
                CallConnector.SPEC,
                RelayConnector.SPEC,
                DatabaseConnector.SPEC,
                WaitComponent.SPEC,
                SignalComponent.SPEC,
                ScheduleComponent.SPEC,
                TableComponent.SPEC,
                StatementComponent.SPEC,
                UniqueComponent.SPEC,
                ParkComponent.SPEC,
                RecordsComponent.SPEC,
                BankComponent.SPEC,
                ExportComponent.SPEC,
                XsltComponent.SPEC,
                ValidatorComponent.SPEC,
                JsonComponent.SPEC,
                EdiComponent.SPEC);
    }

    @Override
    public List<Connector> connectors(Surroundings surroundings, Broker broker, Path config) {
        return List.of(
                new QueueConnector(broker, surroundings),
                new FolderConnector(surroundings),
                new RemoteConnector(surroundings),
                new MailConnector(surroundings),
                new CallConnector(surroundings),
                new RelayConnector(surroundings.bodies()),
                new DatabaseConnector(surroundings.names()),
                new WithoutCarrier(surroundings, broker, config));
    }

    /** The sources and steps that put nothing of their own in the outbox. */
    private record WithoutCarrier(Surroundings surroundings, Broker broker, Path config) implements Connector {
        @Override
        public Map<String, Component> components() {
            Bodies bodies = surroundings.bodies();
            ConfigPaths paths = new ConfigPaths(config, surroundings.home());
            return Map.ofEntries(
                    entry(InboxComponent.SPEC.scheme(), new InboxComponent(broker, surroundings)),
                    entry(ReceiveComponent.SPEC.scheme(), new ReceiveComponent(bodies)),
                    entry(WaitComponent.SPEC.scheme(), new WaitComponent(bodies)),
                    entry(SignalComponent.SPEC.scheme(), new SignalComponent(surroundings)),
                    entry(ScheduleComponent.SPEC.scheme(), new ScheduleComponent(surroundings)),
                    entry(TableComponent.SPEC.scheme(), new TableComponent(config, bodies, surroundings.names())),
                    entry(StatementComponent.SPEC.scheme(), new StatementComponent(config)),
                    entry(UniqueComponent.SPEC.scheme(), new UniqueComponent(config, bodies)),
                    entry(ParkComponent.SPEC.scheme(), new ParkComponent(bodies)),
                    entry(RecordsComponent.SPEC.scheme(), new RecordsComponent(config, surroundings)),
                    entry(BankComponent.SPEC.scheme(), new BankComponent(config, surroundings)),
                    entry(ExportComponent.SPEC.scheme(), new ExportComponent(config, surroundings)),
                    entry(XsltComponent.SPEC.scheme(), new XsltComponent(paths, bodies)),
                    entry(ValidatorComponent.SPEC.scheme(), new ValidatorComponent(paths, bodies)),
                    entry(JsonComponent.SPEC.scheme(), new JsonComponent(bodies)),
                    entry(EdiComponent.SPEC.scheme(), new EdiComponent(surroundings)));
        }

        @Override
        public Optional<Carrier> carrier(String scheme, String place) {
            return Optional.empty();
        }
    }
}
