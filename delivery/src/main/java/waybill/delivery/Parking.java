package waybill.delivery;

import java.time.Clock;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import waybill.delivery.internal.Internal;
import waybill.delivery.internal.parking.Reruns;
import waybill.delivery.internal.parking.Withdrawals;
import waybill.delivery.internal.repeats.RowChoice;
import waybill.delivery.record.Event;
import waybill.delivery.store.Database;

/** What people do with messages that are on record: retry, discard, replay. It works beside a running bus. */
public final class Parking {

    /** A request that does not fit the message's state. The message says why, and what would work. */
    public static final class RefusedException extends RuntimeException {
        @Internal
        public RefusedException(String message) {
            super(message);
        }
    }

    /**
     * Who asks for a retry, and how.
     *
     * @param corrected a body to run instead; the original stays on record
     * @param deliverDuplicates whether content that the route has delivered before is to be delivered again
     * @param rows what to do with rows that earlier messages may have loaded
     */
    public record Retry(
            String actor,
            @Nullable Body corrected,
            boolean deliverDuplicates,
            @Internal RowChoice rows) {
        public Retry(String actor, @Nullable Body corrected, boolean deliverDuplicates) {
            this(actor, corrected, deliverDuplicates, RowChoice.BY_EVIDENCE);
        }
    }

    /** @param refusals why each of the other messages was left as it is */
    public record Retried(List<Long> ids, List<String> refusals) {}

    private final Reruns reruns;

    public Parking(
            Database database,
            StoredBodies bodies,
            DeliveryPath path,
            Function<String, Optional<Router>> routers,
            Clock clock) {
        reruns = new Reruns(path.runner, database, bodies, routers, clock);
    }

    /** Runs the messages through today's routes, in batches. Each keeps its id. */
    public Retried retry(List<Long> ids, Retry request) {
        return reruns.retry(List.copyOf(new LinkedHashSet<>(ids)), request);
    }

    /** Runs a finished message again as a new one, and returns the new id. */
    public long replay(long id, String actor) {
        return reruns.replay(id, actor);
    }

    /** Gives up on parked or waiting messages: all of these, or none if one is neither. Their bytes stay on record. */
    public static void discard(Database database, List<Long> ids, Event event) {
        database.change(sql -> {
            for (long id : new LinkedHashSet<>(ids)) {
                Withdrawals.discard(sql, id, event);
            }
        });
    }

    /**
     * Parks a message whose send keeps failing, so that those behind it go on. What it has delivered stays delivered, and
     * a retry sends only the rest. The sends of a message that has been discarded are given up.
     */
    public static void park(Database database, long id, Event event) {
        database.change(sql -> Withdrawals.park(sql, id, event));
    }
}
