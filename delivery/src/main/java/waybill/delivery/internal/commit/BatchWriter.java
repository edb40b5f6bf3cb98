package waybill.delivery.internal.commit;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;
import waybill.delivery.Send;
import waybill.delivery.internal.ParkCause;
import waybill.delivery.internal.RowsRefusedException;
import waybill.delivery.internal.effects.Effects;
import waybill.delivery.internal.effects.Outcome;
import waybill.delivery.internal.effects.Outgoing;
import waybill.delivery.internal.effects.Parked;
import waybill.delivery.internal.groups.MemberStore;
import waybill.delivery.internal.messages.Answers;
import waybill.delivery.internal.messages.BodyWriter;
import waybill.delivery.internal.messages.MessageStates;
import waybill.delivery.internal.messages.TraceTexts;
import waybill.delivery.internal.outbox.Outbox;
import waybill.delivery.internal.repeats.RowKeys;
import waybill.delivery.internal.rows.ReplacedRows;
import waybill.delivery.internal.rows.RowWriter;
import waybill.delivery.internal.waits.WaitStore;
import waybill.delivery.record.MessageState;
import waybill.delivery.store.Sql;

/** Writes outcomes inside one transaction: identities, traces, rows and the outbox. */
public final class BatchWriter {
    private final Sql sql;
    private final Instant now;
    private final MessageStates states;
    private final List<Outcome> written = new ArrayList<>();

    private final ReplacedRows replaced = new ReplacedRows();

    private Set<String> targets = Set.of();

    public BatchWriter(Sql sql, Instant now) {
        this.sql = sql;
        this.now = now;
        this.states = new MessageStates(sql, now);
    }

    public MessageStates states() {
        return states;
    }

    /** The outcomes as they went on record, parts included. */
    public List<Outcome> written() {
        return written;
    }

    /** The targets that have new outbox entries. */
    public Set<String> targets() {
        return targets;
    }

    /** @param reliedOnBy the messages of the batch whose rows one has skipped as repeats */
    public void write(List<Outcome> outcomes, TraceTexts traces, LongFunction<Set<Long>> reliedOnBy)
            throws SQLException, IOException {
        write(0, List.of(), outcomes, traces, reliedOnBy);
    }

    /** A chunk's sends and parts, of a message that is on record already. */
    public void write(long messageId, List<Send> sends, List<Outcome> parts) throws SQLException, IOException {
        write(messageId, sends, parts, new TraceTexts(parts), id -> Set.of());
    }

    private void write(
            long wholeId,
            List<Send> ofWhole,
            List<Outcome> outcomes,
            TraceTexts traces,
            LongFunction<Set<Long>> reliedOnBy)
            throws SQLException, IOException {
        KeyCheck keys = writeRows(outcomes, reliedOnBy);
        states.record(written, traces);
        keys.write(sql, written, now);
        Numbering numbering = new Numbering(sql);
        numbering.fill(ofWhole);
        Map<Long, Outcome> byId = new HashMap<>();
        for (Outcome outcome : written) {
            numbering.fill(outcome.effects().sends);
            byId.put(outcome.id(), outcome);
        }
        List<Outgoing> sends = new ArrayList<>();
        Outgoing.collect(wholeId, ofWhole, outcomes, byId, sends);
        targets = Outbox.add(sql, MemberStore.takeFrom(sql, sends, now));
        BodyWriter.keep(sql, written);
        replaced.record(sql, states);
        for (Outcome outcome : written) {
            if (outcome.earlier() != null && outcome.chunks() > 0) {
                BodyWriter.keepTraceBefore(sql, outcome.id(), outcome.earlier());
            }
            Send answer = outcome.effects().answer;
            if (answer != null) {
                Send filled = numbering.filled(answer);
                Answers.keep(sql, outcome.id(), new Answers.Answer(filled.body(), filled.headers()));
            }
            Effects.Pause pause = outcome.effects().pause;
            if (pause != null) {
                WaitStore.begin(sql, outcome.id(), pause.until(), pause.body(), now);
            }
        }
    }

