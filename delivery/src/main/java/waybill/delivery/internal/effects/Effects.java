package waybill.delivery.internal.effects;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import waybill.delivery.Body;
import waybill.delivery.Send;
import waybill.delivery.SqlChange;
import waybill.delivery.Table;
import waybill.delivery.internal.keys.BusinessKey;
import waybill.delivery.internal.keys.Link;
import waybill.delivery.record.Wait;

/** What is to happen because of one message: rows, sends, and further messages. */
public final class Effects {
    private static final int BYTES_PER_VALUE = 32;

    /** In the order of first use, so that a row is written before those that refer to it. */
    public final Map<Table, List<@Nullable Object[]>> rows = new LinkedHashMap<>();

    public final List<SqlChange> changes = new ArrayList<>();
    public final List<Send> sends = new ArrayList<>();
    public final List<Outcome> parts = new ArrayList<>();

    /** Never staged: it stays with the message's own commit. */
    public @Nullable Pause pause;

    /** Never staged either: the keys that it claims, its tie to an earlier message, and the answer for its sender. */
    public List<BusinessKey> keys = List.of();

    public @Nullable Link link;
    public @Nullable Send answer;

    /** Of a part: how many sends its whole had made before it, which keeps their order. */
    public int sendsBefore = Integer.MAX_VALUE;

    private long weight;

    public record Pause(Wait until, Body body) {}

    public void add(Table table, @Nullable Object[] values) {
        rows.computeIfAbsent(table, unused -> new ArrayList<>()).add(values);
        for (Object value : values) {
            weight += value instanceof String text ? BYTES_PER_VALUE + text.length() : BYTES_PER_VALUE;
        }
    }

    public void add(SqlChange change) {
        changes.add(change);
        weight += change.sql().length();
        change.values()
                .forEach(value ->
                        weight += value instanceof String text ? BYTES_PER_VALUE + text.length() : BYTES_PER_VALUE);
    }

    public void add(Send send) {
        sends.add(send);
        weight += 1024 + send.body().size();
    }

    public void add(Outcome part) {
        part.effects().sendsBefore = sends.size();
        parts.add(part);
        weight += 1024 + part.weight();
    }

    /** Roughly the bytes of memory that these hold. */
    public long weight() {
        long facts = 0;
        for (BusinessKey key : keys) {
            facts += 4L
                    * BYTES_PER_VALUE
                    * (key.facts().values().size() + key.facts().details().size());
        }
        return weight + facts + (pause == null ? 0 : pause.body().size());
    }

    public boolean isEmpty() {
        return rows.isEmpty() && changes.isEmpty() && sends.isEmpty() && parts.isEmpty();
    }
}
