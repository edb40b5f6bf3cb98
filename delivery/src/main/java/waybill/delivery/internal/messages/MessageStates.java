package waybill.delivery.internal.messages;

import java.io.IOException;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import waybill.delivery.internal.ParkCause;
import waybill.delivery.internal.RowsRefusedException;
import waybill.delivery.internal.effects.MessageIdentity;
import waybill.delivery.internal.effects.Outcome;
import waybill.delivery.internal.keys.BusinessKey;
import waybill.delivery.internal.keys.KeyRegister;
import waybill.delivery.internal.repeats.RowKeys;
import waybill.delivery.record.MessageQuery;
import waybill.delivery.record.MessageRecord;
import waybill.delivery.record.MessageState;
import waybill.delivery.record.Messages;
import waybill.delivery.record.StoredTrace;
import waybill.delivery.record.Trace;
import waybill.delivery.record.Wait;
import waybill.delivery.store.Sql;

/**
 * The only writer of a message's state and trace, with a method for each transition; {@code docs/architecture.md} has the
 * diagram. One of these serves one transaction.
 */
public final class MessageStates {
    private static final int IDS_PER_STATEMENT = 10_000;
    private static final String IN_A_GROUP = "It waits in a group, until what that becomes is delivered.";

    private final Sql sql;
    private final long now;

    /** The sends that messages which have run again still have in the outbox from before. */
    private final Map<Long, Long> earlierWork = new HashMap<>();

    /** The states in which those messages were. */
    private final Map<Long, MessageState> earlierStates = new HashMap<>();

    private final Throughput throughput = new Throughput();

    public MessageStates(Sql sql, Instant now) {
        this.sql = sql;
        this.now = now.toEpochMilli();
    }

    /** From a route to any state but discarded. */
    public void record(List<Outcome> outcomes, TraceTexts texts) throws SQLException, IOException {
        List<@Nullable Object[]> messages = new ArrayList<>();
        List<@Nullable Object[]> traces = new ArrayList<>();
        List<@Nullable Object[]> fingerprints = new ArrayList<>();
        for (Outcome outcome : outcomes) {
            MessageIdentity identity = outcome.identity();
            messages.add(rowOf(outcome));
            count(outcome);
            traces.add(new @Nullable Object[] {identity.id(), identity.arrival(), texts.of(outcome)});
            String fingerprint = outcome.trace().origin().fingerprint();
            if (fingerprint != null && outcome.claimsFingerprint()) {
                fingerprints.add(new @Nullable Object[] {identity.route(), fingerprint, identity.id()});
            }
        }
        sql.insert(
                "waybill_message (id, route, name, state, reason, parent_id, received_at, finished_at, attempts, open_work, search_text)",
                messages);
        // The unique keys of these two have the last word if another process has taken the same message.
        sql.insert("waybill_trace (message_id, arrival, trace)", traces);
        sql.insert("waybill_fingerprint (route, fingerprint, message_id)", fingerprints);
        throughput.write(sql);
    }

    /** Makes way for {@link #record}, after a retry or a wait. Returns false if the message is no longer as it was read. */
    public boolean removeForRerun(MessageRecord message) throws SQLException, IOException {
        Optional<Long> openWork = sql.first(
                "delete from waybill_message where id = ? and state = ? and attempts = ? returning open_work",
                row -> row.getLong(1),
                message.id(),
                message.state().label(),
                message.attempts());
        openWork.ifPresent(open -> earlierWork.put(message.id(), open));
        earlierStates.put(message.id(), message.state());
        return openWork.isPresent() && sql.update("delete from waybill_trace where message_id = ?", message.id()) == 1;
    }

    /** Counts sends, chunks and members of groups on or off. From pending, or waiting in a group, to delivered, for those that have none left. */
    public void addOpenWork(Collection<Long> ids, int change) throws SQLException {
        String done = "open_work + " + change + " = 0 and (state = 'pending' or (state = 'waiting'"
                + " and not exists (select 1 from waybill_wait w where w.message_id = waybill_message.id)))";
        sql.update(
                "update waybill_message set open_work = open_work + " + change + ","
                        + " state = case when " + done + " then 'delivered' else state end,"
                        + " reason = case when " + done + " then null else reason end,"
                        + " finished_at = case when " + done + " then ? else finished_at end"
                        + " where id in " + Sql.ids(ids),
                now);
    }

