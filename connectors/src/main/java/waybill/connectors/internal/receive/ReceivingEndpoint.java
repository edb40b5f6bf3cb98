package waybill.connectors.internal.receive;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.camel.Component;
import org.apache.camel.Exchange;
import org.jspecify.annotations.Nullable;
import waybill.connectors.Bodies;
import waybill.connectors.Options;
import waybill.connectors.Records;
import waybill.connectors.SourceEndpoint;
import waybill.delivery.Body;
import waybill.delivery.Handling;
import waybill.delivery.Source;
import waybill.formats.BadInputException;
import waybill.formats.ConfigException;
import waybill.formats.Sizes;

/** The start of a route that may take requests. It tells the route who sent one, and keeps the route's answer. */
public class ReceivingEndpoint extends SourceEndpoint {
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

    /** Empty unless the endpoint takes requests. */
    public static Optional<String> pathOf(SourceEndpoint source) {
        return source instanceof ReceivingEndpoint receiving ? Optional.ofNullable(receiving.path) : Optional.empty();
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

    /** Keeps the last body of an exchange that has been through its route, to be committed with its message. */
    public void keepAnswer(Exchange exchange, Handling handling) {
        if (receipt || !Request.isSourceOf(handling.origin()) || handling.parkReason() != null) {
            return;
        }
        boolean unchanged = bodies.isWhole(exchange, handling);
        // Such a route has made no answer, and its sender gets a receipt.
        if (exchange.getMessage().getBody() instanceof Records
                || (unchanged && handling.body().size() > Body.IN_MEMORY_BYTES)) {
            return;
        }
        Body answer = bodies.bytes(exchange);
        if (answer.size() > Body.IN_MEMORY_BYTES) {
            throw new BadInputException("Its answer of " + Sizes.show(answer.size()) + " is larger than "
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
        handling.answerWith(
                answer, Map.of(Exchange.CONTENT_TYPE, type, Exchange.HTTP_RESPONSE_CODE, statusOf(exchange)));
    }

    private static String statusOf(Exchange exchange) {
        String status = Objects.toString(exchange.getMessage().getHeader(Exchange.HTTP_RESPONSE_CODE), "200");
        if (!status.matches("[2-5]\\d\\d")) {
            throw new BadInputException("The route set " + Exchange.HTTP_RESPONSE_CODE + " to "
                    + BadInputException.quote(status) + ". Make it a number from 200 to 599, then retry it.");
        }
        return status;
    }
}
