package waybill.routes.internal.edi;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Collections;
import java.util.List;
import org.apache.camel.Exchange;
import org.apache.camel.Expression;
import org.apache.camel.Predicate;
import org.apache.camel.support.ExpressionAdapter;
import org.apache.camel.support.LanguageSupport;
import org.jspecify.annotations.Nullable;
import waybill.connectors.Bodies;
import waybill.connectors.Cleanup;
import waybill.connectors.Handlings;
import waybill.connectors.Surroundings;
import waybill.formats.ConfigException;
import waybill.formats.Content;
import waybill.formats.edi.internal.EdiDetector;
import waybill.formats.edi.internal.EdiFile;
import waybill.formats.edi.internal.Leniency;

/**
 * The {@code edi} language, for a split. X12 and EDIFACT stream as their transactions and acknowledgements; any other body passes
 * whole. Its expression lists the lenient senders.
 */
public final class EdiLanguage extends LanguageSupport {
    public static final String NAME = "edi";

    private final Surroundings surroundings;
    private final Bodies bodies;

    public EdiLanguage(Surroundings surroundings) {
        this.surroundings = surroundings;
        this.bodies = surroundings.bodies();
    }

    public EdiGate gate(@Nullable String lenientSenders) {
        return new EdiGate(Leniency.of(requireNonNullElse(lenientSenders, "")), surroundings);
    }

    @Override
    public Predicate createPredicate(String lenientSenders) {
        throw new ConfigException("the edi language is for a split, and cannot be a condition.");
    }

    @Override
    public Expression createExpression(@Nullable String lenientSenders) {
        EdiGate gate = gate(lenientSenders);
        return new ExpressionAdapter() {
            @Override
            public Object evaluate(Exchange exchange) {
                try {
                    return partsOf(exchange, gate);
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            }
        };
    }

    private Object partsOf(Exchange exchange, EdiGate gate) throws IOException {
        Content content = bodies.content(exchange);
        if (!EdiDetector.isEdi(content)) {
            return Collections.singletonList(exchange.getMessage().getBody());
        }
        EdiFile file = new EdiFile(content, bodies.xml().limits());
        Cleanup.whenDone(exchange, file);
        EdiParts parts = new EdiParts(file, exchange, gate);
        if (bodies.isWhole(exchange, Handlings.of(exchange)) && parts.endsAsDuplicate()) {
            exchange.setRouteStop(true);
            return List.of();
        }
        return parts;
    }
}
