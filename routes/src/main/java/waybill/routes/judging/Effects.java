package waybill.routes.judging;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import waybill.delivery.DryRun;
import waybill.delivery.record.MessageState;

/** What a message and all its parts would do, put together. */
public record Effects(
        MessageState state,
        @Nullable String reason,
        Map<String, Long> sends,
        Map<String, Long> rowCounts,
        Map<String, List<String>> bodies,
        Map<String, List<Map<String, @Nullable Object>>> rows,
        List<String> parkedParts) {

    public static Effects of(DryRun.Result result) {
        Effects effects = new Effects(
                result.state(),
                result.reason(),
                new TreeMap<>(),
                new TreeMap<>(),
                new TreeMap<>(),
                new TreeMap<>(),
                new ArrayList<>());
        effects.add(result);
        return effects;
    }

    /** A value as a test case writes it. */
    public static String show(@Nullable Object value) {
        return value instanceof BigDecimal number ? number.toPlainString() : String.valueOf(value);
    }

    private void add(DryRun.Result result) {
        result.trace().sends().forEach((target, count) -> sends.merge(target, count, Long::sum));
        result.trace().tables().forEach(table -> rowCounts.merge(table.table(), table.rows(), Long::sum));
        result.sends()
                .forEach(send -> bodies.computeIfAbsent(send.target(), unused -> new ArrayList<>())
                        .add(new String(send.body().bytes(), UTF_8)));
        result.rows()
                .forEach((table, listed) ->
                        rows.computeIfAbsent(table, unused -> new ArrayList<>()).addAll(listed));
        for (DryRun.Result part : result.parts()) {
            if (part.state() == MessageState.PARKED) {
                parkedParts.add(String.valueOf(part.reason()));
            }
            add(part);
        }
    }
}
