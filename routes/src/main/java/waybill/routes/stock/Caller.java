package waybill.routes.stock;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.apache.camel.CamelContext;
import org.apache.camel.Exchange;
import org.apache.camel.ExchangePattern;
import org.apache.camel.Message;
import org.apache.camel.model.ModelCamelContext;
import org.apache.camel.model.ProcessorDefinitionHelper;
import org.apache.camel.model.RouteDefinition;
import org.apache.camel.model.ToDefinition;
import org.jspecify.annotations.Nullable;
import waybill.connectors.Bodies;
import waybill.connectors.Handlings;
import waybill.connectors.internal.receive.Answering;
import waybill.connectors.internal.receive.RecordedAnswer;
import waybill.connectors.internal.receive.RequestReceipt;
import waybill.delivery.Body;
import waybill.delivery.Handling;
import waybill.delivery.internal.messages.Answers;
import waybill.delivery.store.Database;
import waybill.delivery.work.OutageException;

/** Whoever waits for the end of an InOut exchange of one of Camel's own consumers. The answer is made from the record. */
final class Caller {
    /** Marks the message of a caller. */
    static final String WAITS = "WaybillCallerWaits";

    private static final String HTTP_SCHEMES = "[\\w-]+-http|jetty|undertow|servlet|rest";
    private static final Pattern NOT_ANSWERED =
            Pattern.compile("(?i)waybill.*|authorization|cookie|content-length|transfer-encoding");

    /** Fails the exchange of a caller that has no status codes. It is no fault of the consumer. */
    static final class RefusedException extends RuntimeException {
        RefusedException(String words) {
            super(words);
        }
    }

    private final Exchange exchange;
    private final boolean http;
    private final boolean jms;

    Caller(Exchange exchange) {
        this.exchange = exchange;
        this.http = exchange.getIn().getHeader(Exchange.HTTP_METHOD) != null;
        this.jms = exchange.getIn().getHeader("JMSMessageID") != null;
    }

    /**
     * Whether a header of the request line reaches the route. An HTTP consumer drops a sender's own Camel headers and sets these.
     * They also steer a later {@code to: http:}, so routes get only those that they ask for. netty-http's scheme is that of its URL.
     */
    static boolean isAskedFor(String scheme, String header, Supplier<String> routeFiles) {
        return header.matches("CamelHttp(Method|Uri|Url|Path|Query|RawQuery)")
                && scheme.matches("https?|" + HTTP_SCHEMES)
                && (routeFiles.get().contains(header) || routeFiles.get().contains("bridgeEndpoint"));
    }

    static String textOfRoutes(CamelContext camel) {
        StringBuilder text = new StringBuilder();
        for (RouteDefinition route : ((ModelCamelContext) camel).getRouteDefinitions()) {
            try (InputStream in = route.getResource() == null
                    ? InputStream.nullInputStream()
                    : route.getResource().getInputStream()) {
                text.append(new String(in.readAllBytes(), UTF_8));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        return text.toString();
    }

    static void keepAnswer(Exchange exchange, Handling handling, Bodies bodies) {
        if (!handling.origin().headers().containsKey(WAITS)
                || handling.parkReason() != null
                || !Answering.hasAnswer(exchange, handling, bodies)) {
            return;
        }
        Map<String, String> headers = Handlings.simpleHeaders(
                exchange, name -> !NOT_ANSWERED.matcher(name).matches());
        Body shaped = ExchangeArrival.shapedBodyOf(exchange, headers);
        handling.answerWith(shaped == null ? bodies.bytes(exchange) : shaped, headers);
    }

    /** In Camel, a send to {@code jms:} from an HTTP consumer's route waits for a reply without saying so. */
    static List<String> warningsOf(StockEndpoint source) {
        CamelContext camel = source.getCamelContext();

        return ((ModelCamelContext) camel)
                .getRouteDefinitions().stream()
                        .filter(route -> route.getInput()
                                .getEndpointUri()
                                .matches("(?s)(" + HTTP_SCHEMES + "):(?!.*exchangePattern=).*"))
                        .filter(route ->
                                source.equals(camel.hasEndpoint(route.getInput().getEndpointUri())))
                        .flatMap(route ->
                                ProcessorDefinitionHelper.filterTypeInOutputs(route.getOutputs(), ToDefinition.class)
                                        .stream())
                        .filter(to ->
                                to.getEndpointUri().matches("jms:(?!.*exchangePattern=).*") && to.getPattern() == null)
                        .map(to -> to.getEndpointUri().split("\\?", 2)[0]
                                + " does not wait for a reply here, as it would in Camel."
                                + " Give it the pattern InOut or InOnly.")
                        .toList();
    }

    /** A broker keeps its request through an outage. Any other caller is better told at once. */
    boolean givesUp() {
        return !jms;
    }

    void answer(long messageId, Database database, BooleanSupplier closing) throws InterruptedException, IOException {
        RecordedAnswer recorded;
        try {
            recorded = RecordedAnswer.of(database, messageId, closing);
        } catch (OutageException e) {
            if (jms) {
                throw e;
            }
            refuse(202, RequestReceipt.loading(messageId).words(), RequestReceipt.loading(messageId));
            return;
        }
        RequestReceipt receipt = recorded.receipt();
        Answers.Answer answer = recorded.answer();
        if (receipt.isRefusal()) {
            refuse(422, receipt.words(), receipt);
        } else if (answer == null) {
            reply(receipt.json(), Map.of(Exchange.CONTENT_TYPE, "application/json"));
        } else {
            reply(ExchangeArrival.valueOf(answer.body(), answer.headers()), answer.headers());
            exchange.getMessage().removeHeaders("Waybill*");
        }
        if (http) {
            exchange.getMessage().setHeader("Waybill-Message-Id", Long.toString(messageId));
        }
    }

    /** @param inDoubt whether its message may have been committed all the same */
    void turnAway(boolean inDoubt) {
        if (inDoubt) {
            refuse(504, "The database failed, and the request may or may not have been committed.", null);
        } else {
            refuse(503, "Messages cannot be taken just now. Send it again later.", null);
            exchange.getMessage().setHeader("Retry-After", "5");
        }
    }

    private void refuse(int status, String words, @Nullable RequestReceipt receipt) {
        if (http) {
            reply(
                    receipt == null ? words : receipt.json(),
                    Map.of(
                            Exchange.HTTP_RESPONSE_CODE,
                            status,
                            Exchange.CONTENT_TYPE,
                            (receipt == null ? "text/plain" : "application/json") + "; charset=utf-8"));
        } else if (jms) {
            // A failure would only bring the request again.
            exchange.setPattern(ExchangePattern.InOnly);
        } else {
            throw new RefusedException(words);
        }
    }

    /** In the consumer's own message, in which some keep their connection. */
    private void reply(@Nullable Object body, Map<String, ?> headers) {
        Message message = exchange.getMessage();
        if (http) {
            message.removeHeaders("*", "Camel*", "Connection");
        }
        headers.forEach(message::setHeader);
        message.setBody(body);
    }
}
