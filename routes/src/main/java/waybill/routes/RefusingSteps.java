package waybill.routes;

import java.util.Optional;
import org.apache.camel.NamedNode;
import org.apache.camel.model.RollbackDefinition;
import org.apache.camel.model.SendDefinition;
import org.apache.camel.model.ThrowExceptionDefinition;
import org.apache.camel.model.ToDynamicDefinition;
import org.apache.camel.model.ValidateDefinition;
import waybill.delivery.work.Causes;
import waybill.formats.internal.CauseKind;

/** The steps whose job is to refuse a message, and the titles of the groups that they park it in. */
final class RefusingSteps {
    private static final String PARK = "park:";

    private RefusingSteps() {}

    /** The step's description, or else the first sentence of its reason if that is the same for every message. */
    static Optional<String> titleOf(NamedNode step) {
        String uri = step instanceof SendDefinition<?> send
                ? send.getEndpointUri()
                : step instanceof ToDynamicDefinition send ? send.getUri() : "";
        boolean refuses = uri.startsWith(PARK)
                || uri.startsWith("validator:")
                || step instanceof ThrowExceptionDefinition
                || step instanceof RollbackDefinition
                || step instanceof ValidateDefinition;
        if (!refuses) {
            return Optional.empty();
        }
        String reason = step instanceof ThrowExceptionDefinition thrown
                ? thrown.getMessage()
                : step instanceof RollbackDefinition rollback
                        ? rollback.getMessage()
                        : uri.startsWith(PARK) ? uri.replaceFirst("^park:(//)?", "") : null;
        return Optional.ofNullable(step.getDescriptionText())
                .or(() -> Optional.ofNullable(reason)
                        .map(text -> text.split("(?<=[.?!])\\s", 2)[0])
                        .filter(text -> !text.contains("{")))
                .map(String::strip)
                .filter(title -> !title.isEmpty())
                .map(title -> Causes.sentence(Character.toUpperCase(title.charAt(0)) + title.substring(1)))
                .or(() -> uri.startsWith("validator:") ? Optional.empty() : Optional.of(CauseKind.ROUTE_RULE.title()));
    }
}
