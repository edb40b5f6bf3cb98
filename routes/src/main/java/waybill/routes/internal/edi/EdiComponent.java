package waybill.routes.internal.edi;

import java.io.IOException;
import java.time.LocalDateTime;
import java.util.Map;
import java.util.Optional;
import org.apache.camel.Endpoint;
import org.apache.camel.Exchange;
import org.apache.camel.Processor;
import org.apache.camel.support.DefaultComponent;
import waybill.connectors.Bodies;
import waybill.connectors.EndpointSpec;
import waybill.connectors.Handlings;
import waybill.connectors.Options;
import waybill.connectors.Spool;
import waybill.connectors.StepEndpoint;
import waybill.connectors.Surroundings;
import waybill.delivery.Handling;
import waybill.formats.BadInputException;
import waybill.formats.ConfigException;
import waybill.formats.Sizes;
import waybill.formats.edi.internal.EdiDetector;
import waybill.formats.edi.internal.EdiToXml;
import waybill.formats.edi.internal.Leniency;
import waybill.formats.edi.internal.XmlToEdi;
import waybill.formats.internal.CauseKind;

/** {@code edi:to-xml}, {@code edi:from-xml} and {@code edi:accept}. */
public final class EdiComponent extends DefaultComponent {
    public static final EndpointSpec SPEC = EndpointSpec.exactlyOnce("edi").withOptions("passOthers", "lenient");

    private static final String CONVERTED = "WaybillEdiAsXml";

    private final Surroundings surroundings;
    private final Bodies bodies;

    public EdiComponent(Surroundings surroundings) {
        this.surroundings = surroundings;
        this.bodies = surroundings.bodies();
    }

    /** Whether the body is the whole message as {@code edi:to-xml} wrote it, so that a split that passes it has made no part. */
    @SuppressWarnings("ReferenceEquality")
    public static boolean isWhole(Exchange exchange) {
        Object converted = exchange.getProperty(CONVERTED);
        return converted != null && converted == exchange.getMessage().getBody();
    }

    @Override
    protected Endpoint createEndpoint(String uri, String step, Map<String, Object> parameters) {
        if (step.equals("to-xml")) {
            Options options = SPEC.parse(parameters);
            boolean passOthers = options.flag("passOthers", false);
            Leniency leniency = Leniency.of(options.text("lenient").orElse(""));
            return new StepEndpoint(uri, this, exchange -> {
                if (!passOthers || EdiDetector.isEdi(bodies.content(exchange))) {
                    toXml(exchange, leniency);
                }
            });
        }
        Processor processor = switch (step) {
            case "from-xml" -> this::fromXml;
            case "accept" -> exchange -> Admission.of(exchange).ifPresent(Admission::accept);
            default -> throw new ConfigException("edi: is edi:to-xml, edi:from-xml or edi:accept.");
        };
        Options.none("edi:" + step, parameters);
        return new StepEndpoint(uri, this, processor);
    }

    private void toXml(Exchange exchange, Leniency ofStep) throws IOException {
        Handling message = Handlings.of(exchange);
        boolean whole = bodies.isWhole(exchange, message);
        // The split has judged and noted the faults of a transaction, by the file that it came in.
        Optional<Leniency> ofSplit =
                Admission.of(exchange).filter(unused -> whole).map(Admission::leniency);
        Overflow out = new Overflow(exchange, surroundings);
        try (out) {
            EdiToXml.convert(
                    bodies.content(exchange),
                    ofSplit.orElse(ofStep),
                    ofSplit.isPresent() ? note -> {} : message::note,
                    out);
        }
        exchange.getMessage().setBody(out.body());
        exchange.setProperty(CONVERTED, whole ? exchange.getMessage().getBody() : null);
    }

    private void fromXml(Exchange exchange) throws IOException {
        Handling message = Handlings.of(exchange);
        Overflow out = new Overflow(exchange, surroundings);
        try (out) {
            XmlToEdi.convert(
                    bodies.content(exchange),
                    bodies.xml().limits(),
                    message::nextNumber,
                    LocalDateTime.now(surroundings.clock()),
                    out);
        }
        Object edi = out.body();
        if (edi instanceof Spool.Made made && message.hasPlaceholders()) {
            throw new BadInputException(
                    CauseKind.TOO_LARGE,
                    "At " + Sizes.show(made.size()) + " it is too large to be given control numbers at the commit."
                            + " Write them in the XML, or raise limit.document-size.");
        }
        exchange.getMessage().setBody(edi);
    }
}
