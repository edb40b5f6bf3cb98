package waybill.connectors.internal.receive;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.net.URLDecoder;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.apache.camel.Component;
import org.apache.camel.Exchange;
import org.jspecify.annotations.Nullable;
import waybill.connectors.Bodies;
import waybill.connectors.Options;
import waybill.connectors.SourceEndpoint;
import waybill.delivery.Body;
import waybill.delivery.Handling;
import waybill.delivery.Source;
import waybill.formats.BadInputException;
import waybill.formats.ConfigException;
import waybill.formats.Sizes;
import waybill.formats.internal.CauseKind;

/** The start of a route that may take requests. It tells the route who sent one, and keeps the route's answer. */
public class ReceivingEndpoint extends SourceEndpoint implements Answering {
    /** The header that names the account which sent the request. */
    public static final String ACCOUNT = "WaybillAccount";

    private static final Pattern NAME = Pattern.compile("[A-Za-z0-9][A-Za-z0-9._-]{0,63}");
    private static final Pattern CHARSET = Pattern.compile("(?i);\\s*charset\\s*=\\s*\"?([^\\s;\"]+)");

    private final @Nullable String path;
    private final boolean receipt;
    private final Bodies bodies;

    /**
     * @param options of which it reads {@code receipt}
     * @param path the NAME of {@code /receive/NAME}; null if the route takes no requests
     */
    public ReceivingEndpoint(String uri, Component component, Options options, @Nullable String path, Bodies bodies) {
        super(uri, component, options);
        this.path = path == null ? null : requireName(path);
        this.receipt = options.flag("receipt", false);
        this.bodies = bodies;
        if (receipt && path == null) {
            throw new ConfigException("the option receipt is for requests. Name their path with the option receive.");
        }
    }

    public static String requireName(String name) {
        if (!NAME.matcher(name).matches()) {
            throw new ConfigException(BadInputException.quote(name)
                    + " cannot be the NAME of /receive/NAME. Use letters, digits and . _ -, up to 64.");
        }
        return name;
    }

    /** The same for any two that would serve the same requests. Empty unless the endpoint takes requests. */
    public static Optional<String> pathOf(SourceEndpoint source) {
        if (!(source instanceof ReceivingEndpoint receiving) || receiving.path == null) {
            return Optional.empty();
        }
        String method = receiving.method();
        return Optional.of(
                receiving.template().replaceAll("\\{[^}]*}", "*") + (method.equals("POST") ? "" : " (" + method + ")"));
    }

    /** @throws IllegalArgumentException if Java does not know the one that it names */
    public static Optional<Charset> charsetOf(String contentType) {
        return CHARSET.matcher(contentType).results().findFirst().map(found -> Charset.forName(found.group(1)));
    }

    /** Whether the answer is a receipt, in place of the route's last body. */
    public boolean givesReceipt() {
        return receipt;
    }

    /** Requests come from the {@link Reception}, which outlives a reload of the routes. */
    @Override
    public List<Source<?>> sources() {
        return List.of();
    }

    @Override
    public void prepare(Exchange exchange, Handling handling) {
        if (Request.isSourceOf(handling.origin())) {
            exchange.getIn().setHeader(ACCOUNT, handling.origin().headers().get(ACCOUNT));
        }
    }

    /** As {@code POST /receive/NAME}. Empty unless the endpoint takes requests. */
    public static Optional<String> urlOf(SourceEndpoint source) {
        return pathOf(source)
                .map(unused ->
                        ((ReceivingEndpoint) source).method() + " /receive/" + ((ReceivingEndpoint) source).template());
    }

    public String method() {
        return "POST";
    }

    /** What follows {@code /receive/}, with any variables in braces. Its first segment is the NAME that accounts are granted. */
    public String template() {
        return requireNonNull(path);
    }

    /**
     * Empty unless it serves the path. Otherwise the headers that the URL gives the route.
     *
     * @param asked what follows {@code /receive/}, still encoded
     */
    public Optional<Map<String, String>> match(String asked, @Nullable String query) {
        return URLDecoder.decode(asked, UTF_8).replaceFirst("/$", "").equals(path)
                ? Optional.of(Map.of())
                : Optional.empty();
    }

    /** The headers of the answer, besides its type and status. */
    protected Map<String, String> answerHeaders(Exchange exchange, Handling handling) {
        return Map.of();
    }

    @Override
    public void keepAnswer(Exchange exchange, Handling handling) {
        if (!receipt) {
            JmsReplies.addAnswer(exchange, handling, bodies);
        } else if (JmsReplies.isAskedOf(handling)) {
            JmsReplies.addReceipt(handling);
        }
        if (receipt
                || !Request.isSourceOf(handling.origin())
                || handling.parkReason() != null
                || !Answering.hasAnswer(exchange, handling, bodies)) {
            return;
        }
        Body answer = bodies.bytes(exchange);
        if (answer.size() > Body.IN_MEMORY_BYTES) {
            throw new BadInputException(
                    CauseKind.TOO_LARGE,
                    "Its answer of " + Sizes.show(answer.size()) + " is larger than "
                            + Sizes.show(Body.IN_MEMORY_BYTES)
                            + ". End the route with a shorter body, or give it the option receipt, then retry it.");
        }
        String type = exchange.getMessage().getHeader(Exchange.CONTENT_TYPE, String.class);
        if (type == null) {
            type = bodies.parsed(exchange) != null
                    ? "application/xml"
                    : answer.isText() ? "text/plain" : "application/octet-stream";
            type += answer.isText() ? "; charset=utf-8" : "";
        } else if (answer.isText()) {
            answer = Body.of(
                    new String(answer.bytes(), UTF_8).getBytes(charsetOf(type).orElse(UTF_8)));
        }
        Map<String, String> headers = new TreeMap<>(answerHeaders(exchange, handling));
        headers.put(Exchange.CONTENT_TYPE, type);
        headers.put(Exchange.HTTP_RESPONSE_CODE, statusOf(exchange));
        handling.answerWith(answer, headers);
    }

    private static String statusOf(Exchange exchange) {
        String status = Objects.toString(exchange.getMessage().getHeader(Exchange.HTTP_RESPONSE_CODE), "200");
        if (!status.matches("[2-5]\\d\\d")) {
            throw new BadInputException(
                    CauseKind.ROUTE_FAULT,
                    "The route set " + Exchange.HTTP_RESPONSE_CODE + " to " + BadInputException.quote(status)
                            + ". Make it a number from 200 to 599, then retry it.");
        }
        return status;
    }
}
