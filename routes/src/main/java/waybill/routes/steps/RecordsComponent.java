package waybill.routes.steps;

import java.nio.file.Path;
import java.util.Map;
import org.apache.camel.Endpoint;
import org.apache.camel.support.DefaultComponent;
import waybill.connectors.Bodies;
import waybill.connectors.Home;
import waybill.connectors.Options;
import waybill.connectors.StepEndpoint;
import waybill.formats.table.TableFormat;

/** {@code records:FORMAT}: turns the body into the rows of a table file, read by {@code config/formats/FORMAT.yaml}. */
public final class RecordsComponent extends DefaultComponent {
    private final Path folder;
    private final Bodies bodies;

    public RecordsComponent(Path config, Bodies bodies) {
        this.folder = config.resolve("formats");
        this.bodies = bodies;
    }

    @Override
    protected Endpoint createEndpoint(String uri, String name, Map<String, Object> parameters) {
        Options.none("records", parameters);
        TableFormat format = TableFormat.load(Home.inside(folder, name + ".yaml"));
        return new StepEndpoint(
                uri,
                this,
                exchange -> exchange.getMessage()
                        .setBody(new FileRecords(
                                exchange,
                                bodies.content(exchange),
                                format,
                                bodies.xml().limits())));
    }
}
