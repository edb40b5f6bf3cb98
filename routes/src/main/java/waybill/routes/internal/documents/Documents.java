package waybill.routes.internal.documents;

import static java.util.Objects.requireNonNull;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.camel.CamelContext;
import org.apache.camel.Endpoint;
import org.apache.camel.Exchange;
import org.apache.camel.Producer;
import org.apache.camel.Route;
import org.apache.camel.support.DefaultExchange;
import org.apache.camel.support.UnitOfWorkHelper;
import org.jspecify.annotations.Nullable;
import waybill.connectors.Bodies;
import waybill.connectors.ExchangeVariables;
import waybill.connectors.Handlings;
import waybill.connectors.SourceEndpoint;
import waybill.delivery.Body;
import waybill.delivery.DryRun;
import waybill.delivery.Handling;
import waybill.delivery.record.MessageRecord;
import waybill.delivery.record.Origin;
import waybill.delivery.work.Causes;
import waybill.formats.BadInputException;
import waybill.formats.ConfigException;
import waybill.formats.ConfigNode;
import waybill.formats.Sizes;
import waybill.routes.ConfigFiles;

/**
 * Reads recorded messages as documents. It starts from the body and needs nothing that the route has written, so it also serves
 * a message that is parked. The files are compiled when they are first needed, and a fault in one never stops a route.
 */
public final class Documents {
    /** Steps that only convert the body, and so may run whenever someone looks. */
    private static final Pattern CONVERSION = Pattern.compile("xslt:.+|(edi|json):to-xml(\\?.*)?");

    private static final long LARGEST = 4 << 20;

    /** One file of the folder. */
    private record Kind(
            List<String> routes, List<Producer> steps, Map<String, ConfigNode> properties, DocumentLayout layout) {}

    /**
     * @param document null if there is none
     * @param problem why it may be missing; null if the message is simply of no kind that is described
     */
    public record Reading(
            @Nullable Document document, @Nullable String problem) {
        public static final Reading NONE = new Reading(null, null);
    }

    private final Path folder;
    private final CamelContext camel;
    private final Bodies bodies;
    private final List<String> faults = new ArrayList<>();
    private @Nullable List<Kind> kinds;

    public Documents(Path config, CamelContext camel, Bodies bodies) {
        this.folder = config.resolve("documents");
        this.camel = camel;
        this.bodies = bodies;
    }

    /** Of the files that cannot be used, each with its place. */
    public List<String> faults() {
        kinds();
        return faults;
    }

    public Reading read(MessageRecord message, Origin origin, Body body) {
        String problem = faults().stream().findFirst().orElse(null);
        for (Kind kind : kinds()) {
            if (!kind.routes().contains(message.route())) {
                continue;
            }
            if (body.size() > LARGEST) {
                return new Reading(
                        null,
                        "At " + Sizes.show(body.size()) + " it is larger than " + Sizes.show(LARGEST)
                                + ", the most that is shown as a document.");
            }
            AtomicReference<Reading> result = new AtomicReference<>(Reading.NONE);
            // The steps need a message to put their notes on, and a dry run gives them one that is never committed.
            DryRun.of(
                    handling -> result.set(read(kind, message.route(), handling)),
                    message.id(),
                    message.name(),
                    origin,
                    body,
                    part -> {});
            Reading reading = requireNonNull(result.get());
            if (reading.document() != null) {
                return reading;
            }
            problem = problem == null ? reading.problem() : problem;
        }
        return new Reading(null, problem);
    }

    private Reading read(Kind kind, String routeId, Handling message) {
        Exchange exchange = new DefaultExchange(camel);
        exchange.getMessage().setBody(message.body());
        // The steps see only the headers that the route saw.
        Route route = camel.getRoute(routeId);
        message.origin().headers().forEach((name, value) -> {
            if (message.origin().entry() != null
                    || (route != null && route.getEndpoint() instanceof SourceEndpoint source && source.admits(name))) {
                exchange.getMessage().setHeader(name, value);
            }
        });
        kind.properties().forEach((name, value) -> exchange.setProperty(name, value.text()));
        Handlings.attach(exchange, message);
        try {
            for (Producer step : kind.steps()) {
                step.process(exchange);
            }
            return new Reading(
                    kind.layout()
                            .read(bodies.document(exchange), new ExchangeVariables(exchange))
                            .orElse(null),
                    null);
        } catch (BadInputException | ConfigException e) {
            return new Reading(null, e.getMessage());
        } catch (Exception e) {
            return new Reading(null, Causes.describe(e));
        } finally {
            // Removes what a step has spooled.
            UnitOfWorkHelper.doneSynchronizations(
                    exchange, exchange.getExchangeExtension().handoverCompletions());
        }
    }

    private synchronized List<Kind> kinds() {
        if (kinds == null) {
            List<Kind> found = new ArrayList<>();
            for (Path file : Files.isDirectory(folder) ? ConfigFiles.yamlIn(folder) : List.<Path>of()) {
                try {
                    kindOf(ConfigNode.load(file)).ifPresent(found::add);
                } catch (ConfigException e) {
                    faults.add(String.valueOf(e.getMessage()));
                }
            }
            kinds = found;
        }
        return kinds;
    }

    /** Empty if none of its routes is there, and so perhaps none of its stylesheets. */
    private Optional<Kind> kindOf(ConfigNode file) {
        file.allowOnly(Stream.concat(Stream.of("routes", "steps", "properties"), DocumentLayout.KEYS.stream())
                .toArray(String[]::new));
        List<String> routes =
                file.get("routes").items().stream().map(ConfigNode::text).toList();
        if (routes.stream().allMatch(id -> camel.getRoute(id) == null)) {
            return Optional.empty();
        }
        return Optional.of(new Kind(
                routes,
                file.find("steps").map(ConfigNode::items).orElse(List.of()).stream()
                        .map(this::stepOf)
                        .toList(),
                file.find("properties").map(ConfigNode::entries).orElse(Map.of()),
                new DocumentLayout(file, bodies.xml())));
    }

    private Producer stepOf(ConfigNode uri) {
        if (!CONVERSION.matcher(uri.text()).matches()) {
            throw uri.problem(
                    "only xslt:, edi:to-xml and json:to-xml can make a document, since they deliver nothing. Remove this step.");
        }
        try {
            // From the component, past any interceptor that a route has put around the endpoint.
            String scheme = uri.text().substring(0, uri.text().indexOf(':'));
            Endpoint endpoint = requireNonNull(camel.getComponent(scheme)).createEndpoint(uri.text());
            return requireNonNull(endpoint).createProducer();
        } catch (Exception e) {
            throw uri.problem(Causes.describe(e));
        }
    }
}
