package waybill.routes.internal.relay;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.time.DateTimeException;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.apache.camel.CamelContext;
import org.apache.camel.Endpoint;
import org.apache.camel.Exchange;
import org.apache.camel.FailedToCreateProducerException;
import org.apache.camel.ProducerTemplate;
import org.apache.camel.http.base.HttpOperationFailedException;
import org.apache.camel.support.service.ServiceHelper;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import waybill.connectors.Secrets;
import waybill.delivery.Courier;
import waybill.delivery.Parcel;
import waybill.delivery.work.Causes;
import waybill.delivery.work.OutageException;
import waybill.formats.BadInputException;
import waybill.routes.stock.Outages;

/** Hands sends to one of Camel's endpoints. It works in the context of the routes, where their beans and components are. */
public final class RelayCourier implements Courier {
    /** A {@code queue:} source knows a repeat by this header. */
    static final String KEY = "WaybillIdempotencyKey";

    private final String address;
    private Supplier<CamelContext> routes = () -> {
        throw new OutageException("This process has no routes loaded, and relay: needs them.");
    };
    private @Nullable ProducerTemplate template;

    RelayCourier(String address) {
        this.address = address;
    }

    /** @param current is asked at each send, so that a reload applies to those that wait */
    public void sendFrom(Supplier<CamelContext> current) {
        routes = current;
    }

    @Override
    public @Nullable String send(String key, Parcel.Item item) {
        CamelContext camel = routes.get();
        // Client libraries load their plug-ins by this, and those are in the home's lib/.
        Thread.currentThread().setContextClassLoader(camel.getApplicationContextClassLoader());
        RelayComponent relay = camel.getComponent(RelayConnector.SPEC.scheme(), RelayComponent.class);
        Map<String, String> headers = new HashMap<>(item.headers());
        String uri = "";
        Endpoint endpoint;
        try {
            uri = relay.takeUri(headers);
            endpoint = relay.inner(uri);
            ServiceHelper.startService(endpoint);
        } catch (RuntimeException e) {
            throw new OutageException(address + " cannot be used: " + describe(e, uri));
        }
        Exchange exchange = endpoint.createExchange();
        try {
            StoredMessage.read(headers, item.body(), exchange);
        } catch (IOException | IllegalArgumentException | DateTimeException e) {
            throw new RefusedException(
                    "The body for " + address + " must keep the shape and the types that its route gave it: "
                            + Causes.describe(e) + " Correct it, then retry.");
        }
        identify(exchange, key, uri);
        Exception failure;
        try {
            failure = templateIn(camel).send(endpoint, exchange).getException();
        } catch (RuntimeException e) {
            failure = e;
        }
        if (failure != null) {
            throw verdictOn(failure, uri, camel);
        }
        return null;
    }

    @Override
    public synchronized void close() {
        ProducerTemplate open = template;
        template = null;
        try {
            ServiceHelper.stopService(open);
        } catch (RuntimeException e) {
            LoggerFactory.getLogger(RelayCourier.class).debug("The producer for {} did not stop cleanly", address, e);
        }
    }

    @SuppressWarnings("ReferenceEquality")
    private synchronized ProducerTemplate templateIn(CamelContext camel) {
        if (template == null || template.getCamelContext() != camel) {
            close();
            template = camel.createProducerTemplate();
        }
        return template;
    }

    private static void identify(Exchange exchange, String key, String uri) {
        // Without a name, file: and its kin name a file by this.
        exchange.getMessage().setMessageId(key);
        exchange.getMessage().setHeader(KEY, key);
        if (uri.matches("(?s)([\\w-]+-)?https?:.*")) {
            exchange.getMessage().getHeaders().putIfAbsent("Idempotency-Key", key);
        }
    }

    /** The exception has no cause, since a component's words may hold secrets. */
    private RuntimeException verdictOn(Exception failure, String uri, CamelContext camel) {
        HttpOperationFailedException answer =
                Causes.find(failure, HttpOperationFailedException.class).orElse(null);
        if (answer != null) {
            return verdictOn(answer, uri);
        }
        boolean passes = Outages.isOutage(failure)
                || Outages.holdsUpEverySend(failure)
                || failure instanceof FailedToCreateProducerException
                || !camel.isStarted();
        return passes
                ? new OutageException(address + " takes no messages: " + describe(failure, uri))
                : refusal(address + " refused it: " + describe(failure, uri));
    }

    private RuntimeException verdictOn(HttpOperationFailedException answer, String uri) {
        int status = answer.getStatusCode();
        String body = Secrets.maskDocument(
                WrittenUri.withoutSecretsOf(uri, requireNonNullElse(answer.getResponseBody(), "")));
        String words = address + " answered " + status
                + (body.isBlank() ? "" : ": " + BadInputException.quote(body.strip())) + ".";
        if (status < 500 && status != 408 && status != 429) {
            return refusal(words);
        }
        long seconds = requireNonNullElse(answer.getResponseHeaders(), Map.<String, String>of()).entrySet().stream()
                .filter(header -> header.getKey().equalsIgnoreCase("Retry-After")
                        && header.getValue().matches("\\d{1,9}"))
                .mapToLong(header -> Long.parseLong(header.getValue()))
                .sum();
        return new BusyException(words, Duration.ofSeconds(seconds));
    }

    private static RefusedException refusal(String words) {
        return new RefusedException(words + " Mend the cause, then retry.");
    }

    private static String describe(Exception failure, String uri) {
        return WrittenUri.withoutSecretsOf(uri, Causes.describe(failure));
    }
}
