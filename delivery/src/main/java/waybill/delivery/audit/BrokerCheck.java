package waybill.delivery.audit;

import static java.util.stream.Collectors.joining;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import waybill.delivery.internal.OutsideEvidence;
import waybill.delivery.record.MessageState;
import waybill.delivery.work.Causes;
import waybill.delivery.work.OutageException;

/**
 * Compares the sends on record with each broker's own count. That count starts with the broker and includes other
 * senders, so it can show that messages are missing, but not that there are too many.
 */
final class BrokerCheck {
    private final OutsideEvidence evidence;
    private final Map<String, OutsideEvidence.Received> received = new TreeMap<>();
    private final Map<String, String> unasked = new TreeMap<>();
    private final Map<String, Long> sentSinceStart = new HashMap<>();
    private final Map<String, Long> sent = new HashMap<>();
    private final Set<String> otherTargets = new TreeSet<>();

    BrokerCheck(OutsideEvidence evidence) {
        this.evidence = evidence;
    }

    /** The broker is asked after the record's snapshot, so it has all that was delivered by then. */
    void add(Audit.Entry message, String target, long count) {
        if (!target.startsWith("queue:")) {
            otherTargets.add(target);
            return;
        }
        if (!received.containsKey(target) && !unasked.containsKey(target)) {
            try {
                received.put(target, evidence.brokers().apply(target));
            } catch (OutageException e) {
                unasked.put(target, Causes.describe(e));
            }
        }
        sent.merge(target, count, Long::sum);
        OutsideEvidence.Received broker = received.get(target);
        if (broker != null
                && message.state() == MessageState.DELIVERED
                && message.receivedAt().isAfter(broker.since())) {
            sentSinceStart.merge(target, count, Long::sum);
        }
    }

    void finish(Findings findings) {
        received.forEach((target, broker) -> {
            long recorded = sentSinceStart.getOrDefault(target, 0L);
            long others = sent.getOrDefault(target, 0L) - recorded;
            String counts = "its broker has received " + Findings.count(broker.messages(), "message")
                    + " since it started, and the record says that it was sent " + recorded + ".";
            if (broker.messages() < recorded) {
                findings.add(
                        null,
                        null,
                        target + ": " + counts
                                + " Unless the queue was made anew or its counter reset, messages are missing.");
            }
            if (recorded > 0) {
                findings.compared(target + ": " + counts);
            }
            if (others > 0) {
                findings.notCompared(target + ": " + Findings.count(others, "message")
                        + " from before its broker started, or not yet delivered.");
            }
        });
        unasked.values().stream()
                .distinct()
                .forEach(cause -> findings.notCompared(unasked.keySet().stream()
                                .filter(target -> cause.equals(unasked.get(target)))
                                .collect(joining(", "))
                        + ": " + cause));
        if (!otherTargets.isEmpty()) {
            findings.notCompared(String.join(", ", otherTargets) + ": there is no count to compare with.");
        }
    }
}
