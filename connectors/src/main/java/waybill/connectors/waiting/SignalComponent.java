package waybill.connectors.waiting;

import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import org.apache.camel.Endpoint;
import org.apache.camel.support.DefaultComponent;
import waybill.connectors.EndpointSpec;
import waybill.connectors.Handlings;
import waybill.connectors.Options;
import waybill.connectors.StepEndpoint;
import waybill.connectors.Surroundings;
import waybill.connectors.Template;
import waybill.delivery.Body;
import waybill.delivery.Waits;
import waybill.delivery.record.Wait;
import waybill.formats.BadInputException;
import waybill.formats.ConfigException;
import waybill.formats.internal.CauseKind;

/** {@code signal:NAME}: hands the body, as a reply, to the message that waits under this name and key. */
public final class SignalComponent extends DefaultComponent {
    public static final EndpointSpec SPEC = EndpointSpec.exactlyOnce("signal").withOptions("key", "keep");
    private static final Duration KEPT_BY_DEFAULT = Duration.ofDays(1);

    private final Surroundings surroundings;

    public SignalComponent(Surroundings surroundings) {
        this.surroundings = surroundings;
    }

    @Override
    protected Endpoint createEndpoint(String uri, String name, Map<String, Object> parameters) {
        Options options = SPEC.parse(parameters);
        Template key = Template.of(
                getCamelContext(),
                options.text("key").orElseThrow(() -> new ConfigException("signal: needs the option key.")));
        long keep = options.duration("keep").orElse(KEPT_BY_DEFAULT).toMillis();
        return new StepEndpoint(uri, this, exchange -> {
            String value = WaitComponent.keyOf(key, exchange);
            Body reply = surroundings.bodies().textOrBytes(exchange);
            if (!reply.isText() || reply.size() > Pauses.LARGEST_REPLY) {
                throw new BadInputException(
                        CauseKind.TOO_LARGE,
                        "A reply must be text of at most " + Pauses.LARGEST_REPLY
                                + " bytes. Reduce it in the route first.");
            }
            // In a dry run the reply may well be one that was matched long ago.
            Optional<String> tooLate = Handlings.of(exchange).isDryRun()
                    ? Optional.empty()
                    : Waits.whyTooLate(surroundings.database(), name, value);
            if (tooLate.isPresent()) {
                throw new BadInputException(CauseKind.LATE_REPLY, tooLate.get());
            }
            Handlings.of(exchange).sentDirectly("signal:" + name);
            Pauses.pause(exchange, new Wait(name, value, keep, null, null, null, null, Map.of()), reply);
        });
    }
}
