package waybill.routes;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.camel.CamelContext;
import org.apache.camel.Route;
import org.apache.camel.impl.DefaultCamelContext;
import org.apache.camel.model.RouteDefinition;
import org.apache.camel.model.errorhandler.DefaultErrorHandlerDefinition;
import org.apache.camel.spi.ProcessorFactory;
import org.apache.camel.support.PluginHelper;
import org.apache.camel.support.ResourceHelper;
import waybill.connectors.Bodies;
import waybill.connectors.Secrets;
import waybill.connectors.SourceEndpoint;
import waybill.connectors.Surroundings;
import waybill.connectors.folder.FolderComponent;
import waybill.connectors.folder.FolderTransport;
import waybill.connectors.inbox.InboxComponent;
import waybill.connectors.queue.Broker;
import waybill.connectors.queue.QueueComponent;
import waybill.connectors.queue.QueueTransport;
import waybill.connectors.schedule.ScheduleComponent;
import waybill.connectors.table.ExportComponent;
import waybill.connectors.table.StatementComponent;
import waybill.connectors.table.TableComponent;
import waybill.delivery.Router;
import waybill.delivery.store.Database;
import waybill.formats.ConfigException;
import waybill.formats.Spelling;
import waybill.routes.steps.BatchLanguage;
import waybill.routes.steps.JsonComponent;
import waybill.routes.steps.ParkComponent;
import waybill.routes.steps.RecordsComponent;
import waybill.routes.steps.SaxonXPathLanguage;
import waybill.routes.steps.ValidatorComponent;
import waybill.routes.steps.XsltComponent;

/** The routes of one configuration, compiled and ready. They take no messages until {@link RunningRoutes} feeds them. */
public final class RouteSet implements AutoCloseable {
    /** A route that messages enter by. */
    public record Entrance(String id, SourceEndpoint source, Router router) {}

    private final DefaultCamelContext camel;
    private final Instrumentation instrumentation;
    private final TableComponent tables;
    private final StepWatch watch = new StepWatch();
    private final String version;
    private final Map<String, Entrance> entrances = new LinkedHashMap<>();

    private RouteSet(DefaultCamelContext camel, Path config, Surroundings surroundings, Broker broker, boolean jmx) {
        this.camel = camel;
        Bodies bodies = surroundings.bodies();
        instrumentation = new Instrumentation(bodies);
        tables = new TableComponent(config, bodies);
        version = ConfigFiles.version(config);
        if (!jmx) {
            camel.disableJMX();
        }
        camel.setManagementName("waybill");
        camel.setStreamCaching(false);
        camel.setSourceLocationEnabled(true);
        camel.getCamelContextExtension().addContextPlugin(ProcessorFactory.class, instrumentation);
        // A failure parks its message, and that is what gets logged.
        DefaultErrorHandlerDefinition quiet = new DefaultErrorHandlerDefinition();
        quiet.logExhausted(false);
        camel.getCamelContextExtension().setErrorHandlerFactory(quiet);
        camel.getCamelContextExtension().addInterceptStrategy(watch);
        camel.getRegistry().bind("xpath", new SaxonXPathLanguage(bodies));
        camel.getRegistry().bind(BatchLanguage.NAME, new BatchLanguage(bodies));
        camel.addComponent("inbox", new InboxComponent(broker, surroundings));
        camel.addComponent(QueueTransport.SCHEME, new QueueComponent(broker, surroundings));
        camel.addComponent(FolderTransport.SCHEME, new FolderComponent(surroundings));
        camel.addComponent("table", tables);
        camel.addComponent("records", new RecordsComponent(config, surroundings));
        camel.addComponent("schedule", new ScheduleComponent(surroundings));
        camel.addComponent("export", new ExportComponent(config, surroundings));
        camel.addComponent("statement", new StatementComponent(config));
        camel.addComponent("xslt", new XsltComponent(config, bodies));
        camel.addComponent("validator", new ValidatorComponent(config, bodies));
        camel.addComponent("json", new JsonComponent(bodies));
        camel.addComponent("park", new ParkComponent(bodies));
        BodyConverters.addTo(camel, bodies);
    }

    /** @throws ConfigException with the file and the line of the first fault */
    public static RouteSet load(Path config, Surroundings surroundings, Broker broker) {
        return load(config, surroundings, broker, false);
    }

