package waybill.delivery;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import waybill.delivery.record.Wait;

/** What is to happen because of one message: rows, sends, and further messages. */
final class Effects {
    private static final int BYTES_PER_VALUE = 32;

    /** In the order of first use, so that a row is written before those that refer to it. */
    final Map<Table, List<@Nullable Object[]>> rows = new LinkedHashMap<>();

    final List<SqlChange> changes = new ArrayList<>();
    final List<Send> sends = new ArrayList<>();
    final List<Outcome> parts = new ArrayList<>();

    /** Never staged: it stays with the message's own commit. */
    @Nullable
    Pause pause;

    private long weight;

    record Pause(Wait until, Body body) {}

    void add(Table table, @Nullable Object[] values) {
        rows.computeIfAbsent(table, unused -> new ArrayList<>()).add(values);
        for (Object value : values) {
            weight += value instanceof String text ? BYTES_PER_VALUE + text.length() : BYTES_PER_VALUE;
        }
    }

    void add(SqlChange change) {
        changes.add(change);
        weight += change.sql().length();
        change.values()
                .forEach(value ->
                        weight += value instanceof String text ? BYTES_PER_VALUE + text.length() : BYTES_PER_VALUE);
    }

    void add(Send send) {
        sends.add(send);
        weight += 1024 + send.body().size();
    }

    void add(Outcome part) {
        parts.add(part);
        weight += 1024 + part.weight();
    }

    /** Roughly the bytes of memory that these hold. */
    long weight() {
        return weight + (pause == null ? 0 : pause.body().size());
    }

    boolean isEmpty() {
        return rows.isEmpty() && changes.isEmpty() && sends.isEmpty() && parts.isEmpty();
    }
}
