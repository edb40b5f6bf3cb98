package waybill.routes;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.RejectedExecutionException;
import org.apache.camel.Exchange;
import org.apache.camel.processor.ThrottlerRejectedExecutionException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import waybill.connectors.Secrets;
import waybill.connectors.internal.InputCauses;
import waybill.delivery.Handling;
import waybill.delivery.internal.ParkCause;
import waybill.delivery.work.Causes;
import waybill.delivery.work.OutageException;
import waybill.formats.BadInputException;
import waybill.formats.ConfigException;
import waybill.formats.internal.CauseKind;
import waybill.formats.xml.XmlDocument;

/** Puts the end of an exchange on its message's record: the keys that the route declared, and a failure. */
final class Ending {
    private static final Logger LOG = LoggerFactory.getLogger(Ending.class);
    private static final String KEY_PREFIX = "key.";

    private Ending() {}

    static void record(Exchange exchange, Handling handling) {
        exchange.getProperties().forEach((name, value) -> {
            if (name.startsWith(KEY_PREFIX)) {
                for (Object each : value instanceof List<?> several ? several : List.of(value)) {
                    String text =
                            each instanceof XmlDocument element ? element.node().getStringValue() : each.toString();
                    handling.key(name.substring(KEY_PREFIX.length()), text.strip());
                }
            }
        });
        Exception failure = exchange.getException();
        if (failure != null) {
            fail(exchange, handling, failure);
        } else if (exchange.isRollbackOnly() || exchange.isRollbackOnlyLast()) {
            handling.park(
                    StepWatch.causeOfLast(exchange).orElse(InputCauses.of(CauseKind.ROUTE_RULE)),
                    "The route rolled it back.",
                    stepOf(exchange));
        }
    }

    /** The label and the place of the step that an exchange has failed in. */
    @Nullable
    static String stepOf(Exchange exchange) {
        return StepWatch.lastBegun(exchange);
    }

    static void park(Exchange exchange, Handling handling, Throwable failure) {
        handling.park(parkCauseOf(exchange, failure), reasonFor(failure), stepOf(exchange));
    }

    static ParkCause parkCauseOf(Exchange exchange, Throwable failure) {
        if (Causes.find(failure, OutOfMemoryError.class).isPresent()) {
            return ParkCause.OUT_OF_MEMORY;
        }
        Optional<BadInputException> input = Causes.find(failure, BadInputException.class);
        // A check that could not even read the message has not refused it.
        boolean judged =
                input.stream().allMatch(bad -> bad.kind() == CauseKind.ROUTE_RULE || bad.kind() == CauseKind.SCHEMA);
        return StepWatch.causeOfLast(exchange)
                .filter(unused -> judged)
                .or(() -> input.map(InputCauses::of))
                .orElseGet(() -> Causes.find(failure, ConfigException.class).isPresent()
                        ? InputCauses.of(CauseKind.ROUTE_FAULT)
                        : ParkCause.STEP_FAILED);
    }

    static String reasonFor(Throwable failure) {
        if (Causes.find(failure, OutOfMemoryError.class).isPresent()) {
            return "The bus ran out of memory while it routed this message. Give it more (JAVA_OPTS=-Xmx1g), then retry.";
        }
        return Causes.find(failure, BadInputException.class)
                .map(Throwable::getMessage)
                .or(() -> Causes.find(failure, ConfigException.class).map(Throwable::getMessage))
                .orElseGet(() ->
                        "A step failed: " + causeOf(failure) + " Correct the message or the route, then retry it.");
    }

    /** The failure alone, with no advice. */
    static String causeOf(Throwable failure) {
        return Secrets.mask(Causes.describe(failure));
    }

    private static void fail(Exchange exchange, Handling handling, Exception failure) {
        Optional<OutageException> outage = Causes.find(failure, OutageException.class);
        if (failure instanceof RejectedExecutionException
                && !(failure instanceof ThrottlerRejectedExecutionException)) {
            handling.failBatch(new OutageException("The route is stopping.", failure));
        } else if (outage.isPresent()) {
            handling.failBatch(outage.get());
        } else {
            LOG.debug("Message {} failed", handling.id(), failure);
            park(exchange, handling, failure);
        }
    }
}
