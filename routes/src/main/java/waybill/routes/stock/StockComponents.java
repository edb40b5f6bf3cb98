package waybill.routes.stock;

import static java.util.Objects.requireNonNull;

import java.io.File;
import java.util.Map;
import org.apache.camel.CamelContext;
import org.apache.camel.Component;
import org.apache.camel.component.file.FileComponent;
import org.apache.camel.component.file.GenericFileEndpoint;
import org.apache.camel.component.jms.JmsComponent;
import org.apache.camel.component.sql.SqlComponent;
import org.apache.camel.support.LifecycleStrategySupport;
import waybill.connectors.Surroundings;
import waybill.connectors.queue.Broker;
import waybill.connectors.queue.QueueConnector;
import waybill.connectors.queue.QueueTransport;
import waybill.delivery.Carrier;

/** Points Camel's own components at the home, the bus's broker and its database, unless a route says otherwise. */
public final class StockComponents extends LifecycleStrategySupport {
    private final Surroundings surroundings;
    private final Broker broker;
    private final NamedBeans beans;

    private StockComponents(Surroundings surroundings, Broker broker, NamedBeans beans) {
        this.surroundings = surroundings;
        this.broker = broker;
        this.beans = beans;
    }

    public static void addTo(CamelContext camel, Surroundings surroundings, Broker broker, NamedBeans beans) {
        StockComponents components = new StockComponents(surroundings, broker, beans);
        camel.addLifecycleStrategy(components);
        camel.getCamelContextExtension().addContextPlugin(StockComponents.class, components);
        camel.addComponent("file", new FileComponent() {
            @Override
            protected GenericFileEndpoint<File> buildFileEndpoint(
                    String uri, String folder, Map<String, Object> parameters) throws Exception {
                return super.buildFileEndpoint(
                        uri, surroundings.home().root().resolve(folder).toString(), parameters);
            }
        });
    }

    static StockComponents of(CamelContext camel) {
        return requireNonNull(camel.getCamelContextExtension().getContextPlugin(StockComponents.class));
    }

    Surroundings surroundings() {
        return surroundings;
    }

    NamedBeans beans() {
        return beans;
    }

    /** @param place what follows {@code queue:} in a target of the outbox */
    Carrier queueCarrier(String place) {
        return new QueueConnector(broker, surroundings)
                .carrier(QueueTransport.SCHEME, place)
                .orElseThrow();
    }

    /** Camel loads a component when a route first names it, so Spring stays out of a start that does not need it. */
    @Override
    public void onComponentAdd(String name, Component component) {
        if (name.equals("jms") && component instanceof JmsComponent jms && jms.getConnectionFactory() == null) {
            jms.setConnectionFactory(beans.connectionFactory(broker));
            // Otherwise a message is acknowledged before it is on record.
            jms.setAcknowledgementModeName("CLIENT_ACKNOWLEDGE");

        } else if (name.equals("sql") && component instanceof SqlComponent sql && sql.getDataSource() == null) {
            sql.setDataSource(surroundings.database().dataSource());
        }
    }
}
