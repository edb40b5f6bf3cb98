package waybill.connectors.internal.receive;

import java.io.IOException;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import waybill.delivery.record.MessageState;
import waybill.delivery.record.Messages;
import waybill.delivery.record.Trace;
import waybill.delivery.store.Database;
import waybill.delivery.store.Sql;
import waybill.delivery.work.OutageException;

/**
 * What the record says of a committed request.
 *
 * @param duplicateOf the first message, if this one is a duplicate
 * @param loading whether chunks of it or of its parts have yet to be applied, so that a table may still refuse it
 * @param parkedParts how many of its parts and rows are parked or discarded, at any depth
 * @param firstParked the first few of those
 * @param partlyDelivered whether some are parked and others have delivered something. An acknowledgement does not count
 */
public record Result(
        long id,
        MessageState state,
        @Nullable String reason,
        @Nullable Long duplicateOf,
        Instant receivedAt,
        boolean loading,
        long parkedParts,
        List<Part> firstParked,
        boolean partlyDelivered) {

    private static final long LOAD_LOOK_MILLIS = 100;
    private static final int PARTS_NAMED = 20;

    private static final String LOADING = "case when m.state in ('pending', 'waiting')"
            + " and exists (select 1 from waybill_chunk c where c.message_id = m.id) then 1 else 0 end";

    /** Replays and later messages have a parent too. A part has its parent's time, and no arrival of its own. */
    private static final String FAMILY = """
            with recursive family (root, id, state, received_at, loading) as (
              select m.id, m.id, m.state, m.received_at, %1$s from waybill_message m where m.id in %2$s
              union all
              select f.root, m.id, m.state, m.received_at, %1$s
              from family f cross join waybill_message m
              where f.loading = 0 and m.parent_id = f.id and m.received_at = f.received_at
                and not exists (select 1 from waybill_trace t where t.message_id = m.id and t.arrival is not null))
            """;

    private static final String FAMILIES = FAMILY + """
            select f.root, f.id, f.state, f.received_at, f.loading, m.name, m.reason, m.parent_id
            from family f cross join waybill_message m
            where m.id = f.id and (f.id = f.root or f.loading = 1 or f.state in ('parked', 'discarded'))
            order by f.id
            """;

    public record Part(long id, String name, @Nullable String reason) {}

    /** By id, without those that retention has removed. One statement reads them all, as they were at one moment. */
    public static Map<Long, Result> read(Database database, Collection<Long> ids) {
        Map<Long, Result> wholes = new HashMap<>();
        Set<Long> loading = new HashSet<>();
        Map<Long, Long> counts = new HashMap<>();
        Map<Long, List<Part>> parked = new HashMap<>();
        Sql.Visitor collect = row -> {
            long root = row.getLong(1);
            if (row.getInt(5) == 1) {
                loading.add(root);
            }
            if (row.getLong(2) == root) {
                wholes.put(root, whole(row));
            } else if (row.getInt(5) == 0 && counts.merge(root, 1L, Long::sum) <= PARTS_NAMED) {
                parked.computeIfAbsent(root, unused -> new ArrayList<>())
                        .add(new Part(row.getLong(2), row.getString(6), row.getString(7)));
            }
            return true;
        };
        return database.read(sql -> {
            sql.scan(FAMILIES.formatted(LOADING, Sql.ids(ids)), collect);
            Set<Long> partly = new HashSet<>();
            for (long id : counts.keySet()) {
                if (hasDelivered(sql, id)) {
                    partly.add(id);
                }
            }
            wholes.replaceAll((id, whole) -> new Result(
                    id,
                    whole.state,
                    whole.reason,
                    whole.duplicateOf,
                    whole.receivedAt,
                    loading.contains(id),
                    counts.getOrDefault(id, 0L),
                    parked.getOrDefault(id, List.of()),
                    partly.contains(id)));
            return wholes;
        });
    }

    /**
     * Waits until no table can refuse the message any more. Empty if retention has removed it.
     *
     * @param known what was read last, if anything
     * @param closing whether the bus can wait no longer
     */
    public static Optional<Result> loaded(Database database, long id, @Nullable Result known, BooleanSupplier closing)
            throws InterruptedException {
        Result result = known == null ? read(database, List.of(id)).get(id) : known;
        while (result != null && result.loading()) {
            if (closing.getAsBoolean()) {
                throw new OutageException("The bus is stopping.");
            }
            Thread.sleep(LOAD_LOOK_MILLIS);
            result = read(database, List.of(id)).get(id);
        }
        return Optional.ofNullable(result);
    }

    private static boolean hasDelivered(Sql sql, long root) throws SQLException, IOException {
        String others = FAMILY + "select id, state from family where state not in ('parked', 'discarded', 'filtered')";
        AtomicBoolean found = new AtomicBoolean();
        sql.scan(others.formatted(LOADING, Sql.ids(List.of(root))), row -> {
            Trace trace = Messages.trace(sql, row.getLong(1));
            boolean delivered = !trace.sends().isEmpty()
                    || !trace.tables().isEmpty()
                    || (MessageState.of(row.getString(2)) != MessageState.DELIVERED && trace.parts() == 0);
            found.set(delivered && !trace.origin().headers().containsKey("WaybillEdiAcknowledgement"));
            return !found.get();
        });
        return found.get();
    }

    private static Result whole(ResultSet row) throws SQLException {
        MessageState state = MessageState.of(row.getString(3));
        return new Result(
                row.getLong(1),
                state,
                row.getString(7),
                state == MessageState.DUPLICATE ? row.getLong(8) : null,
                Instant.ofEpochMilli(row.getLong(4)),
                false,
                0,
                List.of(),
                false);
    }
}
