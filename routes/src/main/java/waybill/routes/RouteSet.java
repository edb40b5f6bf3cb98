package waybill.routes;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Comparator.comparing;
import static java.util.Comparator.naturalOrder;
import static java.util.Comparator.nullsLast;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import org.apache.camel.CamelContext;
import org.apache.camel.Route;
import org.apache.camel.impl.DefaultCamelContext;
import org.apache.camel.model.RouteDefinition;
import org.apache.camel.support.CamelContextHelper;
import waybill.connectors.SourceEndpoint;
import waybill.connectors.Surroundings;
import waybill.connectors.internal.ConnectorCatalog;
import waybill.connectors.internal.MappedColumns;
import waybill.connectors.queue.Broker;
import waybill.connectors.queue.QueueComponent;
import waybill.delivery.Router;
import waybill.delivery.internal.Internal;
import waybill.delivery.internal.collecting.Holder;
import waybill.formats.ConfigException;
import waybill.formats.Spelling;
import waybill.routes.internal.documents.Documents;

/** The routes of one configuration, compiled and ready. They take no messages until {@link RunningRoutes} feeds them. */
public final class RouteSet implements AutoCloseable {
    /** A route that messages enter by. */
    public record Entrance(String id, SourceEndpoint source, Router router) {}

    /** The configuration has errors. The message lists them, one to a line. */
    public static final class RefusedException extends ConfigException {
        private final transient List<Finding> findings;

        RefusedException(List<Finding> findings) {
            super(findings.stream().filter(Finding::error).map(Finding::text).collect(joining("\n")));
            this.findings = List.copyOf(findings);
        }

        public List<Finding> findings() {
            return findings;
        }
    }

    private final Path config;
    private final CamelSetup setup;
    private final DefaultCamelContext camel;
    private final ClassLoader classes;
    private final String version;
    private final RouteCheck check;
    private final Documents documents;
    private final Set<String> queues = new HashSet<>();
    private final Set<String> startedByHand = new HashSet<>();
    private final Map<String, Router> routers = new LinkedHashMap<>();
    private final Map<String, Entrance> entrances = new LinkedHashMap<>();

    private RouteSet(Path config, Surroundings surroundings, Broker broker, Purpose purpose) {
        this.config = config;
        this.setup = new CamelSetup(config, surroundings, broker, purpose);
        this.camel = setup.camel;
        this.classes = surroundings.names().classes();
        this.version = ConfigFiles.version(config);
        this.check = new RouteCheck(camel, config);
        this.documents = new Documents(config, camel, surroundings.bodies());
    }

    /** @throws RefusedException with every error that was found, each with its file and line */
    public static RouteSet load(Path config, Surroundings surroundings, Broker broker, Purpose purpose) {
        ClassLoader before = Thread.currentThread().getContextClassLoader();
        Thread.currentThread().setContextClassLoader(surroundings.names().classes());
        RouteSet routes = null;
        try {
            routes = read(config, surroundings, broker, purpose);
            routes.start();
            return routes;
        } catch (RuntimeException e) {
            if (routes != null) {
                routes.close();
            }
            throw e;
        } finally {
            Thread.currentThread().setContextClassLoader(before);
        }
    }

    /** The routes as they are written; {@link #start} checks and compiles them. */
    static RouteSet read(Path config, Surroundings surroundings, Broker broker, Purpose purpose) {
        RouteSet routes = new RouteSet(config, surroundings, broker, purpose);
        new RouteFiles(routes.camel, config, routes.check).load(routes.setup.properties);
        return routes;
    }

    /** Changes whenever a file of the configuration does. */
    public String version() {
        return version;
    }

    public List<Finding> warnings() {
        return check.findings();
    }

    /** Of all the routes, also those that only other routes call. */
    public List<String> ids() {
        return List.copyOf(routers.keySet());
    }