    /** As {@link #addOpenWork}, with a number for each message. */
    public void countOff(Map<Long, Integer> counts) throws SQLException {
        Map<Integer, List<Long>> messagesByCount = new HashMap<>();
        counts.forEach((id, count) -> messagesByCount
                .computeIfAbsent(count, unused -> new ArrayList<>())
                .add(id));
        for (Map.Entry<Integer, List<Long>> alike : messagesByCount.entrySet()) {
            List<Long> ids = alike.getValue();
            for (int from = 0; from < ids.size(); from += IDS_PER_STATEMENT) {
                addOpenWork(ids.subList(from, Math.min(ids.size(), from + IDS_PER_STATEMENT)), -alike.getKey());
            }
        }
    }

    /** From delivered to filtered, in the transaction that made it delivered: its group came to nothing. */
    public void filter(long id, String reason) throws SQLException {
        sql.update(
                "update waybill_message set state = 'filtered', reason = ? where id = ? and state = 'delivered'",
                reason,
                id);
    }

    /**
     * From pending or waiting to parked, after the commit: a partner has refused, a deadline has passed, or a person has
     * asked. What it has done stays done. Returns the message as it was, unless it is parked already and keeps that reason.
     */
    public Optional<MessageRecord> hold(long id, ParkCause cause, String reason, String step)
            throws SQLException, IOException {
        Optional<MessageRecord> message = Messages.find(sql, id).filter(found -> found.state() != MessageState.PARKED);
        if (message.isPresent()) {
            park(message.get(), cause, reason, Messages.trace(sql, id).heldAt(step));
        }
        return message;
    }

    /** Undoes {@link #hold}: to waiting if it still has a wait, else to pending or delivered. */
    public void release(MessageRecord message, Optional<Wait> wait) throws SQLException, IOException {
        Trace trace = Messages.trace(sql, message.id());
        writeTrace(message.id(), trace.heldAt(null), null);
        sql.update(
                "update waybill_message set state = 'waiting', reason = ?, finished_at = null, attempts = attempts + 1, search_text = ? where id = ?",
                wait.map(Wait::describe).orElse(null),
                searchText(message, trace, null),
                message.id());
        if (wait.isEmpty()) {
            endWait(message.id(), null);
        }
    }

    /** From waiting to pending or delivered, with no further leg: for a reply that has found the message that it answers. */
    public void endWait(long id, @Nullable Long answers) throws SQLException {
        String grouped = "exists (select 1 from waybill_member where message_id = " + id + ")";
        sql.update(
                "update waybill_message set state = case when " + grouped
                        + " then 'waiting' when open_work > 0 then 'pending' else 'delivered' end,"
                        + " reason = case when " + grouped + " then '" + IN_A_GROUP + "' end,"
                        + " finished_at = case when open_work > 0 then null else ? end, parent_id = coalesce(parent_id, ?)"
                        + " where id = ? and state = 'waiting'",
                now,
                answers,
                id);
    }

    /**
     * From pending or waiting to parked, as if its route had parked it. The caller has removed what that run did, so a
     * retry runs the route again. Returns the message as it was.
     *
     * @param beforeWait what it did in earlier legs, which stays done
     */
    public MessageRecord takeBack(long id, RowsRefusedException refusal, Optional<Trace> beforeWait)
            throws SQLException, IOException {
        MessageRecord message = Messages.find(sql, id).orElseThrow();
        Trace undone = Messages.trace(sql, id).withoutEffects(refusal.step());
        RowKeys.forget(sql, id);
        if (beforeWait.isEmpty()) {
            KeyRegister.forget(sql, id);
            sql.update(
                    "delete from waybill_fingerprint where route = ? and fingerprint = ? and message_id = ?",
                    message.route(),
                    undone.origin().fingerprint(),
                    id);
        }
        park(
                message,
                refusal.parkCause(),
                refusal.reason(),
                beforeWait.map(before -> before.followedBy(undone)).orElse(undone));
        sql.update(
                "update waybill_message set open_work = (select count(*) from waybill_outbox where message_id = ?)"
                        + " + (select count(*) from waybill_member where message_id = ?) where id = ?",
                id,
                id,
                id);
        return message;
    }

