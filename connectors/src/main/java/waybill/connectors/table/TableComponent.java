package waybill.connectors.table;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.camel.Endpoint;
import org.apache.camel.support.DefaultComponent;
import waybill.connectors.Bodies;
import waybill.connectors.EndpointSpec;
import waybill.connectors.Home;
import waybill.connectors.Names;
import waybill.connectors.StepEndpoint;
import waybill.connectors.internal.MappedColumns;
import waybill.delivery.Table;
import waybill.delivery.internal.Internal;
import waybill.formats.ConfigException;
import waybill.formats.ConfigNode;
import waybill.formats.Spelling;

/** {@code table:NAME}: adds rows to the tables that {@code config/tables/NAME.yaml} describes, in the bus's database or another. */
public final class TableComponent extends DefaultComponent {
    public static final EndpointSpec SPEC =
            EndpointSpec.exactlyOnce("table").withLabel("Write to table").withOptions("database");

    private final Path folder;
    private final Bodies bodies;
    private final DatabaseConnector databases;
    private final List<TableMapping> inUse = new CopyOnWriteArrayList<>();
    private final List<TableMapping> outside = new CopyOnWriteArrayList<>();

    public TableComponent(Path config, Bodies bodies, Names names) {
        this.databases = new DatabaseConnector(names);
        this.folder = config.resolve("tables");
        this.bodies = bodies;
    }

    /** The tables and columns of the bus's own database that routes write to, and that are not there. */
    public List<ConfigException> faults(Function<String, List<String>> columnsOf) {
        List<ConfigException> faults = new ArrayList<>();
        for (TableMapping mapping : inUse) {
            Table table = mapping.shape();
            List<String> existing = columnsOf.apply(table.name());
            if (existing.isEmpty()) {
                faults.add(mapping.problem("the database has no table " + table.name()
                        + ". Create it with a file in config/migrations/."));
                continue;
            }
            Stream.concat(table.columns().stream(), Stream.ofNullable(table.messageColumn()))
                    .filter(column -> existing.stream().noneMatch(column::equalsIgnoreCase))
                    .forEach(column ->
                            faults.add(mapping.problem("the table " + table.name() + " has no column " + column + "."
                                    + (column.equals(table.messageColumn())
                                            ? " Add it, or write messageColumn: none."
                                            : Spelling.suggestion(column, existing)))));
        }
        return faults;
    }

    /** What the routes' mappings say of a table, which is named as in a trace. */
    @Internal
    public MappedColumns columnsOf(String label) {
        List<TableMapping> mappings = Stream.concat(inUse.stream(), outside.stream())
                .filter(mapping -> mapping.shape().label().equals(label))
                .toList();
        return new MappedColumns(
                mappings.stream()
                        .flatMap(mapping -> mapping.shape().columns().stream())
                        .distinct()
                        .toList(),
                mappings.stream()
                        .flatMap(mapping -> mapping.balances().stream())
                        .toList());
    }

    @Override
    protected Endpoint createEndpoint(String uri, String name, Map<String, Object> parameters) {
        String database = SPEC.parse(parameters)
                .text("database")
                .map(named -> databases.require(named).name())
                .orElse(null);
        List<TableMapping> mappings = ConfigNode.load(Home.inside(folder, name + ".yaml")).items().stream()
                .map(node -> new TableMapping(node, bodies.xml(), database))
                .toList();
        if (database == null) {
            inUse.addAll(mappings);
        } else {
            outside.addAll(mappings);
        }
        return new StepEndpoint(uri, this, new TableStep(mappings, bodies));
    }
}