    private KeyCheck writeRows(List<Outcome> outcomes, LongFunction<Set<Long>> reliedOnBy)
            throws SQLException, IOException {
        List<Outcome> withParts = new ArrayList<>();
        addWithParts(outcomes, withParts);
        KeyCheck keys = new KeyCheck(sql, withParts);
        if (!writeTogether(withParts, keys)) {
            written.clear();
            keys = new KeyCheck(sql, withParts);
            writeOneByOne(outcomes, keys, new HashMap<>(), reliedOnBy);
        }
        return keys;
    }

    private static void addWithParts(List<Outcome> outcomes, List<Outcome> all) {
        for (Outcome outcome : outcomes) {
            all.add(outcome);
            addWithParts(outcome.effects().parts, all);
        }
    }

    /** Returns false, with no row written, if a key or a table stops one of them. */
    private boolean writeTogether(List<Outcome> outcomes, KeyCheck keys) throws SQLException {
        RowWriter all = new RowWriter();
        for (Outcome outcome : outcomes) {
            if (keys.stopped(outcome).isPresent()) {
                return false;
            }
            written.add(keys.admit(outcome));
            all.add(outcome.id(), outcome.effects());
        }
        return tryWrite(all) == null;
    }

    /** Finds the messages that a key or a table stops, so that the rest of the batch goes on. */
    private void writeOneByOne(
            List<Outcome> outcomes,
            KeyCheck keys,
            Map<Long, RowsRefusedException> refusals,
            LongFunction<Set<Long>> reliedOnBy)
            throws SQLException {
        for (Outcome outcome : outcomes) {
            Outcome stopped = keys.stopped(outcome).orElse(null);
            if (stopped != null) {
                // A repeat of its very bytes was taken for a duplicate, and cannot be one of a parked message.
                if (stopped.state() == MessageState.PARKED) {
                    refuseWithParts(
                            outcome,
                            new RowsRefusedException(
                                    ParkCause.TIED_TO_PARKED,
                                    requireNonNull(stopped.trace().failedStep()),
                                    "It repeats message " + outcome.id()
                                            + ", which is parked. Settle that one, then retry or discard this one."),
                            refusals);
                } else {
                    RowKeys.forget(sql, outcome.id());
                }
                written.add(stopped);
                continue;
            }
            RowsRefusedException refusal = outcome.state() == MessageState.DUPLICATE
                    ? refusals.get(outcome.identity().parentId())
                    : reliedOnBy.apply(outcome.id()).stream()
                            .filter(refusals::containsKey)
                            .findFirst()
                            .map(other -> new RowsRefusedException(
                                    ParkCause.TIED_TO_PARKED,
                                    "table",
                                    "It shares rows with message " + other
                                            + ", which a table refused at the same time. Retry it."))
                            .orElse(null);
            if (refusal == null && outcome.state() != MessageState.DUPLICATE) {
                refusal = tryWrite(new RowWriter().add(outcome.id(), outcome.effects()));
            }
            if (refusal == null) {
                written.add(keys.admit(outcome));
                writeOneByOne(outcome.effects().parts, keys, refusals, reliedOnBy);
            } else {
                refuseWithParts(outcome, refusal, refusals);
                written.add(outcome.parked(new Parked(refusal.parkCause(), refusal.reason(), refusal.step())));
            }
        }
    }

    private void refuseWithParts(
            Outcome outcome, RowsRefusedException refusal, Map<Long, RowsRefusedException> refusals)
            throws SQLException {
        refusals.put(outcome.id(), refusal);
        RowKeys.forget(sql, outcome.id());
        for (Outcome part : outcome.effects().parts) {
            refuseWithParts(part, refusal, refusals);
        }
    }

    private @Nullable RowsRefusedException tryWrite(RowWriter rows) throws SQLException {
        sql.execute("savepoint target_rows");
        RowsRefusedException refusal = null;
        try {
            rows.write(sql);
            replaced.addAll(rows.replaced());
        } catch (RowsRefusedException e) {
            sql.execute("rollback to savepoint target_rows");
            refusal = e;
        }
        sql.execute("release savepoint target_rows");
        return refusal;
    }
}