    /** From parked to discarded. */
    public void discard(MessageRecord message, String why) throws SQLException, IOException {
        sql.update(
                "update waybill_message set state = 'discarded', finished_at = ?, search_text = ? where id = ?",
                now,
                searchText(message, Messages.trace(sql, message.id()), message.reason() + "\n" + why),
                message.id());
    }

    /** Off the record, for retention. Their fingerprints stay. */
    public void forget(Collection<Long> ids) throws SQLException {
        sql.update("delete from waybill_message where id in " + Sql.ids(ids));
        for (String table : List.of("waybill_trace", "waybill_body", "waybill_event", "waybill_wait_end")) {
            sql.update("delete from " + table + " where message_id in " + Sql.ids(ids));
        }
    }

    /** A parked message keeps its cause. */
    public void replaceTrace(long id, Trace trace) throws SQLException, IOException {
        String before = sql.first("select trace from waybill_trace where message_id = ?", row -> row.getString(1), id)
                .orElseThrow();
        writeTrace(id, trace, StoredTrace.causeIn(before));
    }

    private void writeTrace(long id, Trace trace, @Nullable ParkCause cause) throws SQLException {
        sql.update("update waybill_trace set trace = ? where message_id = ?", StoredTrace.write(trace, cause), id);
    }

    /** A message counts once, however often it runs, and a retry that fails again is no further failure. */
    private void count(Outcome outcome) {
        MessageIdentity identity = outcome.identity();
        MessageState earlier = earlierStates.get(identity.id());
        if (earlier == null) {
            throughput.handled(identity.route(), identity.receivedAt());
        }
        if (outcome.state() == MessageState.PARKED && earlier != MessageState.PARKED) {
            throughput.parked(identity.route(), earlier == null ? identity.receivedAt() : now);
        }
    }

    private void park(MessageRecord message, ParkCause cause, String reason, Trace trace)
            throws SQLException, IOException {
        if (message.state() != MessageState.PARKED) {
            throughput.parked(message.route(), now);
            throughput.write(sql);
        }
        writeTrace(message.id(), trace, cause);
        sql.update(
                "update waybill_message set state = 'parked', reason = ?, finished_at = ?, search_text = ? where id = ?",
                reason,
                now,
                searchText(message, trace, reason),
                message.id());
    }

    private @Nullable Object[] rowOf(Outcome outcome) throws SQLException, IOException {
        MessageIdentity identity = outcome.identity();
        long openWork = outcome.openWork() + earlierWork.getOrDefault(identity.id(), 0L);
        boolean pending = openWork > 0 && outcome.state() == MessageState.DELIVERED;
        boolean grouped = pending && outcome.waitsInGroup();
        return new @Nullable Object[] {
            identity.id(),
            identity.route(),
            identity.name(),
            (grouped ? MessageState.WAITING : pending ? MessageState.PENDING : outcome.state()).label(),
            grouped ? IN_A_GROUP : outcome.reason(),
            identity.parentId(),
            identity.receivedAt(),
            pending || outcome.state() == MessageState.WAITING ? null : now,
            identity.attempt(),
            openWork,
            searchText(outcome)
        };
    }

    private String searchText(Outcome outcome) throws SQLException, IOException {
        StringBuilder names = new StringBuilder(outcome.identity().name());
        for (BusinessKey key : outcome.effects().keys) {
            if (BusinessKey.isReadable(key.key())) {
                names.append('\n').append(key.key());
            }
        }
        if (outcome.earlier() != null) {
            names.append(heldKeys(outcome.id()));
        }
        return MessageQuery.searchText(names.toString(), outcome.wholeTrace().keys(), outcome.reason());
    }

    private String searchText(MessageRecord message, Trace trace, @Nullable String reason)
            throws SQLException, IOException {
        return MessageQuery.searchText(message.name() + heldKeys(message.id()), trace.keys(), reason);
    }

    /** The business keys that it has on record, each after a line break. */
    private String heldKeys(long id) throws SQLException, IOException {
        StringBuilder text = new StringBuilder();
        KeyRegister.heldBy(sql, List.of(id))
                .getOrDefault(id, Map.of())
                .values()
                .forEach(keys -> keys.forEach(key -> text.append('\n').append(key)));
        return text.toString();
    }
}
