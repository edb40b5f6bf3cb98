package waybill.connectors.waiting;

import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.camel.Endpoint;
import org.apache.camel.Exchange;
import org.apache.camel.Processor;
import org.apache.camel.support.DefaultComponent;
import waybill.connectors.Bodies;
import waybill.connectors.EndpointSpec;
import waybill.connectors.EndpointSpec.Trait;
import waybill.connectors.Handlings;
import waybill.connectors.Options;
import waybill.connectors.StepEndpoint;
import waybill.connectors.Template;
import waybill.delivery.record.Wait;
import waybill.formats.BadInputException;
import waybill.formats.ConfigException;
import waybill.formats.internal.CauseKind;

/** {@code wait:NAME}: pauses the message, on disk, until a reply with its key, a person's decision, or its deadline. */
public final class WaitComponent extends DefaultComponent {
    public static final EndpointSpec SPEC = EndpointSpec.exactlyOnce("wait")
            .withOptions("key", "then", "timeout", "onTimeout", "ask", "onReject")
            .withTraits(Trait.CONTINUES);
    static final int LONGEST_KEY = 500;

    private final Bodies bodies;

    public WaitComponent(Bodies bodies) {
        this.bodies = bodies;
    }

    static String keyOf(Template key, Exchange exchange) {
        String text = key.fill(exchange).strip();
        if (text.isEmpty() || text.length() > LONGEST_KEY) {
            throw new BadInputException(
                    CauseKind.BAD_VALUE,
                    "The key that it is to be matched by is "
                            + (text.isEmpty() ? "empty" : "longer than " + LONGEST_KEY + " characters")
                            + ". Correct the message, then retry it.");
        }
        return text;
    }

    @Override
    protected Endpoint createEndpoint(String uri, String name, Map<String, Object> parameters) {
        Options options = SPEC.parse(parameters);
        String then = Pauses.continuation(options, "then")
                .orElseThrow(() ->
                        new ConfigException("wait: needs the option then, the route in which the message goes on."));
        String onTimeout = Pauses.continuation(options, "onTimeout").orElse(null);
        String onReject = Pauses.continuation(options, "onReject").orElse(null);
        Long timeout = options.duration("timeout").map(Duration::toMillis).orElse(null);
        Optional<Template> ask = options.text("ask").map(text -> Template.of(getCamelContext(), text));
        if (ask.isPresent() == (onReject == null) || (onTimeout != null && timeout == null)) {
            throw new ConfigException("wait: takes ask and onReject together, and onTimeout only with timeout.");
        }
        Template key =
                Template.of(getCamelContext(), options.text("key").orElse("${header." + Handlings.MESSAGE_ID + "}"));
        Processor step = exchange -> Pauses.pause(
                exchange,
                new Wait(
                        name,
                        keyOf(key, exchange),
                        timeout,
                        then,
                        onTimeout,
                        onReject,
                        ask.map(question -> question.fill(exchange)).orElse(null),
                        Pauses.headersOf(exchange)),
                bodies.textOrBytes(exchange));
        return new StepEndpoint(uri, this, step)
                .continuingIn(Stream.of(then, onTimeout, onReject)
                        .filter(Objects::nonNull)
                        .toList());
    }
}
