package waybill.routes.steps;

import java.nio.file.Path;
import java.util.Map;
import org.apache.camel.Endpoint;
import org.apache.camel.support.DefaultComponent;
import waybill.connectors.EndpointSpec;
import waybill.connectors.Handlings;
import waybill.connectors.Home;
import waybill.connectors.StepEndpoint;
import waybill.connectors.Surroundings;
import waybill.connectors.table.TableLookups;
import waybill.formats.BadInputException;
import waybill.formats.Content;
import waybill.formats.Limits;
import waybill.formats.internal.CauseKind;
import waybill.formats.table.TableFormat;
import waybill.formats.table.TableFormats;

/** {@code records:FORMAT}: turns the body into the rows of a table file, read by a format from {@code config/formats/}. */
public final class RecordsComponent extends DefaultComponent {
    public static final EndpointSpec SPEC =
            EndpointSpec.exactlyOnce("records").withLabel("Read rows").withOptions("asDocument");

    private final Path folder;
    private final Surroundings surroundings;

    public RecordsComponent(Path config, Surroundings surroundings) {
        this.folder = config.resolve("formats");
        this.surroundings = surroundings;
    }

    @Override
    protected Endpoint createEndpoint(String uri, String name, Map<String, Object> parameters) {
        boolean asDocument = SPEC.parse(parameters).flag("asDocument", false);
        Home.inside(folder, name);
        TableFormats loaded = TableFormats.load(folder, name);
        return new StepEndpoint(uri, this, exchange -> {
            // A new format is tried by putting it among the others, without loading the routes again.
            TableFormats formats = Handlings.of(exchange).isDryRun() ? TableFormats.load(folder, name) : loaded;
            Content content = surroundings.bodies().content(exchange);
            Limits limits = surroundings.bodies().xml().limits();
            String earlier = exchange.getMessage().getHeader(TableRows.FORMAT, String.class);
            TableFormat format = earlier == null
                    ? formats.choose(Handlings.of(exchange).name(), content, limits)
                    : formats.named(earlier)
                            .orElseThrow(() -> new BadInputException(
                                    CauseKind.REJECTED_ROWS,
                                    "The format " + earlier + " that its file was read by is gone. Put it back."));
            String layout = exchange.getMessage().getHeader(TableRows.LAYOUT, String.class);
            RowSource rows = new TableRows(content, format, limits, new TableLookups(surroundings.database()), layout);
            if (layout == null) {
                rows = new KnownLayoutRows(rows, Handlings.of(exchange).name(), content, format.spec(), limits);
            }
            if (asDocument) {
                exchange.getMessage().setBody(RowsDocument.of(rows, limits, Handlings.of(exchange)));
            } else {
                FileRecords.attach(exchange, new FileRecords(exchange, rows, limits));
            }
        });
    }
}