    /** @param jmx whether Camel registers its beans */
    public static RouteSet load(Path config, Surroundings surroundings, Broker broker, boolean jmx) {
        RouteSet routes = read(config, surroundings, broker, jmx);
        try {
            routes.start();
            return routes;
        } catch (RuntimeException e) {
            routes.close();
            throw e;
        }
    }

    /** The routes as they are written; {@link #start} compiles them. */
    static RouteSet read(Path config, Surroundings surroundings, Broker broker, boolean jmx) {
        RouteSet routes = new RouteSet(new DefaultCamelContext(false), config, surroundings, broker, jmx);
        ConfigFiles.routes(config).forEach(routes::readFile);
        return routes;
    }

    /** Changes whenever a file of the configuration does. */
    public String version() {
        return version;
    }

    /** Of all the routes, also those that only other routes call. */
    public List<String> ids() {
        return camel.getRouteDefinitions().stream().map(RouteDefinition::getId).toList();
    }

    public RouteDiagram.Step diagramOf(String routeId) {
        return new RouteDiagram(watch).of(camel.getRouteDefinition(routeId));
    }

    /** From the configuration's folder: {@code routes/orders.yaml}. */
    public String fileOf(String routeId) {
        return "routes/"
                + camel.getRouteDefinition(routeId).getResource().getLocation().replaceFirst("^mem:", "");
    }

    /** The route's file as it was loaded. */
    public String sourceOf(String routeId) throws IOException {
        try (InputStream in = camel.getRouteDefinition(routeId).getResource().getInputStream()) {
            return new String(in.readAllBytes(), UTF_8);
        }
    }

    public Collection<Entrance> entrances() {
        return entrances.values();
    }

    public Optional<Entrance> entrance(String routeId) {
        return Optional.ofNullable(entrances.get(routeId));
    }

    /** @throws ConfigException unless there is such a route, and it starts from a schedule */
    public Entrance scheduled(String routeId) {
        List<String> ids = entrances().stream()
                .filter(route -> route.source().isScheduled())
                .map(Entrance::id)
                .toList();
        if (!ids.contains(routeId)) {
            throw new ConfigException(
                    "There is no scheduled route " + routeId + "." + Spelling.suggestion(routeId, ids));
        }
        return entrance(routeId).orElseThrow();
    }

    public Set<String> queues() {
        return QueueComponent.queuesOf(camel);
    }

    /** A link to a folder that is not there is left for the status to report. */
    public void createFolders() throws IOException {
        for (Entrance route : entrances()) {
            for (Path folder : route.source().folders()) {
                if (!Files.isSymbolicLink(folder)) {
                    Files.createDirectories(folder);
                }
            }
        }
    }

    public void requireTables(Database database) {
        tables.requireTables(database);
    }

    CamelContext camel() {
        return camel;
    }

    @Override
    public void close() {
        camel.stop();
    }

    private void readFile(Path file) {
        try {
            PluginHelper.getRoutesLoader(camel)
                    .loadRoutes(ResourceHelper.fromBytes(
                            file.getFileName().toString().replaceFirst("\\.yml$", ".yaml"), Files.readAllBytes(file)));
        } catch (Exception e) {
            throw RouteFaults.explain("config/routes/" + file.getFileName(), e);
        }
    }

    void start() {
        for (RouteDefinition route : camel.getRouteDefinitions()) {
            String from = route.getInput().getEndpointUri();
            try {
                if (!(camel.getEndpoint(from) instanceof SourceEndpoint) && !from.startsWith("direct:")) {
                    throw new ConfigException("a route starts from inbox:, queue:, schedule: or direct:, not from "
                            + Secrets.mask(from) + ".");
                }
            } catch (RuntimeException e) {
                throw RouteFaults.explain(Steps.placeOf(route.getInput()), e);
            }
        }
        try {
            camel.start();
        } catch (RuntimeException e) {
            throw RouteFaults.explain(instrumentation.placeBeingBuilt(), e);
        }
        for (Route route : camel.getRoutes()) {
            if (route.getEndpoint() instanceof SourceEndpoint source) {
                Router router = new ExchangeRouter(route, source, instrumentation, version);
                entrances.put(route.getId(), new Entrance(route.getId(), source, router));
            }
        }
    }
}
