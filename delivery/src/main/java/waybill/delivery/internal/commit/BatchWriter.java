package waybill.delivery.internal.commit;

import java.io.IOException;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;
import waybill.delivery.Send;
import waybill.delivery.internal.RowsRefusedException;
import waybill.delivery.internal.effects.Effects;
import waybill.delivery.internal.effects.Outcome;
import waybill.delivery.internal.messages.BodyWriter;
import waybill.delivery.internal.messages.MessageStates;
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
    private final Map<Long, List<Send>> sends = new LinkedHashMap<>();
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

    /** Adds sends of a message that is on record already. */
    public void addSends(long messageId, List<Send> more) {
        sends.put(messageId, more);
    }

    /** @param reliedOnBy the messages of the batch whose rows one has skipped as repeats */
    public void write(List<Outcome> outcomes, LongFunction<Set<Long>> reliedOnBy) throws SQLException, IOException {
        writeRows(outcomes, reliedOnBy);
        states.record(written);
        written.forEach(outcome -> addSends(outcome.id(), outcome.effects().sends));
        targets = Outbox.add(sql, sends);
        BodyWriter.keep(sql, written);
        replaced.record(sql, states);
        for (Outcome outcome : written) {
            if (outcome.earlier() != null && outcome.chunks() > 0) {
                BodyWriter.keepTraceBefore(sql, outcome.id(), outcome.earlier());
            }
            Effects.Pause pause = outcome.effects().pause;
            if (pause != null) {
                WaitStore.begin(sql, outcome.id(), pause.until(), pause.body(), now);
            }
        }
    }

    private void writeRows(List<Outcome> outcomes, LongFunction<Set<Long>> reliedOnBy) throws SQLException {
        addWithParts(outcomes);
        RowWriter all = new RowWriter();
        written.forEach(outcome -> all.add(outcome.id(), outcome.effects()));
        if (tryWrite(all) != null) {
            written.clear();
            writeOneByOne(outcomes, new HashMap<>(), reliedOnBy);
        }
    }

    private void addWithParts(List<Outcome> outcomes) {
        for (Outcome outcome : outcomes) {
            written.add(outcome);
            addWithParts(outcome.effects().parts);
        }
    }

    /** Finds the messages whose rows are refused and parks them, so that the rest of the batch goes on. */
    private void writeOneByOne(
            List<Outcome> outcomes, Map<Long, RowsRefusedException> refusals, LongFunction<Set<Long>> reliedOnBy)
            throws SQLException {
        for (Outcome outcome : outcomes) {
            RowsRefusedException refusal = outcome.state() == MessageState.DUPLICATE
                    ? refusals.get(outcome.identity().parentId())
                    : reliedOnBy.apply(outcome.id()).stream()
                            .filter(refusals::containsKey)
                            .findFirst()
                            .map(other -> new RowsRefusedException(
                                    "table",
                                    "It shares rows with message " + other
                                            + ", which a table refused at the same time. Retry it."))
                            .orElse(null);
            if (refusal == null && outcome.state() != MessageState.DUPLICATE) {
                refusal = tryWrite(new RowWriter().add(outcome.id(), outcome.effects()));
            }
            if (refusal == null) {
                written.add(outcome);
                writeOneByOne(outcome.effects().parts, refusals, reliedOnBy);
            } else {
                refuseWithParts(outcome, refusal, refusals);
                written.add(outcome.parked(refusal.reason(), refusal.step()));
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
