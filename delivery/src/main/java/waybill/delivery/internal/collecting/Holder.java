package waybill.delivery.internal.collecting;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import waybill.delivery.Body;
import waybill.delivery.Router;
import waybill.delivery.internal.effects.Member;
import waybill.delivery.record.MessageState;

/**
 * An aggregate or a resequence at work, in memory. The record is the truth: after a start, a reload or a takeover, a new holder is
 * given the open members again, in their order. One thread calls it.
 */
public interface Holder extends AutoCloseable {
    /** The step that holders are made for. After a reload it is another one, not equal to the old. */
    record Step(String route, Router router, Supplier<Holder> holders, Completion completion) {}

    /** What ends a step's groups, as far as that is the same for all of them. Each is 0 if the step has no such rule. */
    record Completion(int size, long timeoutMillis, long intervalMillis) {
        public static final Completion UNKNOWN = new Completion(0, 0, 0);

        /** The time by which a group is complete, if nothing more joins it. */
        public @Nullable Instant dueOf(Instant oldestOfStep, Instant newestOfGroup) {
            if (timeoutMillis > 0) {
                return newestOfGroup.plusMillis(timeoutMillis);
            }
            return intervalMillis > 0 ? oldestOfStep.plusMillis(intervalMillis) : null;
        }
    }

    /**
     * What some members have become.
     *
     * @param state {@code DELIVERED} to run it from {@code entry}; {@code PARKED} or {@code FILTERED} to put it on record as that
     */
    record Output(
            List<Long> members,
            String name,
            Body body,
            Map<String, String> headers,
            String entry,
            MessageState state,
            @Nullable String reason) {}

    /** Returns false if the member was only a signal, and no output will name it. */
    boolean add(Member member);

    /** Completes what is due by then. */
    void advanceTo(Instant now);

    /** Completes what its step wants completed when the bus stops. */
    void finish();

    /** The outputs so far, oldest first. The caller removes those that it has committed. */
    Queue<Output> outputs();

    /** Whether time alone will bring an output by then. */
    boolean isDueBy(Instant time);

    @Override
    void close();
}
