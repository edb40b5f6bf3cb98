package waybill.delivery.internal.effects;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import waybill.delivery.internal.keys.BusinessKey;
import waybill.delivery.internal.keys.Verdict;
import waybill.delivery.record.MessageState;

/** The business keys that one message has claimed in its route, and what the record said of them then. */
public final class KeyClaims {
    private final List<BusinessKey> keys = new ArrayList<>(0);
    private Verdict verdict = Verdict.NEW;
    private String stoppedAt = "";
    private @Nullable Verdict skipped;

    public void add(BusinessKey key) {
        if (keys.stream()
                .anyMatch(
                        other -> other.name().equals(key.name()) && !other.key().equals(key.key()))) {
            throw new IllegalStateException("A message can be only one " + key.name()
                    + ", and this has a second key. Split it first, so that each part is a message");
        }
        keys.add(key);
    }

    public void stop(Verdict why, String keyName) {
        verdict = why;
        stoppedAt = keyName;
    }

    /** For a step that lets the route go on. */
    public void skipped(Verdict why) {
        skipped = why;
    }

    public boolean isStopped() {
        return !verdict.letsPass();
    }

    /** A parked message keeps its keys too: it claims none, but the commit links a change to what it changes. */
    public Outcome applyTo(Outcome outcome) {
        if (isStopped() && outcome.state() != MessageState.PARKED) {
            return outcome.stoppedBy(verdict, stoppedAt);
        }
        if (skipped != null && outcome.state() == MessageState.FILTERED) {
            return outcome.stoppedBy(skipped, "");
        }
        outcome.effects().keys = keys;
        return outcome;
    }
}
