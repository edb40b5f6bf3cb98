package waybill.routes.judging;

import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import waybill.delivery.DryRun;
import waybill.delivery.internal.Decimals;
import waybill.delivery.record.MessageRecord;
import waybill.delivery.record.MessageState;
import waybill.delivery.record.Trace;

/**
 * What became of one message, or would, in the terms in which two runs are compared.
 *
 * @param content a digest of its rows and bodies; null where the record does not hold them
 */
record Fate(
        MessageState state,
        @Nullable String reason,
        Map<String, Long> sends,
        Map<String, String> tables,
        @Nullable Integer content) {
    static Fate recorded(MessageRecord message, Trace trace) {
        MessageState state = switch (message.state()) {
            case PENDING, WAITING -> MessageState.DELIVERED;
            case DISCARDED, PARKED -> trace.held() ? MessageState.DELIVERED : MessageState.PARKED;
            default -> message.state();
        };
        return new Fate(state, message.reason(), trace.sends(), tablesOf(trace), null);
    }

    static Fate of(DryRun.Result result) {
        List<Object> content = new ArrayList<>();
        result.sends()
                .forEach(send -> content.add(List.of(Arrays.hashCode(send.body().bytes()), send.headers())));
        result.rows()
                .values()
                .forEach(rows -> rows.forEach(row -> row.forEach((column, value) -> content.add(
                        column + "=" + (value instanceof BigDecimal number ? number.stripTrailingZeros() : value)))));
        MessageState state = result.state() == MessageState.WAITING ? MessageState.DELIVERED : result.state();
        return new Fate(state, result.reason(), result.trace().sends(), tablesOf(result.trace()), content.hashCode());
    }

    /** How the other differs, as the end of "37 would ...". Empty if it does not. */
    Optional<String> changeTo(Fate other) {
        if (state != other.state) {
            return Optional.of("be " + other.state.label()
                    + (state == MessageState.DELIVERED ? "" : " instead of " + state.label()));
        }
        String lost = only(sends.keySet(), other.sends.keySet());
        String gained = only(other.sends.keySet(), sends.keySet());
        if (!lost.isEmpty() || !gained.isEmpty()) {
            return Optional.of(
                    gained.isEmpty()
                            ? "no longer go to " + lost
                            : lost.isEmpty() ? "also go to " + gained : "move from " + lost + " to " + gained);
        }
        if (!sends.equals(other.sends)) {
            return Optional.of("send another number of messages");
        }
        if (!tables.equals(other.tables)) {
            Set<String> names = new TreeSet<>(tables.keySet());
            names.addAll(other.tables.keySet());
            names.removeIf(table -> Objects.equals(tables.get(table), other.tables.get(table)));
            return Optional.of("write other rows or totals to " + String.join(" and ", names));
        }
        return content == null || content.equals(other.content)
                ? Optional.empty()
                : Optional.of("go to the same places with other content");
    }

    String describe() {
        return reason != null
                ? reason
                : Stream.concat(
                                sends.entrySet().stream().map(send -> send.getValue() + " to " + name(send.getKey())),
                                tables.values().stream())
                        .collect(joining("; "));
    }

    private static Map<String, String> tablesOf(Trace trace) {
        Map<String, String> tables = new TreeMap<>();
        for (Trace.TableTotals table : trace.tables()) {
            String sums = new TreeMap<>(table.sums())
                    .entrySet().stream()
                            .map(sum -> ", " + sum.getKey() + " "
                                    + Decimals.amount(sum.getValue().stripTrailingZeros(), null)
                                            .toPlainString())
                            .collect(joining());
            tables.merge(
                    table.table(), table.rows() + " in " + table.table() + sums, (one, other) -> one + "; " + other);
        }
        return tables;
    }

    private static String only(Set<String> these, Set<String> notThose) {
        return these.stream()
                .filter(target -> !notThose.contains(target))
                .map(Fate::name)
                .sorted()
                .collect(joining(" and "));
    }

    private static String name(String target) {
        return target.replaceFirst("^queue:", "");
    }
}
