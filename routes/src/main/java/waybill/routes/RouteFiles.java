package waybill.routes;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.camel.ErrorHandlerFactory;
import org.apache.camel.RouteConfigurationsBuilder;
import org.apache.camel.RoutesBuilder;
import org.apache.camel.builder.RouteBuilder;
import org.apache.camel.impl.DefaultCamelContext;
import org.apache.camel.model.RouteDefinition;
import org.apache.camel.model.RoutesDefinition;
import org.apache.camel.model.errorhandler.DefaultErrorHandlerDefinition;
import org.apache.camel.model.errorhandler.RefErrorHandlerDefinition;
import org.apache.camel.spi.Resource;
import org.apache.camel.support.DefaultExchange;
import org.apache.camel.support.PluginHelper;
import org.apache.camel.support.ResourceHelper;
import waybill.formats.ConfigException;

/** Loads the files in {@code routes/}. Each phase takes all of them, so that their order does not matter. */
final class RouteFiles {

    private static final String CODE = "(?i).*\\.(java|class|groovy|js|jsh|kts)";
    private static final String NO_ROUTES = "(?i)(.*/)?readme[^/]*|.*\\.(md|adoc|txt|bak|orig|old|off|disabled)";

    private final DefaultCamelContext camel;
    private final Path config;
    private final RouteCheck check;
    private final Map<String, RoutesBuilder> builders = new LinkedHashMap<>();
    private final Map<String, ErrorHandlerFactory> topLevelHandlers = new LinkedHashMap<>();
    private final Map<RouteDefinition, String> files = new HashMap<>();
    private final Map<String, String> filesById = new HashMap<>();

    RouteFiles(DefaultCamelContext camel, Path config, RouteCheck check) {
        this.camel = camel;
        this.config = config;
        this.check = check;
    }

    void load(ApplicationProperties properties) {
        camel.build();
        properties.declareBeans(check);
        Map<String, Resource> yaml = new LinkedHashMap<>();
        for (Path file : ConfigFiles.routes(config)) {
            String name = config.resolve("routes").relativize(file).toString().replace(File.separatorChar, '/');
            attempt(name, () -> open(name, file, yaml));
        }
        properties.configure(check);
        yaml.forEach((name, resource) -> attempt(
                name,
                () -> PluginHelper.getRoutesLoader(camel)
                        .findRoutesBuilders(List.of(resource))
                        .forEach(builder -> builders.put(name, builder))));
        eachFile((name, builder) -> {
            if (builder instanceof RouteConfigurationsBuilder configurations) {
                configurations.addRouteConfigurationsToCamelContext(camel);
            }
        });
        eachFile((name, builder) -> builder.addRoutesToCamelContext(camel));
        eachFile((name, builder) -> {
            builder.addTemplatedRoutesToCamelContext(camel);
            warnOfUnusedHandlers(name, builder);
        });
        assignErrorHandlers();
    }

    private void open(String name, Path file, Map<String, Resource> yaml) throws Exception {
        if (name.matches(".*\\.ya?ml")) {
            byte[] bytes = Files.readAllBytes(file);
            YamlOutline.check(name, bytes);
            Resource resource = ResourceHelper.fromBytes(name.replaceFirst("\\.yml$", ".yml.yaml"), bytes);
            // This declares its beans.
            PluginHelper.getRoutesLoader(camel).preParseRoute(resource, false);
            yaml.put(name, resource);
        } else if (name.endsWith(".xml")) {
            XmlRoutes.read(camel, ResourceHelper.fromBytes(name, Files.readAllBytes(file)))
                    .ifPresentOrElse(builder -> builders.put(name, builder), () -> warnOfNoRoutes(name));
        } else if (name.matches(CODE)) {
            throw new ConfigException("code in routes/ is not compiled or run. Write the route in YAML or XML, and"
                    + " put the classes that it calls in a jar in the home's lib/.");
        } else if (name.endsWith(".properties")) {
            throw new ConfigException(
                    "properties in routes/ are not read. Move them to config/" + ApplicationProperties.FILE + ".");
        } else if (!name.matches(NO_ROUTES)) {
            warnOfNoRoutes(name);
        }
    }

    private void warnOfNoRoutes(String name) {
        check.warn(
                placeOf(name),
                "it is not loaded, because routes are files of Camel's DSL that end in .yaml, .yml or .xml."
                        + " Rename it, or move it out of routes/.");
    }

    private interface Phase {
        void run(String name, RoutesBuilder builder) throws Exception;
    }

