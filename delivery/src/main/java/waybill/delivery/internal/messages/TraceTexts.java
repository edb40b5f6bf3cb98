package waybill.delivery.internal.messages;

import java.util.IdentityHashMap;
import java.util.List;
import waybill.delivery.internal.effects.Outcome;
import waybill.delivery.record.StoredTrace;

/** The traces of a batch as they are stored. Made before its transaction, they keep no other writer waiting. */
public final class TraceTexts {
    private final IdentityHashMap<Outcome, String> texts = new IdentityHashMap<>();

    public TraceTexts(List<Outcome> outcomes) {
        outcomes.forEach(this::addWithParts);
    }

    /** Also for an outcome that the transaction has put in the place of another. */
    String of(Outcome outcome) {
        return texts.computeIfAbsent(outcome, unused -> StoredTrace.write(outcome.wholeTrace(), outcome.cause()));
    }

    private void addWithParts(Outcome outcome) {
        of(outcome);
        outcome.effects().parts.forEach(this::addWithParts);
    }
}
