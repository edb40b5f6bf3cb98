package waybill.routes.stock;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.net.URLDecoder;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import org.apache.camel.DelegateEndpoint;
import org.apache.camel.Endpoint;
import org.apache.camel.Exchange;
import org.apache.camel.ExchangePattern;
import org.apache.camel.MultipleConsumersSupport;
import org.apache.camel.PollingConsumer;
import org.apache.camel.Producer;
import org.apache.camel.component.file.FileEndpoint;
import org.apache.camel.spi.EndpointStrategy;
import org.apache.camel.support.PollingConsumerSupport;
import org.apache.camel.support.service.ServiceHelper;
import org.apache.camel.util.function.Suppliers;
import org.jspecify.annotations.Nullable;
import waybill.connectors.Bodies;
import waybill.connectors.Options;
import waybill.connectors.Secrets;
import waybill.connectors.SourceEndpoint;
import waybill.connectors.StepEndpoint;
import waybill.connectors.internal.receive.Answering;
import waybill.connectors.internal.receive.JmsReplies;
import waybill.delivery.Handling;
import waybill.delivery.Source;

/** Stands in for one of Camel's own endpoints: as a source it feeds the delivery path, and as a target it leaves a trace. */
public final class StockEndpoint extends SourceEndpoint
        implements DelegateEndpoint, Answering, MultipleConsumersSupport {
    /** Schemes that act on nothing outside the route. */
    private static final Set<String> HARMLESS =
            Set.of("direct", "log", "mock", "language", "dataformat", "ref", "bean", "class", "stub");

    /** Set while {@code rest:} asks for the endpoint of the component behind it, which it casts to its own class. */
    private static final ThreadLocal<Boolean> BEHIND_REST = ThreadLocal.withInitial(() -> false);

    private final Endpoint real;
    private final String scheme;
    private final boolean dry;
    private final Supplier<String> routeFiles = Suppliers.memorize(() -> Caller.textOfRoutes(getCamelContext()));

    private StockEndpoint(String written, Endpoint real, String scheme, boolean dry) {
        super(real.getEndpointUri(), requireNonNull(real.getComponent()), new Options(scheme, new HashMap<>()));
        this.real = real;
        this.scheme = scheme;
        this.dry = dry;
        // A consumer's own InOut would make a one-way "to: jms:" wait, so only one that is written down counts.
        if (written.contains("exchangePattern=InOut")) {
            setExchangePattern(ExchangePattern.InOut);
        }
        // The component's wiring is for the real endpoint.
        setAutowiredEnabled(false);
    }

    /** Camel asks this about every endpoint, also those that {@code toD} and its kin make while a message is routed. */
    public static EndpointStrategy standIns(boolean dry) {
        return (uri, endpoint) -> {
            String scheme = endpoint.getEndpointUri().split(":", 2)[0];
            boolean own = endpoint instanceof SourceEndpoint || endpoint instanceof StepEndpoint;
            if (own || HARMLESS.contains(scheme) || BEHIND_REST.get()) {
                return endpoint;
            }
            return (scheme.startsWith("rest") ? RestServing.standIn(uri, endpoint) : Optional.<Endpoint>empty())
                    .orElseGet(() -> new StockEndpoint(uri, endpoint, scheme, dry));
        };
    }

    public String scheme() {
        return scheme;
    }

    /** Whether it only reads, so that a dry run may call it. */
    public boolean isQuery() {
        return scheme.equals("sql")
                && URLDecoder.decode(real.getEndpointUri().replace("%%", "%25"), UTF_8)
                        .matches("(?is)sql:(//)?\\s*select\\s(?!.*;\\s*\\w)(?!.*\\binto\\b).*");
    }

    /** Its address without options, which may hold passwords. */
    public String label() {
        return Secrets.mask(URLDecoder.decode(real.getEndpointBaseUri().replaceAll("%(?![0-9A-Fa-f]{2})", "%25"), UTF_8)
                .replaceFirst("^(file|jms|sql|timer|seda)://", "$1:"));
    }

    @Override
    public Endpoint getEndpoint() {
        return real;
    }

    @Override
    public List<Source<?>> sources() {
        return List.of(new StockSource(this));
    }

    @Override
    public boolean admits(String header) {
        String name = header.toLowerCase(Locale.ROOT);
        // The Camel headers of these come from the endpoint itself. Elsewhere a sender could have set them.
        boolean ownCamelHeaders = Set.of("file", "ftp", "ftps", "sftp", "timer", "scheduler", "sql", "seda")
                .contains(scheme);
        return !name.startsWith("waybill")
                && (ownCamelHeaders
                        || KafkaRecords.isOwnHeader(scheme, header)
                        || Caller.isAskedFor(scheme, header, routeFiles)
                        || !name.matches("(camel|org\\.apache\\.camel).*"));
    }

    @Override
    public void prepare(Exchange exchange, Handling handling) {
        ExchangeArrival.restore(exchange, handling);
    }

    @Override
    public void keepAnswer(Exchange exchange, Handling handling) {
        Bodies bodies = components().surroundings().bodies();
        JmsReplies.addAnswer(exchange, handling, bodies);
        Caller.keepAnswer(exchange, handling, bodies);
    }

    @Override
    public List<String> warnings() {
        KafkaRecords.check(this);
        return scheme.equals("jms") ? JmsRequests.warningsOf(this) : Caller.warningsOf(this);
    }

    /** For making the real endpoint's consumer or producer. */
    <T> T make(Callable<T> making) throws Exception {
        BEHIND_REST.set(scheme.startsWith("rest"));
        try {
            return making.call();
        } finally {
            BEHIND_REST.remove();
        }
    }

    StockComponents components() {
        return StockComponents.of(real.getCamelContext());
    }

    @Override
    public boolean isScheduled() {
        return scheme.equals("timer") || scheme.equals("scheduler");
    }

    @Override
    public List<Path> folders() {
        return real instanceof FileEndpoint file
                ? List.of(file.getFile().toPath().normalize())
                : List.of();
    }

    @Override
    public Producer createProducer() {
        return new StockProducer(this, dry && !isQuery());
    }

    @Override
    public PollingConsumer createPollingConsumer() throws Exception {
        if (!dry) {
            return real.createPollingConsumer();
        }
        // Polling takes the message away, so a dry run gets none.
        return new PollingConsumerSupport(this) {
            @Override
            public @Nullable Exchange receive() {
                return null;
            }

            @Override
            public @Nullable Exchange receiveNoWait() {
                return null;
            }

            @Override
            public @Nullable Exchange receive(long timeout) {
                return null;
            }
        };
    }

    @Override
    public boolean isMultipleConsumersSupported() {
        return real instanceof MultipleConsumersSupport several && several.isMultipleConsumersSupported();
    }

    @Override
    public boolean isLenientProperties() {
        return real.isLenientProperties();
    }

    @Override
    protected void doStop() throws Exception {
        ServiceHelper.stopService(real);
        super.doStop();
    }
}
