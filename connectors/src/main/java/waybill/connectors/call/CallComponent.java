package waybill.connectors.call;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.net.URLEncoder;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.apache.camel.Endpoint;
import org.apache.camel.Exchange;
import org.apache.camel.Processor;
import org.apache.camel.support.DefaultComponent;
import waybill.connectors.Bodies;
import waybill.connectors.Handlings;
import waybill.connectors.Options;
import waybill.connectors.StepEndpoint;
import waybill.connectors.Surroundings;
import waybill.connectors.Template;
import waybill.connectors.waiting.Pauses;
import waybill.delivery.Body;
import waybill.delivery.Handling;
import waybill.delivery.Send;
import waybill.delivery.record.Wait;
import waybill.formats.BadInputException;
import waybill.formats.ConfigException;
import waybill.formats.internal.CauseKind;

/** Puts a request in the outbox. With {@code then}, the message waits for the answer, and holds no thread meanwhile. */
final class CallComponent extends DefaultComponent {
    /** What a path is cut at, so that each piece can be filled in and escaped by itself. */
    private static final Pattern PIECE = Pattern.compile("([/?&=])|(?:\\$\\{[^}]*}|[^/?&=])+");

    private final Surroundings surroundings;

    CallComponent(Surroundings surroundings) {
        this.surroundings = surroundings;
    }

    @Override
    protected Endpoint createEndpoint(String uri, String partner, Map<String, Object> parameters) {
        Options options = CallConnector.SPEC.parse(parameters);
        HttpCourier.requireSettings(partner, surroundings.names());
        String method = options.text("method").orElse("POST").toUpperCase(Locale.ROOT);
        Optional<String> soap =
                options.text("soap").or(() -> options.text("soapAction").map(action -> "1.1"));
        if (!List.of("GET", "POST", "PUT", "PATCH", "DELETE").contains(method)
                || soap.filter(version -> !version.matches("1\\.[12]")).isPresent()) {
            throw new ConfigException("call: takes the method GET, POST, PUT, PATCH or DELETE, and soap 1.1 or 1.2.");
        }
        Optional<String> then = Pauses.continuation(options, "then");
        Map<String, String> fixed = new HashMap<>(
                Map.of(HttpCourier.METHOD, method, HttpCourier.WANTS_REPLY, Boolean.toString(then.isPresent())));
        soap.ifPresent(version -> fixed.put(HttpCourier.SOAP, version));
        options.text("soapAction").ifPresent(action -> fixed.put(HttpCourier.SOAP_ACTION, action));
        options.text("contentType").ifPresent(type -> fixed.put(HttpCourier.CONTENT_TYPE, type));
        List<Function<Exchange, String>> path = PIECE.matcher(
                        options.text("path").orElse(""))
                .results()
                .map(this::piece)
                .toList();
        Optional<Template> template = options.text("body").map(text -> Template.of(getCamelContext(), text));
        String target = CallConnector.SCHEME + ":" + partner;
        Processor step = exchange -> {
            Bodies bodies = surroundings.bodies();
            Map<String, String> request = new HashMap<>(fixed);
            request.put(
                    HttpCourier.PATH,
                    path.stream().map(piece -> piece.apply(exchange)).collect(joining()));
            Body body = requestBody(exchange, template, soap.isPresent());
            if (soap.isEmpty() && !method.equals("GET")) {
                // Fails here rather than in the outbox, so that nothing is committed and a corrected route can be
                // retried.
                Payload.request(body, request.get(HttpCourier.CONTENT_TYPE));
            }
            Handling handling = Handlings.of(exchange);
            handling.addSend(new Send(target, request, method.equals("GET") ? Body.EMPTY : body));
            then.ifPresent(route -> Pauses.pause(
                    exchange,
                    new Wait(
                            target,
                            Long.toString(handling.id()),
                            null,
                            route,
                            null,
                            null,
                            null,
                            Pauses.headersOf(exchange)),
                    bodies.textOrBytes(exchange)));
        };
        return new StepEndpoint(uri, this, step).continuingIn(then.stream().toList());
    }

    private Body requestBody(Exchange exchange, Optional<Template> template, boolean soap) {
        Bodies bodies = surroundings.bodies();
        Exchange request = exchange;
        if (template.isPresent()) {
            request = exchange.copy();
            request.getMessage().setBody(template.get().expression().evaluate(exchange, Object.class));
        }
        return soap
                ? Body.of(
                        bodies.xml().documentOf(bodies.document(request).root()).text())
                : bodies.textOrBytes(request);
    }

    private Function<Exchange, String> piece(MatchResult piece) {
        if (piece.group(1) != null) {
            return exchange -> piece.group(1);
        }
        Template template = Template.of(getCamelContext(), piece.group());
        return exchange -> {
            String text = template.fill(exchange);
            if (text.matches("\\.{1,2}")) {
                throw new BadInputException(
                        CauseKind.BAD_VALUE,
                        BadInputException.quote(text)
                                + " would lead the call to another path. Correct the message, then retry it.");
            }
            return URLEncoder.encode(text, UTF_8).replace("+", "%20");
        };
    }
}
