package waybill.delivery;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A batch that has been through its route. Nothing has come of it until {@link #commit}, and closing it before drops it. */
final class RoutedBatch<A extends Arrival> implements AutoCloseable {
    private final List<A> taken;
    private final DeliveryPath.Batch work;
    private final List<Outcome> outcomes = new ArrayList<>();
    private final List<Receipt<A>> receipts = new ArrayList<>();
    private long weight;

    RoutedBatch(List<A> taken, DeliveryPath.Batch work) {
        this.taken = taken;
        this.work = work;
    }

    void addKnown(A arrival, Known.Earlier earlier) {
        receipts.add(new Receipt<>(arrival, earlier.messageId(), earlier.archived()));
    }

    void add(A arrival, Outcome outcome) {
        outcomes.add(outcome);
        weight += outcome.weight();
        receipts.add(
                new Receipt<>(arrival, outcome.id(), outcome.trace().origin().archived()));
    }

    boolean hasOutcomes() {
        return !outcomes.isEmpty();
    }

    /** Roughly the bytes of memory that it holds. */
    long weight() {
        return weight;
    }

    /** Whether its commit is the end of it. If not, the messages behind it must wait, to keep their order. */
    boolean endsAtCommit() {
        return receipts.size() == taken.size() && work.load.id() == null;
    }

    /** Whether one of these may be a repeat of one of its own. Only the commit shows if that makes it a duplicate. */
    boolean mayBeRepeatedIn(List<A> later) {
        Set<@Nullable String> identities = new HashSet<>();
        for (A arrival : taken) {
            identities.add(arrival.key());
            identities.add(arrival.fingerprint());
        }
        identities.remove(null);
        return later.stream()
                .anyMatch(arrival -> identities.contains(arrival.key()) || identities.contains(arrival.fingerprint()));
    }

    List<Receipt<A>> commit() {
        if (hasOutcomes()) {
            work.commit(outcomes, sql -> {}, sql -> {});
        }
        return receipts;
    }

    /** Set if effects are still to be loaded after the commit. */
    @Nullable
    String loadId() {
        return hasOutcomes() ? work.load.id() : null;
    }

    @Override
    public void close() {
        work.close();
    }
}