    public Optional<Router> router(String routeId) {
        return Optional.ofNullable(routers.get(routeId));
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

    public RouteDiagram.Step diagramOf(String routeId) {
        return new RouteDiagram(setup.watch, ConnectorCatalog.of(classes)).of(camel.getRouteDefinition(routeId));
    }

    /** In a sentence: what is promised for this route's messages, and why not more. */
    public String guaranteeOf(String routeId) {
        return new Guarantees(camel).of(camel.getRouteDefinition(routeId));
    }

    /** From the configuration's folder: {@code routes/orders.yaml}. */
    public String fileOf(String routeId) {
        return "routes/"
                + Steps.fileOf(camel.getRouteDefinition(routeId).getResource().getLocation());
    }

    /** The route's file as it was loaded. */
    public String sourceOf(String routeId) throws IOException {
        try (InputStream in = camel.getRouteDefinition(routeId).getResource().getInputStream()) {
            return new String(in.readAllBytes(), UTF_8);
        }
    }

    /** Of the bus's own broker. */
    public Set<String> queues() {
        Set<String> all = new TreeSet<>(queues);
        all.addAll(QueueComponent.queuesOf(camel));
        return all;
    }

    /** A link to a folder that is not there is left for the status to report. */
    public void createFolders() throws IOException {
        for (Entrance route : entrances()) {
            for (Path folder : route.source().foldersToCreate()) {
                if (!Files.exists(folder, LinkOption.NOFOLLOW_LINKS)) {
                    Files.createDirectories(folder);
                }
            }
        }
    }

    /** Compiles the stylesheets that would otherwise wait for their first document. */
    public void compileEverything() {
        setup.stylesheets.vocabularies().forEach(vocabulary -> check.attempt(null, vocabulary::stylesheet));
        refuseOnError();
    }

    /** @param columnsOf the columns of a table; none if there is no such table */
    public void requireTables(Function<String, List<String>> columnsOf) {
        setup.tables
                .faults(columnsOf)
                .forEach(fault -> check.attempt(null, () -> {
                    throw fault;
                }));
        refuseOnError();
    }

    /** An aggregate or a resequence, by the name that its members have on record. */
    @Internal
    public Optional<Holder.Step> groupStep(String name) {
        return setup.instrumentation
                .groupStep(name)
                .map(step -> new Holder.Step(
                        step.routeId(), router(step.routeId()).orElseThrow(), step.holders(), step.completion()));
    }

    @Internal
    public Documents documents() {
        return documents;
    }

    /** @param table as a trace names it */
    @Internal
    public MappedColumns columnsOf(String table) {
        return setup.tables.columnsOf(table);
    }

    boolean startsByItself(String routeId) {
        return !startedByHand.contains(routeId);
    }

    Path config() {
        return config;
    }

    CamelContext camel() {
        return camel;
    }

    @Override
    public void close() {
        camel.stop();
        setup.beans.close();
    }

    void start() {
        check.inspect();
        refuseOnError();
        // Asked before the start too, at which an interceptor hides the endpoints that it wraps.
        queues.addAll(QueueComponent.queuesOf(camel));
        Recovery.addTo(camel);
        check.attempt(null, this::registerContracts);
        for (RouteDefinition route : camel.getRouteDefinitions()) {
            check.attempt(() -> Steps.placeOf(route.getInput()), () -> takeOverStartup(route));
        }
        check.attempt(setup.instrumentation::placeBeingBuilt, () -> Interceptors.start(camel));
        refuseOnError();
        List<RouteDefinition> inOrder = new ArrayList<>(camel.getRouteDefinitions());
        inOrder.sort(comparing(RouteDefinition::getStartupOrder, nullsLast(naturalOrder())));
        for (RouteDefinition definition : inOrder) {
            Route route = camel.getRoute(definition.getId());
            Router router = new ExchangeRouter(route, setup.instrumentation, version, classes);
            routers.put(route.getId(), router);
            if (route.getEndpoint() instanceof SourceEndpoint source) {
                entrances.put(route.getId(), new Entrance(route.getId(), source, router));
            }
        }
    }

    /** The YAML loader puts validators and transformers in the model, and nothing takes them from there. */
    private void registerContracts() {
        List.copyOf(camel.getValidators()).forEach(camel::registerValidator);
        List.copyOf(camel.getTransformers()).forEach(camel::registerTransformer);
    }

    /** Camel starts every route's steps. Whether its source is read is for {@link RunningRoutes}. */
    private void takeOverStartup(RouteDefinition route) {
        if (route.getAutoStartup() != null
                && camel.getEndpoint(route.getInput().getEndpointUri()) instanceof SourceEndpoint) {
            if (!Templates.within(camel, route, () -> CamelContextHelper.parseBoolean(camel, route.getAutoStartup()))) {
                startedByHand.add(route.getId());
            }
            route.setAutoStartup(null);
        }
    }

    private void refuseOnError() {
        if (check.findings().stream().anyMatch(Finding::error)) {
            throw new RefusedException(check.findings());
        }
    }
}
