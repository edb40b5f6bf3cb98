package waybill.delivery;

import java.io.IOException;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import waybill.delivery.record.MessageQuery;
import waybill.delivery.record.MessageState;
import waybill.delivery.record.StoredJson;
import waybill.delivery.store.Sql;

/** Writes outcomes inside one transaction: identities, traces, rows and the outbox. */
final class BatchWriter {
    private final Sql sql;
    private final long now;
    private final List<Outcome> written = new ArrayList<>();
    private final List<@Nullable Object[]> outbox = new ArrayList<>();
    private final Map<String, String> parcels = new HashMap<>();
    private final ReplacedRows replaced = new ReplacedRows();

    BatchWriter(Sql sql, Instant now) {
        this.sql = sql;
        this.now = now.toEpochMilli();
    }

    /** The outcomes as they went on record, parts included. */
    List<Outcome> written() {
        return written;
    }

    /** The targets that have new outbox entries. */
    Set<String> targets() {
        return parcels.keySet();
    }

    /** Adds sends of a message that is on record already. */
    void addSends(long messageId, List<Send> sends) {
        for (Send send : sends) {
            String parcel = parcels.computeIfAbsent(
                    send.target(), unused -> UUID.randomUUID().toString());
            outbox.add(new @Nullable Object[] {
                messageId,
                send.target(),
                parcel,
                StoredJson.writeHeaders(send.headers()),
                send.body().isText() ? 1 : 0,
                send.body().bytes()
            });
        }
    }

    void write(List<Outcome> outcomes) throws SQLException, IOException {
        writeRows(outcomes);
        List<@Nullable Object[]> messages = new ArrayList<>();
        List<@Nullable Object[]> traces = new ArrayList<>();
        List<@Nullable Object[]> fingerprints = new ArrayList<>();
        for (Outcome outcome : written) {
            Heading heading = outcome.heading();
            messages.add(messageRow(outcome));
            traces.add(
                    new @Nullable Object[] {heading.id(), heading.arrival(), StoredJson.write(outcome.wholeTrace())});
            String fingerprint = outcome.trace().origin().fingerprint();
            if (fingerprint != null && outcome.claimsFingerprint()) {
                fingerprints.add(new @Nullable Object[] {heading.route(), fingerprint, heading.id()});
            }
            addSends(heading.id(), outcome.effects().sends);
        }
        sql.insert(
                "waybill_message (id, route, name, state, reason, parent_id, received_at, finished_at,"
                        + " attempts, open_work, search_text)",
                messages);
        // The unique keys of these two have the last word if another process has taken the same message.
        sql.insert("waybill_trace (message_id, arrival, trace)", traces);
        sql.insert("waybill_fingerprint (route, fingerprint, message_id)", fingerprints);
        sql.insert("waybill_outbox (message_id, target, parcel, headers, is_text, body)", outbox);
        StoredBodies.keep(sql, written);
        replaced.record(sql);
        for (Outcome outcome : written) {
            if (outcome.earlier() != null && outcome.chunks() > 0) {
                Loader.keepTraceBefore(sql, outcome.id(), outcome.earlier());
            }
            Effects.Pause pause = outcome.effects().pause;
            if (pause != null) {
                Waits.begin(sql, outcome.id(), pause.until(), pause.body(), Instant.ofEpochMilli(now));
            }
        }
    }

    private void writeRows(List<Outcome> outcomes) throws SQLException {
        addWithParts(outcomes);
        RowWriter all = new RowWriter();
        written.forEach(outcome -> all.add(outcome.id(), outcome.effects()));
        if (tryWrite(all) != null) {
            written.clear();
            writeOneByOne(outcomes, new HashMap<>());
        }
    }

    private void addWithParts(List<Outcome> outcomes) {
        for (Outcome outcome : outcomes) {
            written.add(outcome);
            addWithParts(outcome.effects().parts);
        }
    }

    /** Finds the messages whose rows are refused and parks them, so that the rest of the batch goes on. */
    private void writeOneByOne(List<Outcome> outcomes, Map<Long, RowWriter.RefusedException> refusals)
            throws SQLException {
        for (Outcome outcome : outcomes) {
            RowWriter.RefusedException refusal = outcome.state() == MessageState.DUPLICATE
                    ? refusals.get(outcome.heading().parentId())
                    : tryWrite(new RowWriter().add(outcome.id(), outcome.effects()));
            if (refusal == null) {
                written.add(outcome);
                writeOneByOne(outcome.effects().parts, refusals);
            } else {
                refusals.put(outcome.id(), refusal);
                written.add(outcome.parked(refusal.reason(), refusal.step()));
            }
        }
    }

    private RowWriter.@Nullable RefusedException tryWrite(RowWriter rows) throws SQLException {
        sql.execute("savepoint target_rows");
        RowWriter.RefusedException refusal = null;
        try {
            rows.write(sql);
            replaced.addAll(rows.replaced());
        } catch (RowWriter.RefusedException e) {
            sql.execute("rollback to savepoint target_rows");
            refusal = e;
        }
        sql.execute("release savepoint target_rows");
        return refusal;
    }

    private @Nullable Object[] messageRow(Outcome outcome) {
        Heading heading = outcome.heading();
        boolean pending = outcome.openWork() > 0 && outcome.state() == MessageState.DELIVERED;
        return new @Nullable Object[] {
            heading.id(),
            heading.route(),
            heading.name(),
            (pending ? MessageState.PENDING : outcome.state()).label(),
            outcome.reason(),
            heading.parentId(),
            heading.receivedAt(),
            pending || outcome.state() == MessageState.WAITING ? null : now,
            heading.attempt(),
            outcome.openWork(),
            MessageQuery.searchText(heading.name(), outcome.wholeTrace().keys(), outcome.reason())
        };
    }
}
