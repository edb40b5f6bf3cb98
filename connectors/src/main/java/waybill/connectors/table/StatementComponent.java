package waybill.connectors.table;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.apache.camel.Endpoint;
import org.apache.camel.support.DefaultComponent;
import waybill.connectors.EndpointSpec;
import waybill.connectors.Handlings;
import waybill.connectors.Home;
import waybill.connectors.StepEndpoint;
import waybill.delivery.Handling;
import waybill.delivery.SqlChange;
import waybill.delivery.work.Causes;
import waybill.formats.ConfigException;

/** {@code statement:NAME}: runs {@code config/sql/NAME.sql} in the delivery transaction, so exactly once. */
public final class StatementComponent extends DefaultComponent {
    public static final EndpointSpec SPEC =
            EndpointSpec.exactlyOnce("statement").withLabel("Run statement");

    private final Path folder;

    public StatementComponent(Path config) {
        this.folder = config.resolve("sql");
    }

    @Override
    protected Endpoint createEndpoint(String uri, String name, Map<String, Object> parameters) {
        SPEC.parse(parameters);
        NamedSql sql;
        try {
            sql = NamedSql.parse(
                    Files.readString(Home.inside(folder, name + ".sql")).replace("\uFEFF", ""));
        } catch (IOException e) {
            throw new ConfigException(Causes.describe(e), e);
        }
        return new StepEndpoint(uri, this, exchange -> {
            Handling handling = Handlings.of(exchange);
            handling.addChange(new SqlChange("statement:" + name, sql.text(), sql.values(exchange), null));
            handling.sentDirectly("statement:" + name);
        });
    }
}
