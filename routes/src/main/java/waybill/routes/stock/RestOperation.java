package waybill.routes.stock;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.net.URLDecoder;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.camel.Exchange;
import org.apache.camel.ExchangePattern;
import org.apache.camel.Message;
import org.apache.camel.component.rest.RestEndpoint;
import org.jspecify.annotations.Nullable;
import waybill.connectors.Bodies;
import waybill.connectors.Handlings;
import waybill.connectors.Options;
import waybill.connectors.internal.receive.ReceivingEndpoint;
import waybill.delivery.Handling;
import waybill.formats.ConfigException;

/** One operation of Camel's REST DSL, or a {@code from: rest:}, served under {@code /receive/}. Camel's own binding runs in its route. */
final class RestOperation extends ReceivingEndpoint {
    private static final Pattern VARIABLE = Pattern.compile("\\{([^}/]+)}");
    private static final Pattern NOT_LET_IN = Pattern.compile("(?is)(camel|org\\.apache\\.camel|waybill).*");
    private static final Pattern NOT_ANSWERED =
            Pattern.compile("(?i)content-(type|length)|transfer-encoding|connection|keep-alive|upgrade|trailer|te");

    private final String method;
    private final String template;
    private final List<String> variables;
    private final Pattern paths;
    private final @Nullable String produces;
    private final List<String> warnings;

    static RestOperation of(RestEndpoint rest, Bodies bodies, List<String> warnings) {
        String template = Stream.of(
                        requireNonNull(rest.getCamelContext().getRestConfiguration())
                                .getContextPath(),
                        rest.getPath(),
                        rest.getUriTemplate())
                .filter(Objects::nonNull)
                .flatMap(part -> Stream.of(part.split("/")))
                .filter(segment -> !segment.isEmpty())
                .collect(joining("/"));
        if (template.isEmpty() || template.split("/", 2)[0].contains("{")) {
            throw new ConfigException(
                    "a REST path is served under /receive/, and accounts are granted its first segment,"
                            + " so that must be a fixed name. Give the rest a path, or the restConfiguration a contextPath.");
        }
        return new RestOperation(rest, rest.getMethod().toUpperCase(Locale.ROOT), template, bodies, warnings);
    }

    private RestOperation(RestEndpoint rest, String method, String template, Bodies bodies, List<String> warnings) {
        // A reload keeps the source of a route whose address is the same, so the address has all of the path.
        super(
                "rest:" + method.toLowerCase(Locale.ROOT) + ":/" + template,
                rest.getComponent(),
                new Options("rest", new HashMap<>()),
                template.split("/", 2)[0],
                bodies);
        this.method = method;
        this.template = template;
        this.variables = VARIABLE.matcher(template)
                .results()
                .map(found -> found.group(1))
                .toList();
        this.paths = Pattern.compile(
                Stream.of(VARIABLE.split(template, -1)).map(Pattern::quote).collect(joining("([^/]+)", "", "/?")));
        this.produces = rest.getProduces();
        this.warnings = warnings;
        setExchangePattern(ExchangePattern.InOut);
        setAutowiredEnabled(false);
    }

    @Override
    public String method() {
        return method;
    }

    @Override
    public String template() {
        return template;
    }

    @Override
    public List<String> warnings() {
        return warnings;
    }

    @Override
    public Optional<Map<String, String>> match(String asked, @Nullable String query) {
        Matcher found = paths.matcher(asked);
        if (!found.matches()) {
            return Optional.empty();
        }
        Map<String, String> headers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        if (query != null) {
            for (String parameter : query.split("&", -1)) {
                String[] nameAndValue = parameter.split("=", 2);
                String name = URLDecoder.decode(nameAndValue[0], UTF_8);
                if (!name.isEmpty() && admits(name)) {
                    headers.merge(
                            name,
                            nameAndValue.length == 1 ? "" : URLDecoder.decode(nameAndValue[1], UTF_8),
                            (first, next) -> first + "," + next);
                }
            }
            headers.put(Exchange.HTTP_QUERY, query);
        }
        for (int i = 0; i < variables.size(); i++) {
            headers.put(variables.get(i), URLDecoder.decode(found.group(i + 1).replace("+", "%2B"), UTF_8));
        }
        headers.put(Exchange.HTTP_METHOD, method);
        headers.put(Exchange.HTTP_URI, "/receive/" + asked);
        return Optional.of(headers);
    }

    @Override
    public boolean admits(String header) {
        return !NOT_LET_IN.matcher(header).matches();
    }

    @Override
    public void prepare(Exchange exchange, Handling handling) {
        super.prepare(exchange, handling);
        exchange.getIn().setHeader(Exchange.HTTP_METHOD, method);
        for (String name : List.of(Exchange.HTTP_QUERY, Exchange.HTTP_URI)) {
            Optional.ofNullable(handling.origin().headers().get(name))
                    .ifPresent(value -> exchange.getIn().setHeader(name, value));
        }
        if (handling.body().size() == 0) {
            exchange.getIn().setBody(null);
        }
    }

    @Override
    public void keepAnswer(Exchange exchange, Handling handling) {
        Message answer = exchange.getMessage();
        if (answer.getBody() == null && answer.getHeader(Exchange.HTTP_RESPONSE_CODE) == null) {
            answer.setHeader(Exchange.HTTP_RESPONSE_CODE, 204);
        }
        if (produces != null && !isSetByRoute(Exchange.CONTENT_TYPE, exchange, handling)) {
            answer.setHeader(Exchange.CONTENT_TYPE, produces.split(",", 2)[0].strip());
        }
        super.keepAnswer(exchange, handling);
    }

    @Override
    protected Map<String, String> answerHeaders(Exchange exchange, Handling handling) {
        return Handlings.simpleHeaders(
                exchange,
                name -> admits(name)
                        && !NOT_ANSWERED.matcher(name).matches()
                        && isSetByRoute(name, exchange, handling));
    }

    private static boolean isSetByRoute(String name, Exchange exchange, Handling handling) {
        Object value = exchange.getMessage().getHeader(name);
        return value != null
                && handling.origin().headers().entrySet().stream()
                        .noneMatch(sent -> sent.getKey().equalsIgnoreCase(name)
                                && sent.getValue().equals(value));
    }
}
