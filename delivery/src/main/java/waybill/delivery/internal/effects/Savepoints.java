package waybill.delivery.internal.effects;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import waybill.delivery.Table;

/** Takes back what a failed step has added to a message, so that the route can try the step again or go on without it. */
public final class Savepoints {

    /** How far the effects had come when a step began. */
    public record Savepoint(
            Map<Table, Integer> rows, int changes, int sends, int parts, long added, long addedHere, long settled) {}

    private final Object lock;
    private final EffectBuffer buffer;
    private final TraceBuilder trace;
    private final Map<Thread, long[]> addedBy = new HashMap<>();
    private long added;
    private long settled;

    /** @param lock guards the buffer and the trace, and is held by those who report a change to them */
    public Savepoints(Object lock, EffectBuffer buffer, TraceBuilder trace) {
        this.lock = lock;
        this.buffer = buffer;
        this.trace = trace;
    }

    /** A row, a change, a send or a part has been added. */
    public void added() {
        added++;
        // Most messages never take a savepoint, and pay nothing.
        if (!addedBy.isEmpty()) {
            here()[0]++;
        }
    }

    /** Something has happened that cannot be taken back: a key, a wait, or a row that its file has counted. */
    public void settle() {
        added();
        settled++;
    }

    public void inherit(Savepoints part) {
        settled += part.settled();
    }

    /** Grows whenever a step delivers something. */
    public long effectCount() {
        synchronized (lock) {
            return trace.effects() + buffer.effects().changes.size();
        }
    }

    public Savepoint take() {
        synchronized (lock) {
            Effects now = buffer.effects();
            Map<Table, Integer> rows = new HashMap<>();
            now.rows.forEach((table, list) -> rows.put(table, list.size()));
            return new Savepoint(
                    rows, now.changes.size(), now.sends.size(), now.parts.size(), added, here()[0], settled());
        }
    }

    /**
     * Returns false, and changes nothing, if the step's effects are settled, or mixed with a parallel branch's.
     *
     * @param oneThread whether the step ran on the calling thread alone
     */
    public boolean rollBack(Savepoint to, boolean oneThread) {
        synchronized (lock) {
            long own = here()[0] - to.addedHere();
            if (oneThread && own == 0) {
                return true;
            }
            if (settled() != to.settled() || own != added - to.added()) {
                return false;
            }
            Effects now = buffer.effects();
            now.rows.forEach((table, list) ->
                    cut(list, to.rows().getOrDefault(table, 0)).forEach(values -> trace.removeRow(table, values)));
            now.rows.values().removeIf(List::isEmpty);
            cut(now.changes, to.changes());
            cut(now.sends, to.sends()).forEach(send -> trace.removeSend(send.target()));
            trace.removeParts(cut(now.parts, to.parts()).size());
            return true;
        }
    }

    private long settled() {
        return settled + buffer.chunks();
    }

    private long[] here() {
        return addedBy.computeIfAbsent(Thread.currentThread(), unused -> new long[1]);
    }

    private static <T> List<T> cut(List<T> list, int size) {
        List<T> tail = list.subList(size, list.size());
        List<T> removed = List.copyOf(tail);
        tail.clear();
        return removed;
    }
}