    @SuppressWarnings("NullAway") // A new context has no error handler either.
    private void eachFile(Phase phase) {
        new LinkedHashMap<>(builders).forEach((name, builder) -> {
            // A file's top-level handler lands on the context, from where it would displace a routeConfiguration's.
            camel.getCamelContextExtension().setErrorHandlerFactory(null);
            if (!attempt(name, () -> phase.run(name, builder))) {
                builders.remove(name);
            }
            ErrorHandlerFactory topLevel = camel.getCamelContextExtension().getErrorHandlerFactory();
            if (topLevel != null) {
                topLevelHandlers.put(name, topLevel);
            }
            camel.getRouteDefinitions().stream()
                    .filter(route -> !files.containsKey(route))
                    .toList()
                    .forEach(route -> attempt(name, () -> admit(route, name)));
        });
    }

    /** Camel numbers nameless routes by the order of loading, and their messages must find them again. */
    private void admit(RouteDefinition route, String file) throws Exception {
        files.put(route, file);
        if (route.getResource() == null) {
            // Made from a template, whose file holds its steps.
            String source = route.getInput().getLocation();
            route.setResource(
                    builders.get(source == null ? file : Steps.fileOf(source)) instanceof RouteBuilder builder
                            ? builder.getResource()
                            : ((RouteBuilder) requireNonNull(builders.get(file))).getResource());
        }
        if (!route.hasCustomIdAssigned()) {
            long rank = files.values().stream().filter(file::equals).count();
            route.setId(file.replaceFirst("\\.(ya?ml|xml)$", "").replace('/', '-') + (rank == 1 ? "" : "-" + rank));
        }
        route.getInput().setUri(Templates.fill(route, route.getInput().getEndpointUri()));
        if (!Templates.within(camel, route, () -> meetsPrecondition(route))) {
            camel.getRouteDefinitions().remove(route);
            return;
        }
        String other = filesById.put(route.getId(), file);
        if (other != null) {
            check.refuse(
                    Steps.placeOf(route.getInput()),
                    placeOf(other) + " has a route " + route.getId() + " too. Give one of them another id.");
        }
    }

    /** Camel asks only at its start, and a route that it then leaves out must not claim a folder before. */
    private boolean meetsPrecondition(RouteDefinition route) {
        return route.getPrecondition() == null
                || camel.resolveLanguage("simple")
                        .createPredicate(camel.resolvePropertyPlaceholders(route.getPrecondition()))
                        .matches(new DefaultExchange(camel));
    }

    private void warnOfUnusedHandlers(String name, RoutesBuilder builder) {
        RoutesDefinition top = ((RouteBuilder) builder).getRouteCollection();
        if (top.getRoutes().isEmpty()) {
            Stream.of(
                            top.getOnExceptions(),
                            top.getOnCompletions(),
                            top.getIntercepts(),
                            top.getInterceptFroms(),
                            top.getInterceptSendTos())
                    .flatMap(List::stream)
                    .forEach(handler -> check.warn(
                            placeOf(name),
                            "a top-level " + handler.getShortName() + " is for the routes written in its own file,"
                                    + " and there are none. Put it in a routeConfiguration."));
        }
    }

    /** A route's own comes first, then its routeConfiguration's, then a top-level one. */
    private void assignErrorHandlers() {
        // A failure parks its message, and that is what gets logged.
        DefaultErrorHandlerDefinition quiet = new DefaultErrorHandlerDefinition();
        quiet.logExhausted(false);
        ErrorHandlerFactory shared = topLevelHandlers.size() == 1
                ? topLevelHandlers.values().iterator().next()
                : quiet;
        camel.getCamelContextExtension().setErrorHandlerFactory(shared);
        for (RouteDefinition route : camel.getRouteDefinitions()) {
            ErrorHandlerFactory handler = topLevelHandlers.get(files.get(route));
            if (handler == null && topLevelHandlers.size() > 1 && !route.isErrorHandlerFactorySet()) {
                check.warn(
                        Steps.placeOf(route.getInput()),
                        String.join(" and ", topLevelHandlers.keySet()) + " each have a top-level errorHandler, so"
                                + " none is this route's. Keep one, or give the route its own.");
            }
            route.setErrorHandlerFactoryIfNull(
                    requireNonNullElse(handler, shared).cloneBuilder());
            // Resolved here, so that the check and the guarantee see where it sends.
            if (route.getErrorHandlerFactory() instanceof RefErrorHandlerDefinition reference
                    && camel.getRegistry().lookupByName(reference.getRef()) instanceof ErrorHandlerFactory named) {
                route.setErrorHandlerFactory(named);
            }
        }
    }

    private boolean attempt(String name, RouteCheck.Work work) {
        return check.attempt(() -> placeOf(name), work);
    }

    private static String placeOf(String name) {
        return "config/routes/" + name;
    }
}
