package waybill.delivery;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import waybill.delivery.internal.Internal;
import waybill.delivery.internal.effects.ChunkSink;
import waybill.delivery.internal.effects.Effects;
import waybill.delivery.internal.effects.MessageIdentity;
import waybill.delivery.internal.effects.Outcome;
import waybill.delivery.internal.repeats.RowChoice;
import waybill.delivery.internal.repeats.RowKeys;
import waybill.delivery.record.MessageRecord;
import waybill.delivery.record.MessageState;
import waybill.delivery.record.Origin;
import waybill.delivery.record.Trace;

/** Runs a message through its route and commits nothing. */
public final class DryRun {
    /**
     * What would have been committed. The trace counts everything; of a large message, only the first rows, sends and
     * parts are listed.
     */
    public record Result(
            String name,
            MessageState state,
            @Nullable String reason,
            Trace trace,
            Map<String, List<Map<String, @Nullable Object>>> rows,
            List<Send> sends,
            List<Result> parts) {}

    private final Map<Long, Effects> firstChunks = new ConcurrentHashMap<>();
    private final AtomicLong ids;

    private final Consumer<Result> eachPart;
    private final @Nullable RowKeys rowKeys;

    private DryRun(long firstId, Consumer<Result> eachPart, @Nullable RowKeys rowKeys) {
        this.rowKeys = rowKeys;
        this.eachPart = eachPart;
        ids = new AtomicLong(firstId);
    }

    public static Result of(Router router, String name, Body body, Map<String, String> headers) {
        return of(
                router,
                1,
                name,
                new Origin("a dry run", body.size(), null, body.isText(), null, headers, null, null, false),
                body,
                part -> {});
    }

    /** @param eachPart told of every part, also of those that the result has no room for */
    public static Result of(Router router, long id, String name, Origin origin, Body body, Consumer<Result> eachPart) {
        return new DryRun(id + 1, eachPart, null)
                .run(router, new MessageIdentity(id, "", name, null, null, 0, 1), origin, body, RowChoice.BY_EVIDENCE);
    }

    /** Unlike other dry runs, it skips the rows that are loaded already, as a retry would. */
    @Internal
    public static Result ofRetry(
            Router router, MessageRecord message, Origin origin, Body body, RowKeys loaded, RowChoice rows) {
        // Its parts must not pass for messages that are on record.
        return new DryRun(Long.MAX_VALUE / 2, part -> {}, loaded)
                .run(
                        router,
                        MessageIdentity.of(message, message.parentId(), null, message.attempts() + 1),
                        origin,
                        body,
                        rows);
    }

    private Result run(Router router, MessageIdentity identity, Origin origin, Body body, RowChoice rows) {
        Handling handling = new Handling(identity, origin, body, new Sampler());
        handling.choose(rows, false);
        router.route(handling);
        Outcome outcome = handling.finish();
        tellOfParts(outcome.effects());
        return resultOf(outcome);
    }

    private void tellOfParts(Effects effects) {
        for (Outcome part : effects.parts) {
            eachPart.accept(resultOf(part));
            tellOfParts(part.effects());
        }
    }

    private Result resultOf(Outcome outcome) {
        Effects effects = firstChunks.getOrDefault(outcome.id(), outcome.effects());
        Map<String, List<Map<String, @Nullable Object>>> rows = new LinkedHashMap<>();
        effects.rows.forEach((table, values) -> {
            for (Object[] row : values) {
                Map<String, @Nullable Object> named = new LinkedHashMap<>();
                for (int i = 0; i < row.length; i++) {
                    named.put(table.columns().get(i), row[i]);
                }
                rows.computeIfAbsent(table.label(), unused -> new ArrayList<>()).add(named);
            }
        });
        return new Result(
                outcome.identity().name(),
                outcome.state(),
                outcome.reason(),
                outcome.trace(),
                rows,
                effects.sends,
                effects.parts.stream().map(this::resultOf).toList());
    }

    private final class Sampler implements ChunkSink {
        @Override
        public int put(long messageId, Effects effects) {
            firstChunks.putIfAbsent(messageId, effects);
            tellOfParts(effects);
            return 1;
        }

        @Override
        public void drop(long messageId) {
            firstChunks.remove(messageId);
        }

        @Override
        public @Nullable RowKeys rowKeys() {
            return rowKeys;
        }

        @Override
        public boolean isDry() {
            return true;
        }

        @Override
        public long nextId() {
            return ids.getAndIncrement();
        }
    }
}
